using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Combinatorial;

/// <summary>
/// Builds a network's <see cref="ResidualGraph"/> in two passes, with half of the arcs on each thread, and reads the
/// arcs' flows off it again. An arc that joins the same two nodes as a recent one follows that leader into its edge.
/// Self loops, capacity into the source and capacity out of the sink are left out: some maximum flow uses none of them.
/// The loops are unchecked for speed, since their sums are bounded by that of all capacities.
/// </summary>
internal sealed class ArcPlacement
{
    /// <summary>The table of recent edges must stay in the second-level cache.</summary>
    private const int MostRecentEdges = 1 << 14;

    private const int BlockArcs = 1 << 15;
    private const int BlocksToNextLook = 8;
    private const int Outside = -1;

    private readonly Network network;
    private readonly int[] first;
    private readonly long[] excess;

    /// <summary>
    /// For a leader, the residual arc in its direction; for a follower, −2 less its leader; else <see cref="Outside"/>.
    /// </summary>
    private readonly int[] slots;

    /// <summary>The capacity that leaves the source.</summary>
    private long offered;

    public ArcPlacement(Network network, WorkerPair workers)
    {
        if (network.NodeCount > ResidualArc.MostNodes)
        {
            throw new SolverLimitException($"this engine takes at most {ResidualArc.MostNodes:N0} nodes");
        }

        this.network = network;
        slots = FreshArrays.Allocate<int>(network.ArcCount);
        excess = FreshArrays.Allocate<long>(network.NodeCount);
        first = FreshArrays.Allocate<int>(network.NodeCount + 1);
        Build(workers);
    }

    public ResidualGraph Graph { get; private set; }

    public Network Network => network;

    /// <summary>
    /// The value of a flow that the pseudoflow surely contains: what the source offers, less all excess. When no excess
    /// can reach a deficit, this is the maximum.
    /// </summary>
    public long ContainedValue() => offered - Graph.Stranded();

    /// <summary>Gives back the memory of the graph, which is of no use until it is built again.</summary>
    public void Release()
    {
        Graph.Release();
        FreshArrays.Release(slots);
    }

    /// <summary>Makes the graph, with no flow. A later call makes the same one again, in the same arrays.</summary>
    [MemberNotNull(nameof(Graph))]
    public void Build(WorkerPair workers)
    {
        offered = 0;
        FreshArrays.Clear(excess, workers);
        FreshArrays.Clear(first, workers);

        // For each half, and one place after the node: first its degree, then its next free arc. The second half fills
        // the ends of the rows, so its cursors stop where the next rows begin.
        int[][] cursors = [FreshArrays.Zeroed<int>(first.Length, workers), first];
        workers.Run(half => Count(half, cursors[half]));
        var arcCount = Accumulate(cursors[0], cursors[1]);
        Graph ??= new ResidualGraph(first, excess, arcCount);
        workers.Run(half => Place(half, cursors[half]));
        FreshArrays.Release(cursors[0]);
    }

    /// <summary>Each node's excess before any flow: what the source offers it, less what the sink can take.</summary>
    [MethodImpl(Compile.Hot)]
    public long[] Supplies(WorkerPair workers)
    {
        var supplies = FreshArrays.Zeroed<long>(network.NodeCount, workers);
        for (var arc = 0; arc < slots.Length; arc++)
        {
            if (slots[arc] == Outside)
            {
                AddSupply(supplies, network.GetArc(arc));
            }
        }

        return supplies;
    }

    /// <summary>Adds a flow for each arc between inner nodes.</summary>
    public void Load(long[] flows)
    {
        for (var index = 0; index < flows.Length; index++)
        {
            if (slots[index] != Outside)
            {
                var leader = slots[index] < 0 ? -2 - slots[index] : index;
                var (tail, head) = (network.Tails[leader], network.Heads[leader]);
                Graph.Push(tail, head, slots[leader], tail == network.Tails[index] ? flows[index] : -flows[index]);
            }
        }
    }

