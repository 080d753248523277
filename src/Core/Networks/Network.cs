using System.Diagnostics.CodeAnalysis;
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
    private readonly long[]? copies;

    /// <summary>Takes over arrays that the caller has validated. Entries past the arc count are ignored.</summary>
    internal Network(int nodeCount, int source, int sink, ArcColumns arcs)
    {
        NodeCount = nodeCount;
        Source = source;
        Sink = sink;
        (ArcCount, tails, heads, capacities, reverseCapacities, copies) = arcs;
    }

    /// <summary>The number of nodes, at least 2.</summary>
    public int NodeCount { get; }

    /// <summary>The number of arcs.</summary>
    public int ArcCount { get; }

    /// <summary>The node that the flow leaves.</summary>
    public int Source { get; }

    /// <summary>The node that the flow reaches; never the source.</summary>
    public int Sink { get; }

    /// <summary>The arcs, in the order they were added.</summary>
    public IReadOnlyList<Arc> Arcs => field ??= new ListView<Arc>(ArcCount, GetArc);

    /// <summary>The arrays behind <see cref="Tails"/> and <see cref="Heads"/>, which must not be changed.</summary>
    internal (int[] Tails, int[] Heads) Ends => (tails, heads);

    internal ReadOnlySpan<int> Tails => tails.AsSpan(0, ArcCount);

    internal ReadOnlySpan<int> Heads => heads.AsSpan(0, ArcCount);

    internal ReadOnlySpan<long> Capacities => capacities.AsSpan(0, ArcCount);

    /// <summary>Empty if all arcs are directed.</summary>
    internal ReadOnlySpan<long> ReverseCapacities =>
        reverseCapacities is null ? [] : reverseCapacities.AsSpan(0, ArcCount);

    /// <summary>Whether every arc has the same capacity both ways.</summary>
    internal bool IsUndirected => reverseCapacities is not null && Capacities.SequenceEqual(ReverseCapacities);

    /// <summary>Whether some arc stands for a bundle of parallel ones. See <see cref="Copies"/>.</summary>
    internal bool HasBundles => copies is not null;

    /// <summary>Returns an arc, by its number from 0 to <see cref="ArcCount"/> − 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no arc of that number.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arc GetArc(int index)
    {
        if (index < 0 || index >= ArcCount)
        {
            ThrowNoArc(index);
        }

        return new(tails[index], heads[index], capacities[index], ReverseCapacity(index));
    }

    internal long ReverseCapacity(int arc) => reverseCapacities is null ? 0 : reverseCapacities[arc];

    /// <summary>
    /// How many equal parallel arcs this one stands for. Its capacities and its flow are their totals, so only an
    /// engine whose steps depend on the number of arcs needs to ask.
    /// </summary>
    internal long Copies(int arc) => copies is null ? 1 : Math.Max(1, copies[arc]);

    /// <summary>The cut whose source side is the source alone.</summary>
    internal bool[] SourceAlone()
    {
        var side = new bool[NodeCount];
        side[Source] = true;
        return side;
    }

    /// <summary>Every arc turned round, and the terminals exchanged. The same flows serve for both.</summary>
    internal Network Reversed() =>
        new(NodeCount, Sink, Source, new(ArcCount, heads, tails, capacities, reverseCapacities, copies));

    /// <summary>The same arcs, each with its capacity in both directions.</summary>
    internal Network AsUndirected() =>
        new(NodeCount, Source, Sink, new(ArcCount, tails, heads, capacities, capacities, copies));

    /// <summary>The same arcs with other capacities, none of them negative. A bundle becomes one arc.</summary>
    internal Network WithCapacities(long[] forward, long[]? reverse) =>
        new(NodeCount, Source, Sink, new(ArcCount, tails, heads, forward, reverse));

    [DoesNotReturn]
    private void ThrowNoArc(int index) =>
        throw new ArgumentOutOfRangeException(
            nameof(index),
            index,
            $"The network has {ArcCount} arcs, numbered from 0."
        );
}
