using System.Diagnostics;
using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using ElectricalFlow.Strict;

namespace ElectricalFlow.Bench;

/// <summary>
/// The Laplacian solver alone: lay out, factor and solve to 10⁻⁸, beside this machine's memory bandwidth.
/// </summary>
internal static class LaplacianBench
{
    private static readonly (string Family, int Arcs, int Decades)[] Graphs =
    [
        ("grid", 400_000, 0),
        ("grid", 4_000_000, 0),
        ("grid", 4_000_000, 8),
        ("rmf-wide", 2_500_000, 0),
        ("rlg-wide", 1_000_000, 0),
        ("rlg-wide", 1_000_000, 8),
    ];

    public static void Run()
    {
        // The first solve pays for compilation, and is not reported.
        Measure("grid", 100_000, 0, 1);
        var bandwidth = Bandwidth();
        Console.WriteLine($"Memory bandwidth, two threads: {bandwidth / 1e9:0.0} GB/s\n");
        Console.Write(
            Report.Table(
                [
                    "graph",
                    "weights",
                    "nodes",
                    "nonzeros",
                    "factor entries an edge",
                    "iterations",
                    "build s",
                    "solve s",
                    "µs a nonzero",
                    "share of bandwidth",
                ],
                Graphs.Select(graph => Measure(graph.Family, graph.Arcs, graph.Decades, bandwidth))
            )
        );
    }

    private static string[] Measure(string family, int arcs, int decades, double bandwidth)
    {
        var network = Families.Generate(family, arcs, seed: 1, options: null).Network;
        var edges = Enumerable
            .Range(0, network.ArcCount)
            .Select(network.GetArc)
            .Select(arc => (Tail: Math.Min(arc.Tail, arc.Head), Head: Math.Max(arc.Tail, arc.Head)))
            .Distinct()
            .ToArray();
        var random = new Random(1);
        double[] conductances = [.. edges.Select(_ => Math.Pow(10, decades * random.NextDouble()))];
        double[] demands = [.. Enumerable.Range(0, network.NodeCount).Select(_ => random.NextDouble() - 0.5)];
        var (tails, heads) = (Array.ConvertAll(edges, edge => edge.Tail), Array.ConvertAll(edges, edge => edge.Head));
        GC.Collect();

        var clock = Stopwatch.StartNew();
        using var laplacian = new GroundedLaplacian(network.NodeCount, tails, heads, network.Source, threads: 2);
        laplacian.SetConductances(conductances);
        laplacian.Factor();
        var build = clock.Elapsed.TotalSeconds;
        var iterations = laplacian.Solve(demands, new double[demands.Length], 1e-8);
        var solve = clock.Elapsed.TotalSeconds - build;

        // An iteration reads the factor twice and the edges once, and makes 20 passes of 8 bytes and 3 of 4 over the
        // nodes.
        var bytes = (16.0 * laplacian.FactorEntries) + (12.0 * edges.Length) + (172.0 * network.NodeCount);
        var nonzeros = (2 * edges.Length) + network.NodeCount;
        return
        [
            family,
            decades == 0 ? "1" : $"1 to 1e{decades}",
            $"{network.NodeCount:N0}",
            $"{nonzeros:N0}",
            $"{(double)laplacian.FactorEntries / edges.Length:0.0}",
            $"{iterations}",
            $"{build:0.000}",
            $"{solve:0.000}",
            $"{1e6 * (build + solve) / nonzeros:0.00}",
            $"{100 * bytes * iterations / solve / bandwidth:0}%",
        ];
    }

    /// <summary>
    /// The best of five passes that read two arrays far larger than the cache and write one of them back.
    /// </summary>
    private static double Bandwidth()
    {
        const int Length = 1 << 24;
        double[][] arrays = [.. Enumerable.Range(0, 4).Select(_ => Enumerable.Repeat(1.0, Length).ToArray())];
        using var workers = new WorkerPair(wantsHelper: true);
        return Enumerable
            .Range(0, 5)
            .Max(_ =>
            {
                var clock = Stopwatch.StartNew();
                workers.Run(half => Kernels.AddScaled(arrays[half], 1, 0.5, arrays[half + 2]));
                return 2.0 * 3 * sizeof(double) * Length / clock.Elapsed.TotalSeconds;
            });
    }
}
