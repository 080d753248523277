using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// The <see cref="LiveEdges"/> of a residual graph, laid out with their capacities, and the way back. It needs nothing
/// of that graph meanwhile.
/// </summary>
internal sealed class LiveGraph : IDisposable
{
    private readonly SolveContext context;
    private readonly Arena arena;
    private readonly Layout layout;

    /// <summary>
    /// 1 or −1 for a node that is known to be on the source's or the sink's side, and 0 for a live one.
    /// </summary>
    private readonly Buffer<sbyte> sides;

    /// <summary>
    /// For each edge of the layout, the residual arc from its tail to its head, or for an edge to a terminal the
    /// complement of its tail.
    /// </summary>
    private readonly Buffer<int> slots;

    /// <summary>
    /// Takes the sides of the fixed nodes, and adds those of the dead ones. An undirected graph has the same cuts, and
    /// conserves flow with every edge in the middle of its range.
    /// </summary>
    public LiveGraph(ArcPlacement placement, Buffer<sbyte> sides, bool isUndirected, SolveContext context)
    {
        using var scratch = context.Storage.Open();
        (this.sides, this.context, arena) = (sides, context, context.Storage.Open());
        var graph = placement.Graph;
        var live = new LiveEdges(graph, sides, placement.Network, isUndirected, scratch, context);
        (layout, slots) = LayoutBuilder.Build(live.Edges, arena, context);
        var (capacities, ranges) = (arena.Allocate<EdgeCapacity>(layout.EdgeCount), new long[2]);
        context.Workers.Run(half =>
        {
            FindSlots(graph, layout.Halves[half], live.Slots);
            ranges[half] = ReadCapacities(graph, live, layout.Halves[half], capacities);
        });
        Graph = new FlowGraph(layout, capacities, ranges[0] + ranges[1])
        {
            CutOffset = live.CutOffsets[0] + live.CutOffsets[1],
        };
    }

    public FlowGraph Graph { get; }

    /// <summary>
    /// Puts flows on a graph like the one that this was made from. What the terminals' edges leave unused stays as
    /// excess and deficit.
    /// </summary>
    public void Apply(Buffer<long> flows, ResidualGraph graph)
    {
        using var scratch = context.Storage.Open();
        var changes = context.Zeroed<long>(scratch, layout.Size);
        context.Workers.Run(half => Send(graph, layout.Halves[half], flows, changes));
        layout.Collect<long>(changes);
        AddExcess(graph.Excess, changes);
    }

    /// <summary>Extends a cut of the layout to the whole graph, with no capacity added.</summary>
    public bool[] SourceSide(bool[] liveSide) =>
        [.. sides.ToArray().Select((side, node) => side == 0 ? liveSide[layout.Places[node]] : side > 0)];

    public void Dispose() => arena.Dispose();

    /// <summary>
    /// Asks for the residual arcs of edges that come a little later: first one, and then its opposite.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private void Prefetch(ResidualGraph graph, int edge, int end)
    {
        if (edge + 24 < end)
        {
            graph.Prefetch(slots[edge + 24]);
            graph.Prefetch(slots[edge + 12] < 0 ? 0 : graph.Opposite(slots[edge + 12]));
        }
    }

    /// <summary>The slots begin as the layout's origins.</summary>
    [MethodImpl(Compile.Hot)]
    private void FindSlots(ResidualGraph graph, LayoutHalf half, ReadOnlySpan<int> given)
    {
        foreach (ref var slot in slots.AsSpan(half.FirstEdge..half.EndEdge))
        {
            slot = slot >= 0 ? given[slot] : graph.Opposite(given[~slot]);
        }
    }

    /// <summary>Returns the sum of all |u⁺| + |u⁻|.</summary>
    [MethodImpl(Compile.Hot)]
    private long ReadCapacities(ResidualGraph graph, LiveEdges live, LayoutHalf half, Span<EdgeCapacity> capacities)
    {
        var range = 0L;
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            Prefetch(graph, edge, half.EndEdge);
            var slot = slots[edge];
            var capacity = capacities[edge] =
                slot >= 0 ? new EdgeCapacity(graph.Residual(slot), graph.ResidualBack(slot))
                : layout.Heads[edge] == half.Source ? live.At(~slot).ToSource
                : live.At(~slot).ToSink;
            range += capacity.Extent;
        }

        return range;
    }

    [MethodImpl(Compile.Hot)]
    private void Send(ResidualGraph graph, LayoutHalf half, ReadOnlySpan<long> flows, Span<long> changes)
    {
        var (tails, heads) = (layout.Tails, layout.Heads);
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            Prefetch(graph, edge, half.EndEdge);
            if (slots[edge] is >= 0 and var arc && flows[edge] != 0)
            {
                graph.Send(graph.Arcs[graph.Opposite(arc)].Head, graph.Arcs[arc].Head, arc, flows[edge]);
                changes[tails[edge]] -= flows[edge];
                changes[heads[edge]] += flows[edge];
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void AddExcess(Span<long> excess, ReadOnlySpan<long> changes)
    {
        var places = layout.Places;
        for (var node = 0; node < excess.Length; node++)
        {
            excess[node] += sides[node] == 0 ? changes[places[node]] : 0;
        }
    }
}
