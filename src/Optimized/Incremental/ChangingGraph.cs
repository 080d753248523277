using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Searches;

namespace ElectricalFlow.Optimized.Incremental;

/// <summary>
/// A residual graph that follows changes of its network, and keeps its pseudoflow and its trees. An arc at a terminal
/// counts as full, as everywhere. If the terminals may move, such an arc has an edge too, which is closed for the
/// while.
/// </summary>
internal sealed class ChangingGraph
{
    /// <summary>The mark of an arc whose flow has been reported, and may not be zero.</summary>
    private const byte Used = 2;

    private readonly Network network;
    private readonly int[] tails;
    private readonly int[] heads;
    private readonly long[] forward;
    private readonly long[] backward;
    private readonly Buffer<int> marks;

    /// <summary>For each residual arc its edge's leader, and for each arc the next of its edge, or −1.</summary>
    private readonly Buffer<int> leaders;
    private readonly Buffer<int> next;
    private readonly Buffer<byte> changes;

    /// <summary>Keeps the arrays of capacities, which must be summable. It ends with the storage's arenas.</summary>
    [MethodImpl(Compile.Hot)]
    public ChangingGraph(Network shape, long[] forward, long[] backward, bool movesTerminals, SolveContext context)
    {
        (this.forward, this.backward, (tails, heads)) = (forward, backward, shape.Ends);
        var (nodes, columns) = (shape.NodeCount, new ArcColumns(shape.ArcCount, tails, heads, forward, backward));
        network = movesTerminals
            ? new(nodes + 2, nodes, nodes + 1, columns)
            : new(nodes, shape.Source, shape.Sink, columns);
        (Placement, MovesTerminals) = (new ArcPlacement(network, context), movesTerminals);
        var arena = context.Storage.Open();
        (Source, Sink, Graph, marks) = (network.Source, network.Sink, Placement.Graph, Placement.Slots.Marks);
        (leaders, next) = (arena.Allocate<int>(Graph.Arcs.Length), arena.Allocate<int>(shape.ArcCount));
        (changes, Supplies) = (Graph.WatchChanges(), arena.Allocate<long>(Graph.NodeCount));
        Graph.Excess.AsSpan().CopyTo(Supplies);
        for (var arc = 0; arc < shape.ArcCount; arc++)
        {
            next[arc] = -1;
            if (marks[arc] is >= 0 and var slot)
            {
                leaders[slot] = leaders[Graph.Opposite(slot)] = arc;
            }
            else if (-2 - marks[arc] is >= 0 and var leader)
            {
                (next[arc], next[leader]) = (next[leader], arc);
            }
        }
    }

    public ArcPlacement Placement { get; }

    public ResidualGraph Graph { get; }

    /// <summary>Each node's excess before any flow.</summary>
    public Buffer<long> Supplies { get; }

    public bool MovesTerminals { get; }

    public int Source { get; private set; }

    public int Sink { get; private set; }

    /// <summary>Told of every change, and dropped when they cannot follow.</summary>
    public TreeSearch? Trees { get; set; }

    /// <summary>
    /// Flow that no longer fits is taken off the edge, and leaves an excess and a deficit at its ends.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void SetCapacity(int arc, long capacity, long reverseCapacity)
    {
        var (tail, head, before) = (tails[arc], heads[arc], FullFlow(arc));
        var (ahead, behind) = (capacity - forward[arc], reverseCapacity - backward[arc]);
        (forward[arc], backward[arc]) = (capacity, reverseCapacity);
        if (IsOutside(arc))
        {
            Supply(arc, FullFlow(arc) - before);
            return;
        }

        var leader = marks[arc] >= 0 ? arc : -2 - marks[arc];
        var slot = tails[leader] == tail ? marks[leader] : Graph.Opposite(marks[leader]);
        (ahead, behind) = (ahead + Graph.Residual(slot), behind + Graph.Residual(Graph.Opposite(slot)));
        var overflow = Math.Max(0, -ahead) - Math.Max(0, -behind);
        SetEdge(tail, head, slot, ahead + overflow, behind - overflow);
        Trees = Trees?.EdgeChanged(tail, head) == true ? Trees : null;
        AddExcess(tail, overflow);
        AddExcess(head, -overflow);
    }

    /// <summary>Takes all flow off, which touches only the edges that have any, and those at the terminals.</summary>
    [MethodImpl(Compile.Hot)]
    public void MoveTerminals(int source, int sink)
    {
        foreach (var node in (ReadOnlySpan<int>)[Source, Sink, source, sink])
        {
            changes.AsSpan(Graph.First[node]..Graph.First[node + 1]).Fill(ResidualGraph.Changed);
        }

        (Source, Sink) = (source, sink);
        Graph.Excess.AsSpan().Clear();
        Supplies.AsSpan().Clear();
        Trees?.Clear();
        for (var slot = 0; changes.AsSpan(slot..).IndexOfAnyExcept((byte)0) is >= 0 and var skipped; slot++)
        {
            Empty(slot += skipped);
        }

        // An edge between the two has nothing to supply, so seeing it twice does no harm.
        foreach (var node in (ReadOnlySpan<int>)[source, sink])
        {
            for (var slot = Graph.First[node]; slot < Graph.First[node + 1]; slot++)
            {
                for (var arc = leaders[slot]; arc >= 0; arc = next[arc])
                {
                    Supply(arc, FullFlow(arc));
                }
            }
        }
    }

