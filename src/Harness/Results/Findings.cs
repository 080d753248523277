using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness;

/// <summary>What a run shows about the paper besides violations, in the words of every command and report.</summary>
internal static class Findings
{
    public static IEnumerable<string> Errata(IEnumerable<KeyValuePair<string, CheckTally>> checks) =>
        from check in checks
        let erratum = check.Value.Erratum
        where erratum is not null
        select $"known erratum: {check.Key} exceeds the constant that we derived in "
            + $"{Spelling.Count(erratum.Count, "step")}, "
            + $"at worst by {erratum.Value / erratum.Bound:G3} times at step {erratum.Step:N0}, and its repair "
            + "holds there";

    /// <summary>Why a run ended behind a closed gate, and what to try.</summary>
    public static string Explain(StuckEvent stuck)
    {
        var course =
            stuck.Boosts == 0
                ? ""
                : $", and {100 * (stuck.Excess - 1):G3}% above it after "
                    + $"{Spelling.Count(stuck.Boosts, "boosting step")} in a row";
        var cause = stuck.Preconditioning
            ? " The most congested arcs are preconditioning arcs: there are m/2 alike ones, so boosting a few "
                + "does not help."
            : "";

        // Rounded down, so that they do open it.
        var advice = stuck is { Eta: { } eta, GateConstant: { } constant }
            ? "A target above the maximum flow closes the gate, so try --target with the maximum, which --engine "
                + $"hybrid finds. --eta {Math.Floor(eta * 1000) / 1000} or --gate-constant "
                + $"{RoundedDown(constant):G3} would open "
                + "it at this step, and --variant calibrated has a gate for small networks."
            : "--variant basic has no gate.";
        return $"the gate is closed before step {stuck.Step:N0}: the congestion was "
            + $"{100 * (stuck.FirstExcess - 1):G3}% "
            + $"above its bound{course}.{cause} {advice}";
    }

    private static double RoundedDown(double value)
    {
        var digit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 2);
        return Math.Floor(value / digit) * digit;
    }
}
