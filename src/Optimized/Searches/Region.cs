using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>The nodes that a search works on: all of them, or one half of a <see cref="Bisection"/>.</summary>
internal sealed record Region(
    ResidualGraph Graph,
    int NodeCount,
    long SearchCost,
    Buffer<byte> Halves = default,
    int Half = -1
)
{
    public static Region Whole(ResidualGraph graph) => new(graph, graph.NodeCount, graph.SearchCost);

    [MethodImpl(Compile.Inline)]
    public bool Holds(int node) => Half < 0 || Halves.At(node) == Half;
}
