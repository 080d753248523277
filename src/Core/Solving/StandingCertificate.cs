using System.Collections;
using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>
/// The certificate of a network that keeps changing. It holds the capacities as the user set them, and its own copy of
/// a pseudoflow and a cut. An engine only proposes changes to that copy, and what they touch is checked again. So one
/// that forgets a change fails, and cannot pass a wrong answer.
/// </summary>
/// <remarks>
/// The side is the nodes with a positive label. It is a minimum cut if every arc that leaves it is full, and it holds
/// every excess and no deficit. It is the smallest if each of its other nodes has a residual arc from a lower label,
/// since the source or an excess then reaches them all. Sums are checked for overflow.
/// </remarks>
internal sealed class StandingCertificate
{
    /// <summary>With more than one in so many nodes to check, a sweep over all arcs is quicker.</summary>
    private const int NodesPerChange = 16;

    private readonly List<int> changedArcs = [];
    private readonly List<int> relabelled = [];
    private readonly List<int> suspects = [];
    private int[] tails = [];
    private int[] heads = [];
    private long[] capacities = [];
    private long[] reverseCapacities = [];
    private long[] flows = [];
    private long[] inflows = [];
    private long[] sums = [];
    private int[] labels = [];

    /// <summary>For each node, whether a residual arc from a lower label has been seen.</summary>
    private bool[] isHeld = [];
    private Adjacency? rows;
    private bool needsSweep;

    /// <summary>The sum of all positive inflows.</summary>
    private long stranded;

    public int NodeCount { get; private set; }

    public int ArcCount { get; private set; }

    public int Source { get; private set; }

    public int Sink { get; private set; }

    /// <summary>The network as it stands. It shares the arrays, so the next change alters it.</summary>
    public Network Network => new(NodeCount, Source, Sink, new(ArcCount, tails, heads, capacities, reverseCapacities));

    /// <summary>Longer than the arcs, and only for reading.</summary>
    public long[] Flows => flows;

    public ReadOnlySpan<int> Labels => labels.AsSpan(0, NodeCount);

    public BitArray Side { get; } = new(0);

    /// <summary>
    /// After a check that found no fault, the capacity of the cut: what the source sends, less all excess.
    /// </summary>
    public long Value => -inflows[Source] - (stranded - Math.Max(0, inflows[Source]) - Math.Max(0, inflows[Sink]));

    public void Load(Network network)
    {
        (NodeCount, ArcCount, Source, Sink) = (network.NodeCount, network.ArcCount, network.Source, network.Sink);
        (tails, heads) = network.Ends;
        network.Capacities.CopyTo(Reused.Zeros(ref capacities, ArcCount));
        network.ReverseCapacities.CopyTo(Reused.Zeros(ref reverseCapacities, ArcCount));
        Reused.Zeros(ref flows, ArcCount);
        Reused.Zeros(ref inflows, NodeCount);
        Reused.Zeros(ref labels, NodeCount);
        Reused.Zeros(ref isHeld, NodeCount);
        Side.Length = NodeCount;
        Side.SetAll(false);
        (rows, stranded, needsSweep) = (null, 0, true);
    }

    public (long Forward, long Reverse) CapacityOf(int arc) => (capacities[arc], reverseCapacities[arc]);

    public void SetCapacity(int arc, long capacity, long reverseCapacity)
    {
        (capacities[arc], reverseCapacities[arc]) = (capacity, reverseCapacity);
        Note(changedArcs, arc);
    }

