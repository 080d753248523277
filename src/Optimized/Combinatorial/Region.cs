using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Combinatorial;

/// <summary>The nodes that a search works on: all of them, or one half of a <see cref="Bisection"/>.</summary>
internal sealed record Region(ResidualGraph Graph, int NodeCount, long SearchCost, byte[]? Halves = null, int Half = 0)
{
    public static Region Whole(ResidualGraph graph) => new(graph, graph.NodeCount, graph.SearchCost);

    [MethodImpl(Compile.Inline)]
    public bool Holds(int node) => Halves is not { } halves || halves.At(node) == Half;
}
