using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>The README's library example. .ci/package also builds it against the package.</summary>
internal static class ReadmeExample
{
    public static void Run()
    {
        var builder = new NetworkBuilder();
        (int From, int To, long Capacity)[] arcs = [(0, 1, 9), (0, 2, 2), (1, 2, 1), (1, 3, 2), (2, 3, 4)];
        foreach (var arc in arcs)
        {
            builder.AddArc(arc.From, arc.To, arc.Capacity);
        }
        var result = new HybridSolver().Solve(builder.Build(source: 0, sink: 3));
        Console.WriteLine(
            $"{result.Value}; flows {string.Join(' ', result.Flows)}; source side {string.Join(' ', result.SourceSide)}"
        );
    }
}
