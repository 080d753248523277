using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Combinatorial;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// The edges among the nodes that are not fixed and lie on some walk from an excess to a deficit. An excess becomes an
/// edge from the source, and a deficit one to the sink. Every edge can carry flow strictly within its capacities, which
/// an interior path needs.
/// </summary>
internal sealed class LiveEdges
{
    private readonly ResidualGraph graph;
    private readonly sbyte[] sides;
    private readonly int source;
    private readonly int sink;

    /// <summary>Also puts each node that is on no such walk on its side.</summary>
    public LiveEdges(ResidualGraph graph, sbyte[] sides, int source, int sink, WorkerPair workers)
    {
        (this.graph, this.sides, this.source, this.sink) = (graph, sides, source, sink);
        FixDeadNodes(workers);
        var (counts, ranges) = (new int[2], new long[2]);
        workers.Run(half => counts[half] = List(WorkerPair.Half(half, sides.Length), null).Count);
        Tails = FreshArrays.Allocate<int>(counts[0] + counts[1]);
        Heads = FreshArrays.Allocate<int>(Tails.Length);
        Slots = FreshArrays.Allocate<int>(Tails.Length);
        workers.Run(half => ranges[half] = List(WorkerPair.Half(half, sides.Length), half * counts[0]).Range);
        Range = ranges[0] + ranges[1];
    }

    public int[] Tails { get; }

    /// <summary>A terminal is always the head.</summary>
    public int[] Heads { get; }

    /// <summary>Each edge's residual arc, or for an edge to a terminal the complement of its tail.</summary>
    public int[] Slots { get; }

    /// <summary>The sum of all u⁺ + u⁻.</summary>
    public long Range { get; }

    private void FixDeadNodes(WorkerPair workers)
    {
        var marks = new bool[2][];
        workers.Run(half =>
            marks[half] =
                half == 0 ? Reach.Mark<Pushing>(graph, FixedNodes()) : Reach.Mark<Pulling>(graph, FixedNodes())
        );
        FixUnmarked(marks[0], marks[1]);
        FreshArrays.Release(marks[0], marks[1]);
    }

    [MethodImpl(Compile.Hot)]
    private bool[] FixedNodes()
    {
        var isFixed = FreshArrays.Allocate<bool>(sides.Length);
        for (var node = 0; node < sides.Length; node++)
        {
            isFixed[node] = sides[node] != 0;
        }

        return isFixed;
    }

    [MethodImpl(Compile.Hot)]
    private void FixUnmarked(bool[] reached, bool[] reaching)
    {
        for (var node = 0; node < sides.Length; node++)
        {
            sides[node] =
                !reached[node] ? (sbyte)-1
                : !reaching[node] ? (sbyte)1
                : sides[node];
        }
    }

    /// <summary>
    /// Counts the edges of some nodes. Given a place, it also lists them from there on, and sums their ranges.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private (int Count, long Range) List(Range nodes, int? start)
    {
        var (arcs, first, count, range) = (graph.Arcs, graph.First, start ?? 0, 0L);
        for (var node = nodes.Start.Value; node < nodes.End.Value; node++)
        {
            if (sides[node] != 0)
            {
                continue;
            }

            for (int arc = first[node], end = first[node + 1]; arc < end; arc++)
            {
                var head = arcs[arc].Head;
                var isLive = node < head & sides[head] == 0 & !arcs[arc].IsClosed;
                if (start is not null && isLive)
                {
                    (Tails[count], Heads[count], Slots[count]) = (node, head, arc);
                    range += graph.Residual(arc) + graph.ResidualBack(arc);
                }

                count += isLive ? 1 : 0;
            }

            var excess = graph.Excess[node];
            if (start is not null && excess != 0)
            {
                (Tails[count], Heads[count], Slots[count]) = (node, excess > 0 ? source : sink, ~node);
                range += Math.Abs(excess);
            }

            count += excess != 0 ? 1 : 0;
        }

        return (count - (start ?? 0), range);
    }
}
