using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Combinatorial;
using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.PathFollowing;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>The <see cref="LiveEdges"/>, laid out for the Laplacian solver, and the way back to the graph.</summary>
internal sealed class LiveGraph : IPathGraph
{
    private readonly ResidualGraph graph;
    private readonly WorkerPair workers;

    /// <summary>
    /// 1 or −1 for a node that is known to be on the source's or the sink's side, and 0 for a live one.
    /// </summary>
    private readonly sbyte[] sides;

    /// <summary>
    /// For each edge of the layout, the residual arc from its tail to its head, or for an edge to a terminal the
    /// complement of its tail.
    /// </summary>
    private readonly int[] slots;

    /// <summary>Takes over the sides of the fixed nodes.</summary>
    public LiveGraph(ResidualGraph graph, sbyte[] sides, int source, int sink, WorkerPair workers)
    {
        (this.graph, this.sides, this.workers) = (graph, sides, workers);
        var edges = new LiveEdges(graph, sides, source, sink, workers);
        MeanRange = (double)edges.Range / Math.Max(1, edges.Tails.Length);
        Layout = LayoutBuilder.Build(graph.NodeCount, source, sink, edges.Tails, edges.Heads, workers);
        slots = edges.Tails;
        workers.Run(half => FindSlots(Layout.Halves[half], edges.Slots));
        FreshArrays.Release(edges.Heads, edges.Slots, Layout.Origins);
    }

    public Layout Layout { get; }

    public double MeanRange { get; }

    /// <summary>An edge's capacities u⁺ and u⁻, until a flow is applied.</summary>
    [MethodImpl(Compile.Inline | Compile.Hot)]
    public (long Forward, long Backward) Capacities(int edge)
    {
        var slot = slots[edge];
        if (slot >= 0)
        {
            return (graph.Residual(slot), graph.ResidualBack(slot));
        }

        var excess = graph.Excess[~slot];
        return (Kernels.Max(-excess, 0), Kernels.Max(excess, 0));
    }

    /// <summary>
    /// Asks for the residual arcs of edges that come a little later: first one, and then its opposite.
    /// </summary>
    [MethodImpl(Compile.Inline | Compile.Hot)]
    public void Prefetch(int edge)
    {
        if (edge + 24 < slots.Length)
        {
            graph.Prefetch(slots[edge + 24]);
            graph.Prefetch(slots[edge + 12] < 0 ? 0 : graph.Opposite(slots[edge + 12]));
        }
    }

    /// <summary>The capacity that leaves a set of the layout's nodes.</summary>
    [MethodImpl(Compile.Hot)]
    public long CutCapacity(bool[] liveSide)
    {
        var (tails, heads, capacity) = (Layout.Tails, Layout.Heads, 0L);
        for (var edge = 0; edge < tails.Length; edge++)
        {
            var leaves = liveSide[tails[edge]];
            if (leaves != liveSide[heads[edge]])
            {
                capacity += leaves ? Capacities(edge).Forward : Capacities(edge).Backward;
            }
        }

        return capacity;
    }

    /// <summary>
    /// Puts flows on the graph. What the terminals' edges leave unused stays as excess and deficit. This uses up the
    /// flows and the edges.
    /// </summary>
    public void Apply(long[] flows)
    {
        var changes = FreshArrays.Zeroed<long>(Layout.Size, workers);
        workers.Run(half => Send(Layout.Halves[half], flows, changes));
        AddExcess(changes);
        FreshArrays.Release(flows, changes);
        FreshArrays.Release(slots, Layout.Tails, Layout.Heads);
    }

    /// <summary>Extends a cut of the layout to the whole graph, with no capacity added.</summary>
    public bool[] SourceSide(bool[] liveSide) =>
        [.. sides.Select((side, node) => side == 0 ? liveSide[Layout.Places[node]] : side > 0)];

    [MethodImpl(Compile.Hot)]
    private void FindSlots(LayoutHalf half, int[] given)
    {
        var origins = Layout.Origins;
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var origin = origins[edge];
            slots[edge] = origin >= 0 ? given[origin] : graph.Opposite(given[~origin]);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Send(LayoutHalf half, long[] flows, long[] changes)
    {
        var (tails, heads) = (Layout.Tails, Layout.Heads);
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            Prefetch(edge);
            if (slots[edge] is >= 0 and var arc && flows[edge] != 0)
            {
                graph.Send(graph.Arcs[graph.Opposite(arc)].Head, graph.Arcs[arc].Head, arc, flows[edge]);
                changes[tails[edge]] -= flows[edge];
                changes[heads[edge]] += flows[edge];
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void AddExcess(long[] changes)
    {
        var (places, shared) = (Layout.Places, Layout.Halves[0]);
        for (var node = shared.Separator; node < shared.Terminals; node++)
        {
            changes[node] += changes[node + Layout.CopyOffset];
        }

        for (var node = 0; node < sides.Length; node++)
        {
            graph.Excess[node] += sides[node] == 0 ? changes[places[node]] : 0;
        }
    }
}