    /// <summary>
    /// The pseudoflow on each arc. No two arcs of an edge flow against each other, and a node's terminal arcs take back
    /// as much of its imbalance as they can. This uses up the excesses.
    /// </summary>
    public long[] ReadFlows(WorkerPair workers)
    {
        var flows = FreshArrays.Allocate<long>(slots.Length);
        workers.Run(half => ReadInnerFlows(half, flows));
        ReadTerminalFlows(flows);
        return flows;
    }

    [MethodImpl(Compile.Hot)]
    private static int Accumulate(int[] early, int[] late)
    {
        var total = 0;
        for (var index = 1; index < early.Length; index++)
        {
            var middle = total + early[index];
            (early[index], total, late[index]) = (total, middle + late[index], middle);
        }

        return total;
    }

    private (int Start, int End) Range(int half) =>
        half == 0 ? (0, slots.Length / 2) : (slots.Length / 2, slots.Length);

    /// <summary>Returns the capacity of the arc that leaves the source.</summary>
    [MethodImpl(Compile.Inline)]
    private long AddSupply(long[] supplies, Arc arc)
    {
        var (source, sink) = (network.Source, network.Sink);
        var isForward = arc.Tail == source || arc.Head == sink;
        var (from, to, capacity) = isForward
            ? (arc.Tail, arc.Head, arc.Capacity)
            : (arc.Head, arc.Tail, arc.ReverseCapacity);
        if (from == to)
        {
            return 0;
        }

        // Which terminal it is cannot be predicted, so there is no branch. An arc between the two adds to neither.
        var sign = (from == source ? 1 : 0) - (to == sink ? 1 : 0);
        supplies.At(from + ((to - from) & -(from == source ? 1 : 0))) += unchecked(sign * capacity);
        return capacity & -(from == source ? 1L : 0);
    }

    private void Count(int half, int[] degrees)
    {
        var (start, end) = Range(half);
        var size = BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(4L * (end - start), 2, MostRecentEdges));
        var recent = new (long Ends, int Leader)[size];

