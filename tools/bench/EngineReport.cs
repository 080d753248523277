using ElectricalFlow.Optimized;

namespace ElectricalFlow.Bench;

/// <summary>What the optimized engine did on some instances, and where its time went.</summary>
internal static class EngineReport
{
    public const string Engine = "optimized";

    /// <summary>Growth is measured against the next smaller instance of a family, among all that were run.</summary>
    public static string Write(IEnumerable<Comparison> rows, IReadOnlyList<Comparison> all)
    {
        var solved = rows.Where(row => row.Runs[Engine].Value is not null).ToList();
        return Work(solved) + Profile(solved, all);
    }

    private static string Work(IEnumerable<Comparison> rows) =>
        Report.Table(
            [
                "network",
                "edges left",
                "steps",
                "iterations",
                "fallback",
                "finish units",
                "finish searches",
                "searches from nothing",
                "share",
            ],
            rows.Select(WorkLine)
        );

    /// <summary>
    /// The hybrid runs the same searches from nothing. Where it gave up, its count is a lower bound.
    /// </summary>
    private static string[] WorkLine(Comparison row)
    {
        var (run, alone) = (row.Runs[Engine], row.Runs.GetValueOrDefault("hybrid"));
        var gaveUp = alone?.Path == "electrical";
        string[] against = alone?.FinishSearches is { } searches
            ?
            [
                $"{(gaveUp ? ">" : "")}{searches:0.0}",
                $"{(gaveUp ? "<" : "")}{100 * run.FinishSearches / searches:0.#}%",
            ]
            : ["", ""];
        return
        [
            row.Family,
            $"{100.0 * run.LiveEdges / Math.Max(1, run.Edges):0}%",
            $"{run.Steps}",
            $"{run.Iterations}",
            $"{run.Fallback}",
            $"{run.FinishUnits}",
            $"{run.FinishSearches:0.00}",
            .. against,
        ];
    }

    private static string Profile(IEnumerable<Comparison> rows, IReadOnlyList<Comparison> all) =>
        Report.Table(
            [
                "network",
                "bytes an arc",
                "growth",
                .. Enum.GetNames<Phase>().Select(phase => $"{phase.ToLowerInvariant()} %"),
                "serial %",
            ],
            rows.Select(row =>
                ProfileLine(row, all.LastOrDefault(other => other.Family == row.Family && other.Arcs < row.Arcs))
            )
        );

    private static string[] ProfileLine(Comparison row, Comparison? smaller)
    {
        var run = row.Runs[Engine];
        var serial = 1 - (run.ParallelSeconds / run.Seconds);
        var growth = smaller is null
            ? ""
            : Report.Figure(Math.Log(run.Seconds / smaller.Runs[Engine].Seconds, (double)row.Arcs / smaller.Arcs));
        return
        [
            row.Family,
            $"{run.PeakBytes / row.Arcs}",
            growth,
            .. run.PhaseSeconds!.Select(seconds => $"{100 * seconds / run.Seconds:0}"),
            $"{100 * serial:0}",
        ];
    }
}
