using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>
/// Collects arcs for a <see cref="Network"/>. Parallel, antiparallel and zero arcs and self loops are allowed.
/// </summary>
public sealed class NetworkBuilder
{
    private int[] tails = [];
    private int[] heads = [];
    private long[] capacities = [];
    private long[]? reverseCapacities;
    private long[]? copies;

    /// <summary>
    /// Starts with the given number of nodes. An arc that names a later node adds the nodes up to it.
    /// </summary>
    public NetworkBuilder(int nodeCount = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodeCount);
        NodeCount = nodeCount;
    }

    /// <summary>The number of nodes so far.</summary>
    public int NodeCount { get; private set; }

    /// <summary>The number of arcs so far.</summary>
    public int ArcCount { get; private set; }

    /// <summary>Adds a node and returns its number.</summary>
    public int AddNode() => NodeCount++;

    /// <summary>Adds an arc and returns its number. For an undirected edge, give the same capacity twice.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A node or a capacity is negative.</exception>
    public int AddArc(int tail, int head, long capacity, long reverseCapacity = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(tail);
        ArgumentOutOfRangeException.ThrowIfNegative(head);
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        ArgumentOutOfRangeException.ThrowIfNegative(reverseCapacity);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(tail, Array.MaxLength);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(head, Array.MaxLength);
        if (ArcCount == tails.Length)
        {
            Reserve((int)Math.Clamp(2L * ArcCount, 16, Array.MaxLength));
        }

        NodeCount = Math.Max(NodeCount, Math.Max(tail, head) + 1);
        tails[ArcCount] = tail;
        heads[ArcCount] = head;
        capacities[ArcCount] = capacity;
        if (reverseCapacity != 0)
        {
            (reverseCapacities ??= new long[tails.Length])[ArcCount] = reverseCapacity;
        }

        return ArcCount++;
    }

    /// <summary>
    /// Adds an arc for each entry, and returns the number of the first. The reverse capacities may be left out.
    /// </summary>
    /// <exception cref="ArgumentException">The lengths differ, or an entry is negative. No arc is added
    /// then.</exception>
    public int AddArcs(
        ReadOnlySpan<int> tails,
        ReadOnlySpan<int> heads,
        ReadOnlySpan<long> capacities,
        ReadOnlySpan<long> reverseCapacities = default
    )
    {
        var first = ArcCount;
        NodeCount = Math.Max(NodeCount, ArcSpans.Validate(tails, heads, capacities, reverseCapacities));
        Reserve(ArcSpans.Room(first, tails.Length, this.tails.Length));
        tails.CopyTo(this.tails.AsSpan(first));
        heads.CopyTo(this.heads.AsSpan(first));
        capacities.CopyTo(this.capacities.AsSpan(first));
        if (reverseCapacities.ContainsAnyExcept(0))
        {
            reverseCapacities.CopyTo((this.reverseCapacities ??= new long[this.tails.Length]).AsSpan(first));
        }

        ArcCount += tails.Length;
        return first;
    }

    /// <summary>Returns the network of the arcs so far. Arcs added later do not change it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A terminal is not a node, or the two are the same.</exception>
    public Network Build(int source, int sink)
    {
        RequireTerminals(source, sink, NodeCount);

        // The builder only appends, so the network can share its arrays.
        return new Network(NodeCount, source, sink, new(ArcCount, tails, heads, capacities, reverseCapacities, copies));
    }

    /// <summary>Adds one arc that stands for this many equal parallel ones, each of the given capacities.</summary>
    /// <exception cref="OverflowException">Together they pass 2⁶³−1.</exception>
    internal int AddBundle(Arc each, long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var arc = AddArc(each.Tail, each.Head, each.Capacity * count, each.ReverseCapacity * count);
        if (count > 1)
        {
            (copies ??= new long[tails.Length])[arc] = count;
        }

        return arc;
    }

    /// <summary>Makes room for this many arcs in all, so that adding them copies nothing.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is negative.</exception>
    public void Reserve(int arcCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(arcCount);
        if (arcCount <= tails.Length)
        {
            return;
        }

        Array.Resize(ref tails, arcCount);
        Array.Resize(ref heads, arcCount);
        Array.Resize(ref capacities, arcCount);
        if (reverseCapacities is not null)
        {
            Array.Resize(ref reverseCapacities, arcCount);
        }

        if (copies is not null)
        {
            Array.Resize(ref copies, arcCount);
        }
    }

    internal static void RequireTerminals(int source, int sink, int nodeCount)
    {
        RequireNode(source, nodeCount);
        RequireNode(sink, nodeCount);
        if (sink == source)
        {
            throw new ArgumentOutOfRangeException(
                nameof(sink),
                sink,
                "The source and the sink must be different nodes."
            );
        }
    }

    private static void RequireNode(
        int node,
        int nodeCount,
        [CallerArgumentExpression(nameof(node))] string? name = null
    )
    {
        if (node < 0 || node >= nodeCount)
        {
            throw new ArgumentOutOfRangeException(
                name,
                node,
                $"The {name} is no node: the network has {nodeCount} nodes, numbered from 0."
            );
        }
    }
}