        // Where followers come right after their leaders or not at all, a corner of the table does, and is far quicker.
        var looksFar = true;
        for (var block = 0; start < end; block++)
        {
            var stop = start + Math.Min(end - start, BlockArcs);
            var entries = looksFar || block % BlocksToNextLook == 0 ? recent.Length : Math.Min(recent.Length, 64);
            looksFar = Count(start..stop, recent.AsSpan(0, entries), degrees, addsSupplies: half == 0) > 1;
            start = stop;
        }
    }

    /// <summary>
    /// Marks some arcs, and counts the edges at each node. The first half adds its terminal arcs here. Returns more
    /// than 1 if some follower was not next to its leader.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private int Count(Range arcs, Span<(long Ends, int Leader)> recent, int[] degrees, bool addsSupplies)
    {
        var (source, sink, marks, fromSource, distances) = (network.Source, network.Sink, slots, 0L, 0);
        var tails = network.Tails;
        var heads = network.Heads;
        var shift = 64 - BitOperations.Log2((uint)recent.Length);
        unchecked
        {
            for (int arc = arcs.Start.Value, end = arcs.End.Value; arc < end; arc++)
            {
                var (tail, head) = (tails[arc], heads[arc]);
                if ((tail == source) | (head == sink) | (tail == sink) | (head == source) | (tail == head))
                {
                    marks.At(arc) = Outside;
                    fromSource += addsSupplies ? AddSupply(excess, network.GetArc(arc)) : 0;
                    continue;
                }

                var lower = head + ((tail - head) & ((tail - head) >> 31));
                var ends = ((long)lower << 32) + (tail ^ head ^ lower);
                ref var seen = ref recent[(int)(((ulong)ends * 0x9E3779B97F4A7C15) >> shift)];
                if (seen.Ends == ends)
                {
                    marks.At(arc) = -2 - seen.Leader;
                    distances |= arc - seen.Leader;
                    continue;
                }

                (seen.Ends, seen.Leader, marks.At(arc)) = (ends, arc, 0);
                degrees.At(tail + 1)++;
                degrees.At(head + 1)++;
            }
        }

        if (addsSupplies)
        {
            offered += fromSource;
        }

        return distances;
    }

    /// <summary>The second half adds its terminal arcs here, so that the two never write an excess at once.</summary>
    [MethodImpl(Compile.Hot)]
    private void Place(int half, int[] cursors)
    {
        var (start, end) = Range(half);
        var (graph, marks, fromSource) = (Graph, slots, 0L);
        var tails = network.Tails;
        var heads = network.Heads;
        var capacities = network.Capacities;
        unchecked
        {
            for (var arc = start; arc < end; arc++)
            {
                var (mark, tail, head) = (marks.At(arc), tails[arc], heads[arc]);
                var (forward, backward) = (capacities[arc], network.ReverseCapacity(arc));
                if (mark == 0)
                {
                    // The rows of heads are seldom in the cache.
                    graph.Prefetch(cursors.At(heads[Math.Min(arc + 16, end - 1)] + 1));
                    var slot = marks.At(arc) = cursors.At(tail + 1)++;
                    graph.SetEdge(tail, head, slot, cursors.At(head + 1)++, forward, backward);
                }
                else if (mark != Outside)
                {
                    var slot = marks.At(-2 - mark);
                    var opposite = graph.Opposite(slot);
                    (slot, opposite) = tails[-2 - mark] == tail ? (slot, opposite) : (opposite, slot);
                    (forward, backward) = (forward + graph.Residual(slot), backward + graph.Residual(opposite));
                    graph.SetEdge(tail, head, slot, opposite, forward, backward);
                }
                else if (half == 1)
                {
                    fromSource += AddSupply(excess, network.GetArc(arc));
                }
            }
        }

        if (half == 1)
        {
            offered += fromSource;
        }
    }

    [MethodImpl(Compile.Hot)]
    private void ReadInnerFlows(int half, long[] flows)
    {
        var (start, end) = Range(half);
        var (graph, marks, hasFollowers) = (Graph, slots, false);
        var tails = network.Tails;
        var capacities = network.Capacities;
        unchecked
        {
            // A leader first holds the net flow of its whole edge.
            for (var arc = start; arc < end; arc++)
            {
                var mark = marks.At(arc);
                if (mark >= 0)
                {
                    flows.At(arc) = capacities[arc] - graph.Residual(mark);
                }
                else if (mark != Outside)
                {
                    var isParallel = tails[-2 - mark] == tails[arc];
                    flows.At(-2 - mark) += isParallel ? capacities[arc] : network.ReverseCapacity(arc);
                    hasFollowers = true;
                }
            }

            // Each follower takes what it can, and the rest then fits the leader.
            for (var arc = start; hasFollowers && arc < end; arc++)
            {
                if (-2 - marks.At(arc) is >= 0 and var leader)
                {
                    var sign = tails[leader] == tails[arc] ? 1 : -1;
                    var flow = Kernels.Clamp(sign * flows.At(leader), -network.ReverseCapacity(arc), capacities[arc]);
                    flows.At(leader) -= sign * (flows.At(arc) = flow);
                }
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void ReadTerminalFlows(long[] flows)
    {
        var (source, sink) = (network.Source, network.Sink);
        for (var index = 0; index < slots.Length; index++)
        {
            if (slots[index] != Outside)
            {
                continue;
            }

            var arc = network.GetArc(index);
            var (direction, from, to, capacity) =
                arc.Tail == source || arc.Head == sink
                    ? (1, arc.Tail, arc.Head, arc.Capacity)
                    : (-1, arc.Head, arc.Tail, arc.ReverseCapacity);
            var (sign, node) = from == source ? (1, to) : (-1, from);
            var unused = from == to ? capacity : Kernels.Clamp(sign * excess[node], 0, capacity);
            excess[node] -= from == to ? 0 : sign * unused;
            flows[index] = direction * (capacity - unused);
        }
    }
}
