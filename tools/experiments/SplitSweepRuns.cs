using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using OxyPlot;
using OxyPlot.Axes;
using static ElectricalFlow.Experiments.Picture;

namespace ElectricalFlow.Experiments;

/// <summary>The Laplacian solves that each kind of step needs on split sweeps of growing size.</summary>
internal static class SplitSweepRuns
{
    private static readonly SolveSettings HandsOver = new() { Thresholds = new() { LongStepBudget = 0 } };

    private static readonly (string Title, MaxFlowSolver Solver, OxyColor Colour, LineStyle Style)[] Methods =
    [
        ("coupled, no boosts", new CoupledSolver { Boosts = false }, Plain, LineStyle.Solid),
        ("coupled, with boosts", new CoupledSolver(), Boosted, LineStyle.Solid),
        ("coupled, 1% clipped", new OptimizedSolver { Settings = HandsOver }, Ink, LineStyle.Dash),
        ("primal-dual, 1% clipped", new OptimizedSolver(), Ink, LineStyle.Solid),
    ];

    /// <summary>Prints the table and draws the picture.</summary>
    public static void Run(string picture, long[] sizes)
    {
        Console.WriteLine($"| k | edges | {string.Join(" | ", Methods.Select(method => method.Title))} |");
        Console.WriteLine($"|{string.Concat(Enumerable.Repeat(" --- |", Methods.Length + 2))}");
        List<(int Edges, long[] Solves)> rows = [];
        foreach (var size in sizes)
        {
            var network = Families
                .Generate("split-sweep", options: new Dictionary<string, long> { ["k"] = size })
                .Network;
            var runs = Array.ConvertAll(Methods, method => method.Solver.Solve(network).Statistics);
            rows.Add((network.ArcCount, Array.ConvertAll(runs, run => run.LaplacianSolves)));
            var cells = runs.Select(run => $"{run.LaplacianSolves:N0}");
            Console.WriteLine($"| {size} | {network.ArcCount:N0} | {string.Join(" | ", cells)} |");
        }

        var model = Model("What boosts gain on the split sweep");
        model.Axes.Add(
            Label(
                new LogarithmicAxis
                {
                    Minimum = 1e4,
                    Maximum = 3e6,
                    StringFormat = "0e0",
                },
                AxisPosition.Bottom,
                "edges m"
            )
        );
        model.Axes.Add(
            Label(
                new LinearAxis
                {
                    Minimum = 0,
                    MaximumPadding = 0.05,
                    StringFormat = "N0",
                },
                AxisPosition.Left,
                "Laplacian solves"
            )
        );
        foreach (var (index, (title, _, colour, style)) in Methods.Index())
        {
            model.Series.Add(
                Marked(title, colour, style, rows.Select(row => new DataPoint(row.Edges, row.Solves[index])))
            );
        }

        File.WriteAllText(
            picture,
            Draw(
                [model],
                width: 720,
                "The two upper lines differ only by boosting. All coupled runs keep the paper's invariants.",
                "Clipping lets a step pass the few edges that hold it back. "
                    + "It is not in the paper, and on this family it beats boosts."
            )
        );
    }
}