    /// <summary>Proposes the flow of every edge that has changed since the last time.</summary>
    [MethodImpl(Compile.Hot)]
    public void Report(StandingCertificate certificate)
    {
        for (var slot = 0; changes.AsSpan(slot..).IndexOf(ResidualGraph.Changed) is >= 0 and var skipped; slot++)
        {
            var leader = leaders[slot += skipped];
            changes[Graph.Opposite(slot)] = 0;
            changes[slot] = ReportEdge(leader, certificate) ? Used : (byte)0;
        }
    }

    /// <summary>Proposes an arc's flow, if it is one that no edge's change would show.</summary>
    public void ReportOutside(int arc, StandingCertificate certificate)
    {
        if (IsOutside(arc))
        {
            certificate.ProposeFlow(arc, FullFlow(arc));
        }
    }

    /// <summary>For a certificate whose flows are another graph's.</summary>
    [MethodImpl(Compile.Hot)]
    public void ReportAll(StandingCertificate certificate)
    {
        changes.AsSpan().Replace(ResidualGraph.Changed, Used);
        for (var arc = 0; arc < network.ArcCount; arc++)
        {
            if (marks[arc] >= 0)
            {
                ReportEdge(arc, certificate);
            }
            else if (marks[arc] == ArcSlots.Outside)
            {
                certificate.ProposeFlow(arc, FullFlow(arc));
            }
        }
    }

    /// <summary>Makes a flow of a reported pseudoflow whose imbalances the terminal arcs can all take back.</summary>
    [MethodImpl(Compile.Hot)]
    public void TakeBack(Span<long> flows, Storage storage)
    {
        using var scratch = storage.Open();
        var excess = scratch.Allocate<long>(Graph.NodeCount);
        Graph.Excess.AsSpan().CopyTo(excess);
        for (var arc = 0; arc < flows.Length; arc++)
        {
            if (flows[arc] != 0 && IsOutside(arc) && !(IsTerminal(tails[arc]) && IsTerminal(heads[arc])))
            {
                var (node, sign) = IsTerminal(tails[arc]) ? (heads[arc], 1) : (tails[arc], -1);
                var inflow = sign * flows[arc];
                var unused = Math.Clamp(excess[node], Math.Min(0, inflow), Math.Max(0, inflow));
                excess[node] -= unused;
                flows[arc] -= sign * unused;
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private bool IsTerminal(int node) => node == Source | node == Sink;

    [MethodImpl(Compile.Inline)]
    private bool IsOutside(int arc) => IsTerminal(tails[arc]) | IsTerminal(heads[arc]) | tails[arc] == heads[arc];

    /// <summary>An outside arc is full out of the source and into the sink.</summary>
    [MethodImpl(Compile.Inline)]
    private long FullFlow(int arc) =>
        tails[arc] == heads[arc] ? 0
        : tails[arc] == Source || heads[arc] == Sink ? forward[arc]
        : -backward[arc];

    /// <summary>An outside arc carries so much more.</summary>
    private void Supply(int arc, long flow)
    {
        var (node, amount) = IsTerminal(tails[arc]) ? (heads[arc], flow) : (tails[arc], -flow);
        if (!IsTerminal(node))
        {
            Supplies[node] += amount;
            AddExcess(node, amount);
        }
    }

    private void AddExcess(int node, long amount)
    {
        if (Trees is null)
        {
            Graph.Excess[node] += amount;
        }
        else if (!Trees.AddExcess(node, amount))
        {
            Trees = null;
        }
    }

    private void SetEdge(int tail, int head, int slot, long ahead, long behind)
    {
        if (!Graph.Holds(ahead + behind))
        {
            Graph.Widen();
        }

        Graph.SetEdge(tail, head, slot, Graph.Opposite(slot), ahead, behind);
        changes[slot] = ResidualGraph.Changed;
    }

    /// <summary>Gives an edge its capacities with no flow, or closes it.</summary>
    [MethodImpl(Compile.Inline)]
    private void Empty(int slot)
    {
        var (leader, ahead, behind) = (leaders[slot], 0L, 0L);
        for (var arc = IsOutside(leader) ? -1 : leader; arc >= 0; arc = next[arc])
        {
            ahead += tails[arc] == tails[leader] ? forward[arc] : backward[arc];
            behind += tails[arc] == tails[leader] ? backward[arc] : forward[arc];
        }

        changes[slot] = 0;
        SetEdge(tails[leader], heads[leader], marks[leader], ahead, behind);
    }

    /// <summary>Each arc takes what it can of the edge's flow. Returns whether there is any.</summary>
    [MethodImpl(Compile.Inline)]
    private bool ReportEdge(int leader, StandingCertificate certificate)
    {
        var (flow, isOutside) = (-Graph.Residual(marks[leader]), IsOutside(leader));
        for (var arc = leader; arc >= 0; arc = next[arc])
        {
            flow += tails[arc] == tails[leader] ? forward[arc] : backward[arc];
        }

        var isUsed = flow != 0;
        for (var arc = leader; arc >= 0; arc = next[arc])
        {
            var sign = tails[arc] == tails[leader] ? 1 : -1;
            var share = isOutside ? FullFlow(arc) : Kernels.Clamp(sign * flow, -backward[arc], forward[arc]);
            flow -= sign * share;
            certificate.ProposeFlow(arc, share);
        }

        return isUsed;
    }
}
