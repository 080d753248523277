using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// The edges among the nodes that are not fixed and lie on some walk from an excess to a deficit, and their
/// <see cref="TerminalEdges"/>. Every edge can carry flow strictly within its capacities, which an interior path needs.
/// </summary>
internal sealed class LiveEdges
{
    private readonly ResidualGraph graph;
    private readonly Buffer<sbyte> sides;

    /// <summary>Each live node's <see cref="TerminalEdges.Range"/>.</summary>
    private readonly Buffer<long> ranges;
    private readonly int source;
    private readonly int sink;

    /// <summary>Also puts each node that is on no such walk on its side.</summary>
    public LiveEdges(
        ResidualGraph graph,
        Buffer<sbyte> sides,
        Network network,
        bool isUndirected,
        Arena arena,
        SolveContext context
    )
    {
        (this.graph, this.sides, source, sink) = (graph, sides, network.Source, network.Sink);
        FixDeadNodes(context);
        ranges = isUndirected ? arena.Allocate<long>(graph.NodeCount) : graph.Excess;
        if (isUndirected)
        {
            context.Workers.Run(half => CutOffsets[half] = FindRanges(WorkerPair.Half(half, graph.NodeCount)));
        }

        var counts = new int[2];
        context.Workers.Run(half => counts[half] = List(WorkerPair.Half(half, graph.NodeCount), null));
        Tails = arena.Allocate<int>(counts[0] + counts[1]);
        (Heads, Slots) = (arena.Allocate<int>(Tails.Length), arena.Allocate<int>(Tails.Length));
        context.Workers.Run(half => List(WorkerPair.Half(half, graph.NodeCount), half * counts[0]));
    }

    public EdgeList Edges => new(graph.NodeCount, source, sink, Tails, Heads);

    /// <summary>The two halves' sums of <see cref="TerminalEdges.CutOffset"/>.</summary>
    public long[] CutOffsets { get; } = new long[2];

    private Buffer<int> Tails { get; }

    /// <summary>A terminal is always the head.</summary>
    private Buffer<int> Heads { get; }

    /// <summary>Each edge's residual arc, or for an edge to a terminal the complement of its tail.</summary>
    public Buffer<int> Slots { get; }

    [MethodImpl(Compile.Inline)]
    public TerminalEdges At(int node) => new(graph.Excess[node], ranges[node]);

    private long FindRanges(Range nodes)
    {
        var offset = 0L;
        for (var node = nodes.Start.Value; node < nodes.End.Value; node++)
        {
            var edges = sides[node] == 0 ? TerminalEdges.Undirected(graph, sides, node) : default;
            (ranges[node], offset) = (edges.Range, offset + edges.CutOffset);
        }

        return offset;
    }

    private void FixDeadNodes(SolveContext context)
    {
        using var scratch = context.Storage.Open();
        var (reached, reaching) = (scratch.Allocate<bool>(graph.NodeCount), scratch.Allocate<bool>(graph.NodeCount));
        context.Workers.Run(half =>
            _ =
                half == 0
                    ? Reach.Mark<Pushing>(graph, MarkFixed(reached), [], context.Storage)
                    : Reach.Mark<Pulling>(graph, MarkFixed(reaching), [], context.Storage)
        );
        FixUnmarked(reached, reaching);
    }

    [MethodImpl(Compile.Hot)]
    private Span<bool> MarkFixed(Span<bool> marks)
    {
        for (var node = 0; node < marks.Length; node++)
        {
            marks[node] = sides[node] != 0;
        }

        return marks;
    }

    [MethodImpl(Compile.Hot)]
    private void FixUnmarked(ReadOnlySpan<bool> reached, ReadOnlySpan<bool> reaching)
    {
        for (var node = 0; node < reached.Length; node++)
        {
            sides[node] =
                !reached[node] ? (sbyte)-1
                : !reaching[node] ? (sbyte)1
                : sides[node];
        }
    }

    /// <summary>
    /// Counts the edges of some nodes. Given a place, it also lists them from there on.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private int List(Range nodes, int? start)
    {
        var (arcs, first, count, sides) = (graph.Arcs, graph.First, start ?? 0, this.sides);
        for (var node = nodes.Start.Value; node < nodes.End.Value; node++)
        {
            if (sides[node] != 0)
            {
                continue;
            }

            for (int arc = first[node], end = first[node + 1]; arc < end; arc++)
            {
                var head = arcs.At(arc).Head;
                var isLive = node < head & sides.At(head) == 0 & !arcs.At(arc).IsClosed;
                if (start is not null && isLive)
                {
                    (Tails[count], Heads[count], Slots[count]) = (node, head, arc);
                }

                count += isLive ? 1 : 0;
            }

            var ends = At(node);
            for (
                var left =
                    ends.HasBoth ? 2
                    : ends.Range != 0 ? 1
                    : 0;
                left > 0;
                left--, count++
            )
            {
                if (start is not null)
                {
                    (Tails[count], Heads[count], Slots[count]) = (
                        node,
                        ends.Range > 0 || left == 2 ? source : sink,
                        ~node
                    );
                }
            }
        }

        return count - (start ?? 0);
    }
}
