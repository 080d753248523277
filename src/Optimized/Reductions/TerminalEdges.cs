using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// The edges from one node to the terminals. Their flow is what the node's other edges bring it, so a node that passes
/// its excess on has a negative flow to the source.
/// </summary>
/// <param name="Excess">The node's excess with no flow.</param>
/// <param name="Range">The sum of u⁺ and u⁻ on its edge to the source, or the negative of that to the sink. Plainly
/// that is the excess.</param>
internal readonly record struct TerminalEdges(long Excess, long Range)
{
    /// <summary>A node that must pass a fixed amount on gets one edge to each, so that it has some freedom.</summary>
    public bool HasBoth => Range == 0 && Excess != 0;

    public EdgeCapacity ToSource => HasBoth ? new(1 - Excess, Excess + 1) : new(Range - Excess, Excess);

    public EdgeCapacity ToSink => HasBoth ? new(1, 1) : new(-Excess, Excess - Range);

    /// <summary>How much more these edges add to every cut than the excess does.</summary>
    public long CutOffset => (Range < 0 || HasBoth ? ToSink.Forward : 0) - Kernels.Max(-Excess, 0);

    /// <summary>
    /// Lemma 3.2, with each node's terminal edges merged. Put every live edge in the middle of its range, where it is
    /// an undirected edge with no flow. The excess that this leaves becomes an undirected edge to a terminal.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static TerminalEdges Undirected(ResidualGraph graph, Buffer<sbyte> sides, int node)
    {
        var range = 2 * graph.Excess[node];
        for (int arc = graph.First[node], end = graph.First[node + 1]; arc < end; arc++)
        {
            range -= sides[graph.Arcs[arc].Head] == 0 ? graph.Residual(arc) - graph.ResidualBack(arc) : 0;
        }

        return new(graph.Excess[node], range);
    }
}
