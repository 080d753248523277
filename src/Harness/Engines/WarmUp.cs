namespace ElectricalFlow.Harness;

/// <summary>
/// The fast engines' inner loops are compiled for the processor at hand on first use, which takes longer than solving a
/// small file. A second thread gets that done on toy networks while the first reads the arguments and the file.
/// </summary>
internal static class WarmUp
{
    public static void Start(string name)
    {
        if (Engines.Named(name) is { TakesLongSteps: true } engine && Environment.ProcessorCount > 1)
        {
            new Thread(() => SolveToys(engine)) { IsBackground = true }.Start();
        }
    }

    /// <summary>Between them, the toys reach nearly all of an engine's loops.</summary>
    private static void SolveToys(EngineDescriptor engine)
    {
        var solver = engine.Create();
        solver.Solve(Lattice(rows: 6, columns: 6, capacity: 100, isFedEverywhere: true));
        solver.Solve(Lattice(rows: 3, columns: 150, capacity: 100, isFedEverywhere: false));

        // The hybrid halves only a large graph, and rounding needs its bits only where capacities are small.
        var side = engine.StopsAtCut ? 75 : 16;
        solver.Solve(Lattice(side, side, capacity: 3, isFedEverywhere: true));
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
