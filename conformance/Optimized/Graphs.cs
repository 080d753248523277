using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Combinatorial;
using ElectricalFlow.Optimized.Reductions;

namespace ElectricalFlow.Conformance;

/// <summary>The engines' graphs of a network, built on one thread.</summary>
internal static class Graphs
{
    public static WorkerPair OneThread => new(threadLimit: 1, size: 0);

    public static ArcPlacement Place(Network network) => new(network, OneThread);

    /// <summary>With no node fixed.</summary>
    public static LiveGraph Live(Network network) =>
        new(Place(network).Graph, new sbyte[network.NodeCount], network.Source, network.Sink, OneThread);

    /// <summary>The open arcs, and then the excesses.</summary>
    public static string Describe(ResidualGraph graph)
    {
        var open =
            from node in Enumerable.Range(0, graph.NodeCount)
            from arc in Enumerable.Range(graph.First[node], graph.First[node + 1] - graph.First[node])
            where graph.Residual(arc) > 0
            select $"{node}>{graph.Arcs[arc].Head}:{graph.Residual(arc)}";
        return $"{string.Join(' ', open)} | {string.Join(' ', graph.Excess)}";
    }
}
