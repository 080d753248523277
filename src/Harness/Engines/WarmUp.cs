using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized;
using ElectricalFlow.Strict;

namespace ElectricalFlow.Harness;

/// <summary>
/// The fast engines' inner loops are compiled for the processor at hand on first use, which takes longer than solving a
/// small file. Other threads get that done on toy networks while the first reads the arguments and the file.
/// </summary>
internal static class WarmUp
{
    public static void Start(string name)
    {
        if (
            Engines.Named(name) is not { TakesLongSteps: true } engine
            || Environment.ProcessorCount == 1
            || !RuntimeFeature.IsDynamicCodeCompiled
        )
        {
            return;
        }

        // Threads that want the same method wait for each other, so each begins with another part of the engine.
        InBackground(() => SearchToys(isHybrid: engine.StopsAtCut));
        if (engine.BoundsFinish)
        {
            InBackground(() => engine.Create().Solve(Lattice(32, 32, capacity: 3, isFedEverywhere: true)));
            InBackground(SolveCircuit);
        }
    }

    private static void InBackground(Action work) => new Thread(() => work()) { IsBackground = true }.Start();

    /// <summary>
    /// For the trees; and for the hybrid, also for pseudoflow and for the halves of a large graph. The certificate is
    /// needed last, so it is compiled last.
    /// </summary>
    private static void SearchToys(bool isHybrid)
    {
        // A toy that is large enough to get halves by itself would take longer than the compiling.
        var thresholds = new Thresholds
        {
            SmallArcs = 0,
            FarPairingArcs = 1,
            ParallelArcs = isHybrid ? 1 : 999,
        };
        var solver = new HybridSolver { Settings = new() { Thresholds = thresholds } };
        var (options, patch) = (new SolveOptions { Threads = 1 }, Lattice(6, 6, capacity: 100, isFedEverywhere: true));
        UseLargeBuffer();
        solver.FindMaximum(patch, options, default);
        if (isHybrid)
        {
            solver.FindMaximum(Lattice(3, 150, capacity: 100, isFedEverywhere: false), options, default);
            solver.MinimumCut(patch, options);
        }

        solver.Solve(patch, options);
    }

    /// <summary>For the second thread, and the calls into the system.</summary>
    private static void UseLargeBuffer()
    {
        using var context = new SolveContext(new SolveOptions(), int.MaxValue);
        context.Workers.Run(_ => context.Storage.Open().Allocate<long>(1 << 20));
    }

    private static void SolveCircuit()
    {
        using var laplacian = new GroundedLaplacian(3, [0, 1], [1, 2], ground: 0, threads: 1);
        laplacian.SetConductances([1, 1]);
        laplacian.Factor();
        laplacian.Solve([0, 0, 1], new double[3], relativeTolerance: 0.1);
    }

    /// <summary>The terminals hold every node, or else the first and the last column.</summary>
    private static Network Lattice(int rows, int columns, int capacity, bool isFedEverywhere)
    {
        var (builder, random) = (new NetworkBuilder(), new Random(1));
        var (source, sink) = (rows * columns, (rows * columns) + 1);
        for (var node = 0; node < source; node++)
        {
            foreach (var next in new[] { node % rows == rows - 1 ? source : node + 1, node + rows })
            {
                if (next < source)
                {
                    builder.AddArc(node, next, 1 + random.Next(capacity), 1 + random.Next(capacity));
                }
            }

            if (isFedEverywhere || node < rows || node >= source - rows)
            {
                var isFed = isFedEverywhere ? random.Next(2) == 0 : node < rows;
                builder.AddArc(isFed ? source : node, isFed ? node : sink, 1 + random.Next(3 * capacity));
            }
        }

        return builder.Build(source, sink);
    }
}
