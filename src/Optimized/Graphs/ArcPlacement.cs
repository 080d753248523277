using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Graphs;

/// <summary>
/// Builds a network's <see cref="ResidualGraph"/> in two passes, with half of the arcs on each thread.
/// Self loops, capacity into the source and capacity out of the sink are left out: some maximum flow uses none of them.
/// The loops are unchecked for speed, since their sums are bounded by that of all capacities.
/// </summary>
internal sealed class ArcPlacement : IDisposable
{
    private readonly Network network;
    private readonly SolveContext context;
    private readonly Arena arena;
    private readonly ArcSlots slots;

    /// <summary>The capacity that leaves the source.</summary>
    private long offered;

    /// <summary>The graph has no flow, and is the same each time that it is built.</summary>
    public ArcPlacement(Network network, SolveContext context)
    {
        if (network.NodeCount > ResidualArc.MostNodes)
        {
            throw new SolverLimitException($"this engine takes at most {ResidualArc.MostNodes:N0} nodes");
        }

        (this.network, this.context, arena) = (network, context, context.Storage.Open());
        slots = new ArcSlots(network, arena, context.Thresholds);
        var excess = context.Zeroed<long>(arena, network.NodeCount);
        using var cursors = new RowCursors(network.NodeCount, arena, context);
        context.Workers.Run(half =>
        {
            slots.Pair(half, cursors.Of(half));
            AddSupplies(half, excess);
        });
        slots.PairFar(cursors, context);
        Graph = new ResidualGraph(cursors.Starts, excess, cursors.Accumulate(), arena, context.Thresholds.NarrowBits);
        context.Workers.Run(half => Place(half, cursors.Of(half)));
    }

    public ResidualGraph Graph { get; }

    public Network Network => network;

    public ArcSlots Slots => slots;

    /// <summary>The network's arcs as the graph holds them.</summary>
    public ArcFlows Flows => new(network, slots, Graph);

    /// <summary>
    /// The value of a flow that the pseudoflow surely contains: what the source offers, less all excess. When no excess
    /// can reach a deficit, this is the maximum.
    /// </summary>
    public long ContainedValue() => offered - Graph.Stranded();

    public void Dispose() => arena.Dispose();

    /// <summary>Each node's excess before any flow: what the source offers it, less what the sink can take.</summary>
    [MethodImpl(Compile.Hot)]
    public Buffer<long> Supplies()
    {
        var supplies = context.Zeroed<long>(arena, network.NodeCount);
        var end = network.ArcCount;
        for (var index = slots.NextOutside(0, end); index < end; index = slots.NextOutside(index + 1, end))
        {
            var arc = new TerminalArc(network, index);
            supplies[arc.Node] += arc.Sign * arc.Capacity;
        }

        return supplies;
    }

    /// <summary>Both threads may add to one node.</summary>
    [MethodImpl(Compile.Hot)]
    private void AddSupplies(int half, Buffer<long> excess)
    {
        var ((start, end), fromSource) = (slots.Half(half), 0L);
        for (var index = slots.NextOutside(start, end); index < end; index = slots.NextOutside(index + 1, end))
        {
            var arc = new TerminalArc(network, index);
            Interlocked.Add(ref excess.At(arc.Node), arc.Sign * arc.Capacity);
            fromSource += arc.Offer;
        }

        Interlocked.Add(ref offered, fromSource);
    }

    /// <summary>
    /// The rows of coming arcs, which hold their edges if they follow. Leaders and followers then come in no order, so
    /// each arc gets both kinds of hint.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private unsafe void PrefetchScattered(int* marks, int* heads, Buffer<int> cursors, nint at)
    {
        var graph = Graph;
        slots.Marks.Prefetch((int)Kernels.Max(0, -2 - marks[at + 48]));
        cursors.Prefetch(heads[at + 48]);
        graph.Prefetch(cursors.At(heads[at + 16] + 1));
        graph.Prefetch((int)Kernels.Max(0, marks[Kernels.Max(0, -2 - marks[at + 16])]));
    }

    private void Place(int half, Buffer<int> cursors)
    {
        var (own, end) = (slots.Half(half), slots.FollowersEnd(half));
        for (var start = own.Start; (start = Place(start, end, own, cursors)) < end;)
        {
            Graph.Widen();
        }
    }

    /// <summary>
    /// Returns the end, or the arc for which the graph must be widened first. A call in the loop would cost it its
    /// registers.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private unsafe int Place(int start, int end, (int Start, int End) own, Buffer<int> cursors)
    {
        var graph = Graph;
        var isScattered = slots.HasFarPairs;
        var marks = slots.Marks.Elements;
        fixed (int* tails = network.Tails)
        fixed (int* heads = network.Heads)
        fixed (long* capacities = network.Capacities)
        fixed (long* reverse = network.ReverseCapacities)
        {
            unchecked
            {
                for (nint at = start; at < end; at++)
                {
                    if (isScattered && at + 48 < end)
                    {
                        PrefetchScattered(marks, heads, cursors, at);
                    }

                    var mark = marks[at];
                    if ((mark < 0 ? -2 - mark : at) is var leader && (leader < own.Start) | (leader >= own.End))
                    {
                        continue;
                    }

                    var (forward, backward) = (capacities[at], reverse is null ? 0 : reverse[at]);
                    if (mark == ArcSlots.HasTwin)
                    {
                        (forward, backward) = (
                            forward + (reverse is null ? 0 : reverse[at + 1]),
                            backward + capacities[at + 1]
                        );
                    }

                    if (mark < 0)
                    {
                        var (along, against) = (marks[-2 - mark], graph.Opposite(marks[-2 - mark]));
                        (along, against) = graph.Arcs.At(along).Head == heads[at] ? (along, against) : (against, along);
                        (forward, backward) = (forward + graph.Residual(along), backward + graph.Residual(against));
                        if (!graph.Holds(forward + backward))
                        {
                            return (int)at;
                        }

                        graph.SetEdge(tails[at], heads[at], along, against, forward, backward);
                        continue;
                    }

                    if (!graph.Holds(forward + backward))
                    {
                        return (int)at;
                    }

                    // The rows of heads are seldom in the cache.
                    if (at + 48 < own.End)
                    {
                        graph.Prefetch(cursors.At(heads[at + 16] + 1));
                        cursors.Prefetch(heads[at + 48]);
                    }

                    var (tail, head) = (tails[at], heads[at]);
                    var slot = marks[at] = cursors.At(tail + 1)++;
                    graph.SetEdge(tail, head, slot, cursors.At(head + 1)++, forward, backward);
                    if (mark == ArcSlots.HasTwin)
                    {
                        at++;
                    }
                }
            }
        }

        return end;
    }
}
