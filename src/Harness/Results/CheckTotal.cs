using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness;

/// <summary>
/// How one check fared on one engine. Worst is the nearest that a value came to its bound, where 1 is the bound; it
/// leaves out the cases on which this check is expected to fail, whose violations count in both Violated and
/// ExpectedViolations. So do the steps of a known erratum.
/// </summary>
internal sealed record CheckTotal(
    string Engine,
    string Check,
    long Evaluated,
    long Violated,
    long ExpectedViolations,
    long NotApplicable,
    double Worst,
    string? WorstCase
)
{
    public static CheckTotal Of(string engine, string check, CheckTally tally, string source, bool isExpected = false)
    {
        var errata = tally.Erratum?.Count ?? 0;
        var counts = tally.Evaluated > 0 && !isExpected && (errata == 0 || tally.Violated > 0);
        return new(
            engine,
            check,
            tally.Evaluated,
            tally.Violated + errata,
            (isExpected ? tally.Violated : 0) + errata,
            tally.NotApplicable,
            counts ? tally.Worst : 0,
            counts ? source : null
        );
    }

    /// <summary>Ties go to the first name, so that the sum does not depend on the order of the cases.</summary>
    public CheckTotal Plus(CheckTotal other)
    {
        var order = Worst.CompareTo(other.Worst);
        var mine =
            other.WorstCase is null
            || (
                WorstCase is not null
                && (order > 0 || (order == 0 && string.CompareOrdinal(WorstCase, other.WorstCase) < 0))
            );
        return (mine ? this : other) with
        {
            Evaluated = Evaluated + other.Evaluated,
            Violated = Violated + other.Violated,
            ExpectedViolations = ExpectedViolations + other.ExpectedViolations,
            NotApplicable = NotApplicable + other.NotApplicable,
        };
    }
}
