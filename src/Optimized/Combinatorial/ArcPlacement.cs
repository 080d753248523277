using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Combinatorial;

/// <summary>
/// Builds a network's <see cref="ResidualGraph"/> in two passes, with half of the arcs on each thread.
/// Self loops, capacity into the source and capacity out of the sink are left out: some maximum flow uses none of them.
/// The loops are unchecked for speed, since their sums are bounded by that of all capacities.
/// </summary>
internal sealed class ArcPlacement
{
    private readonly Network network;
    private readonly int[] first;
    private readonly long[] excess;
    private readonly ArcSlots slots;

    /// <summary>The capacity that leaves the source.</summary>
    private long offered;

    public ArcPlacement(Network network, WorkerPair workers)
    {
        if (network.NodeCount > ResidualArc.MostNodes)
        {
            throw new SolverLimitException($"this engine takes at most {ResidualArc.MostNodes:N0} nodes");
        }

        this.network = network;
        slots = new ArcSlots(network);
        excess = FreshArrays.Allocate<long>(network.NodeCount);
        first = FreshArrays.Allocate<int>(network.NodeCount + 1);
        Build(workers);
    }

    public ResidualGraph Graph { get; private set; }

    public Network Network => network;

    /// <summary>The network's arcs as the graph holds them.</summary>
    public ArcFlows Flows => new(network, slots, Graph);

    /// <summary>
    /// The value of a flow that the pseudoflow surely contains: what the source offers, less all excess. When no excess
    /// can reach a deficit, this is the maximum.
    /// </summary>
    public long ContainedValue() => offered - Graph.Stranded();

    /// <summary>Gives back the memory of the graph, which is of no use until it is built again.</summary>
    public void Release()
    {
        Graph.Release();
        FreshArrays.Release(slots.Marks);
    }

    /// <summary>Makes the graph, with no flow. A later call makes the same one again, in the same arrays.</summary>
    [MemberNotNull(nameof(Graph))]
    public void Build(WorkerPair workers)
    {
        offered = 0;
        FreshArrays.Clear(excess, workers);
        var cursors = new RowCursors(first, workers);
        workers.Run(half =>
        {
            slots.Pair(half, cursors.Of(half));
            AddSupplies(half);
        });
        var arcCount = cursors.Accumulate();
        Graph ??= new ResidualGraph(first, excess, arcCount);
        workers.Run(half => Place(half, cursors.Of(half)));
        cursors.Release();
    }

    /// <summary>Each node's excess before any flow: what the source offers it, less what the sink can take.</summary>
    [MethodImpl(Compile.Hot)]
    public long[] Supplies(WorkerPair workers)
    {
        var supplies = FreshArrays.Zeroed<long>(network.NodeCount, workers);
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
    private void AddSupplies(int half)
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

    private void Place(int half, int[] cursors)
    {
        var (start, end) = slots.Half(half);
        while ((start = Place(start, end, cursors)) < end)
        {
            Graph.Widen();
        }
    }

    /// <summary>
    /// Returns the end, or the arc for which the graph must be widened first. A call in the loop would cost it its
    /// registers.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private unsafe int Place(int start, int end, int[] cursors)
    {
        var graph = Graph;
        fixed (
            int* tails = network.Tails,
                heads = network.Heads,
                marks = slots.Marks
        )
        fixed (
            long* capacities = network.Capacities,
                reverse = network.ReverseCapacities
        )
        {
            unchecked
            {
                for (nint at = start; at < end; at++)
                {
                    var mark = marks[at];
                    if (mark == ArcSlots.Outside)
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
                        (along, against) = tails[-2 - mark] == tails[at] ? (along, against) : (against, along);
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
                    if (at + 48 < end)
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