    public void SetTerminals(int source, int sink)
    {
        foreach (var node in (source, sink) == (Source, Sink) ? [] : (ReadOnlySpan<int>)[Source, Sink, source, sink])
        {
            Note(relabelled, node);
        }

        (Source, Sink) = (source, sink);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ProposeFlow(int arc, long flow)
    {
        if (flow - flows[arc] is not 0 and var change)
        {
            flows[arc] = flow;
            Receive(tails[arc], -change);
            Receive(heads[arc], change);
            Note(changedArcs, arc);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ProposeLabel(int node, int label)
    {
        if (label > 0 != labels[node] > 0)
        {
            Side[node] = label > 0;
        }

        labels[node] = label;
        Note(relabelled, node);
    }

    /// <summary>The first fault, or null if the side is the smallest of any minimum cut.</summary>
    public CertificateFault? Check()
    {
        var fault =
            labels[Source] <= 0 || labels[Sink] > 0 ? new(FaultKind.NotACut, -1, 0, 0)
            : needsSweep ? Sweep()
            : CheckChanges();
        changedArcs.Clear();
        relabelled.Clear();
        needsSweep = fault is not null;
        return fault;
    }

    /// <summary>Checks a whole flow of the network as it stands.</summary>
    public CertificateFault? CheckFlow(long value, ReadOnlySpan<long> whole)
    {
        Reused.Zeros(ref sums, NodeCount);
        return Certificate.CheckFlow(Network, value, whole, sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Receive(int node, long amount)
    {
        var before = inflows[node];
        stranded += Math.Max(0, inflows[node] = before + amount) - Math.Max(0, before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(List<int> changes, int index)
    {
        if (!needsSweep)
        {
            changes.Add(index);
            needsSweep = changes.Count > NodeCount / NodesPerChange;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CertificateFault? Sweep()
    {
        isHeld.AsSpan(0, NodeCount).Clear();
        for (var arc = 0; arc < ArcCount; arc++)
        {
            if (!Inspect(arc))
            {
                return FaultAt(arc);
            }
        }

        for (var node = 0; node < NodeCount; node++)
        {
            if (!IsSound(node))
            {
                return FaultOf(node);
            }
        }

        return null;
    }

    /// <summary>A node may have leaned on any arc that has changed, and on any neighbour whose label has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CertificateFault? CheckChanges()
    {
        rows ??= new(NodeCount, tails.AsSpan(0, ArcCount), heads.AsSpan(0, ArcCount));
        suspects.Clear();
        foreach (var node in relabelled)
        {
            Suspect(node);
            foreach (var (crossing, neighbour) in rows.Exits(node))
            {
                Suspect(neighbour);
                changedArcs.Add(crossing / 2);
            }
        }

        foreach (var arc in changedArcs)
        {
            Suspect(tails[arc]);
            Suspect(heads[arc]);
        }

        foreach (var arc in changedArcs)
        {
            if (!Inspect(arc))
            {
                return FaultAt(arc);
            }
        }

        foreach (var node in suspects)
        {
            foreach (var (crossing, _) in IsSound(node) ? [] : rows.Exits(node))
            {
                Inspect(crossing / 2);
            }

            if (!IsSound(node))
            {
                return FaultOf(node);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Suspect(int node)
    {
        isHeld[node] = false;
        suspects.Add(node);
    }

    /// <summary>
    /// Whether an arc's flow fits it and the cut. Notes which of its ends it holds on the source side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Inspect(int arc)
    {
        var (tail, head, flow) = (tails[arc], heads[arc], flows[arc]);
        var (atTail, atHead, most, least) = (labels[tail], labels[head], capacities[arc], -reverseCapacities[arc]);
        var (forwards, backwards) = ((atTail > 0) & (flow < most), (atHead > 0) & (flow > least));
        isHeld[head] |= forwards & (atTail < atHead);
        isHeld[tail] |= backwards & (atHead < atTail);
        return (flow <= most) & (flow >= least) & !(forwards & (atHead <= 0)) & !(backwards & (atTail <= 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSound(int node) =>
        (labels[node] > 0 ? inflows[node] > 0 || (inflows[node] == 0 && isHeld[node]) : inflows[node] <= 0)
        || node == Source
        || node == Sink;

    private CertificateFault FaultAt(int arc)
    {
        var (flow, most, least) = (flows[arc], capacities[arc], -reverseCapacities[arc]);
        return flow > most || flow < least
            ? new(FaultKind.Capacity, arc, flow, flow < least ? least : most)
            : new(FaultKind.OpenArc, arc, labels[tails[arc]] > 0 ? (Int128)most - flow : (Int128)flow - least, 0);
    }

    private CertificateFault FaultOf(int node) =>
        new(inflows[node] == 0 ? FaultKind.NotSmallest : FaultKind.WrongSide, node, inflows[node], 0);
}
