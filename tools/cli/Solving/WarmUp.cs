using ElectricalFlow.Optimized;

namespace ElectricalFlow.Cli.Solving;

/// <summary>
/// The default engine's inner loops are compiled for the processor at hand on first use, which takes longer than solving a
/// small file. A second thread gets that done on a toy network while the first reads the arguments and the file.
/// </summary>
internal static class WarmUp
{
    private const int Nodes = 8;

    public static void Start(string[] commandLine)
    {
        var usesDefaultEngine = commandLine is [_, "solve" or "match", ..]
            && !Array.Exists(commandLine, word => word.StartsWith("--engine", StringComparison.Ordinal));
        if (usesDefaultEngine && Environment.ProcessorCount > 1)
        {
            new Thread(SolveToy) { IsBackground = true }.Start();
        }
    }

    private static void SolveToy()
    {
        // Dense enough that no reduction disposes of it before the electrical steps.
        var builder = new NetworkBuilder();
        for (var tail = 0; tail < Nodes; tail++)
        {
            for (var head = tail + 1; head < Math.Min(Nodes, tail + 4); head++)
            {
                builder.AddArc(tail, head, 100 + (37 * tail * head % 61));
            }
        }

        new OptimizedSolver().Solve(builder.Build(0, Nodes - 1));
    }
}
