namespace ElectricalFlow.Harness;

/// <summary>The closing table of <c>eflow growth</c>.</summary>
internal static class GrowthTable
{
    public static SummaryTable Of(RunResults results)
    {
        var compared = results.Cases.Any(result => result.Growth?.Earlier is not null);
        string[] header =
        [
            "family",
            "exponent",
            .. Yardsticks.Names,
            "largest",
            "seconds",
            .. compared ? (string[])["earlier exponent", "time / earlier"] : [],
            "note",
        ];
        var rows =
            from result in results.Cases
            where result.Growth is { Points.Count: > 0 }
            select Row(result, compared);
        return new(
            "Growth: time rises as arcs^exponent, or as capacity^exponent; beside it, three right solvers",
            header,
            [.. rows],
            1,
            header.Length - 1
        );
    }

    /// <summary>A dash stands for times that are too short to tell.</summary>
    public static string Exponent(GrowthCurve? curve) =>
        curve?.Exponent is { } exponent ? $"{(curve.IsLowerBound ? ">" : "")}{Math.Max(0, exponent):F1}" : "-";

    private static string[] Row(CaseResult result, bool compared)
    {
        var (curve, last) = (result.Growth!, result.Growth!.Points[^1]);
        var slowdown = curve.Points.Select(curve.Slowdown).LastOrDefault(factor => factor is not null);
        return
        [
            result.Family,
            Exponent(curve),
            .. Yardsticks.BySeries.GetValueOrDefault(result.Family)?.Select(exponent => $"{exponent:F1}")
                ?? Yardsticks.Names.Select(_ => "-"),
            last.Capacity is null ? Spelling.Count(last.Arcs, "arc") : $"2^{last.Size}",
            $"{(last.Stopped ? ">" : "")}{last.Seconds:F3}",
            .. compared ? (string[])[Exponent(curve.Earlier), slowdown is null ? "-" : $"{slowdown:F1}"] : [],
            Yardsticks.AreAllBetter(result.Family, curve.Exponent) ? "worse than all three"
            : result.Outcome == Outcome.Passed ? result.Message ?? ""
            : "",
        ];
    }
}
