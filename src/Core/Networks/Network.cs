using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>
/// An immutable maximum-flow instance. Nodes and arcs are numbered from 0. Each arc has two capacities, as in Section 2
/// of the paper: its flow lies between minus the reverse capacity (u⁻) and the capacity (u⁺).
/// Build one with <see cref="NetworkBuilder"/>.
/// </summary>
public sealed class Network
{
    private readonly int[] tails;
    private readonly int[] heads;
    private readonly long[] capacities;
    private readonly long[]? reverseCapacities;

    /// <summary>Takes over arrays that the caller has validated. Entries past the arc count are ignored.</summary>
    internal Network(int nodeCount, int arcCount, int source, int sink, int[] tails, int[] heads, long[] capacities, long[]? reverseCapacities)
    {
        NodeCount = nodeCount;
        ArcCount = arcCount;
        Source = source;
        Sink = sink;
        this.tails = tails;
        this.heads = heads;
        this.capacities = capacities;
        this.reverseCapacities = reverseCapacities;
    }

    /// <summary>The number of nodes, at least 2.</summary>
    public int NodeCount { get; }

    /// <summary>The number of arcs.</summary>
    public int ArcCount { get; }

    /// <summary>The node that the flow leaves.</summary>
    public int Source { get; }

    /// <summary>The node that the flow reaches; never the source.</summary>
    public int Sink { get; }

    internal ReadOnlySpan<int> Tails => tails.AsSpan(0, ArcCount);

    internal ReadOnlySpan<int> Heads => heads.AsSpan(0, ArcCount);

    internal ReadOnlySpan<long> Capacities => capacities.AsSpan(0, ArcCount);

    /// <summary>Whether every arc has the same capacity both ways.</summary>
    internal bool IsUndirected => reverseCapacities is not null && Capacities.SequenceEqual(reverseCapacities.AsSpan(0, ArcCount));

    /// <summary>Returns an arc, by its number from 0 to <see cref="ArcCount"/> − 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arc GetArc(int index) => new(Tails[index], heads[index], capacities[index], ReverseCapacity(index));

    internal long ReverseCapacity(int arc) => reverseCapacities is null ? 0 : reverseCapacities[arc];

    /// <summary>The same arcs, each with its capacity in both directions.</summary>
    internal Network AsUndirected() => WithCapacities(capacities, capacities);

    /// <summary>The same arcs with other capacities, none of them negative.</summary>
    internal Network WithCapacities(long[] forward, long[]? reverse) => new(NodeCount, ArcCount, Source, Sink, tails, heads, forward, reverse);
}
