using ElectricalFlow.Optimized;

namespace ElectricalFlow.Bench;

/// <summary>What the coupled engine did on some instances, and where its time went.</summary>
internal static class CoupledReport
{
    public const string Engine = "coupled";

    public static string Write(IEnumerable<Comparison> rows) =>
        Report.Table(
            [
                "network",
                "rounds",
                "solves",
                "solves with no boosts",
                "boosting steps",
                "short steps",
                "fallback",
                "finish searches",
                "bytes an arc",
                .. Enum.GetNames<Phase>().Select(phase => $"{phase.ToLowerInvariant()} %"),
            ],
            rows.Where(row => row.Runs[Engine].Value is not null).Select(Line)
        );

    private static string[] Line(Comparison row)
    {
        var run = row.Runs[Engine];
        return
        [
            row.Family,
            $"{run.Steps}",
            $"{run.Solves}",
            row.Runs.GetValueOrDefault(Contestant.NoBoosts) is { Value: not null } basic ? $"{basic.Solves}" : "",
            $"{run.Boosts}",
            $"{run.ShortSteps}",
            $"{run.Fallback}",
            $"{run.FinishSearches:0.0}",
            $"{run.PeakBytes / row.Arcs}",
            .. run.PhaseSeconds!.Select(seconds => $"{100 * seconds / run.Seconds:0}"),
        ];
    }
}
