namespace ElectricalFlow;

/// <summary>
/// Arcs as users state them, which is more than an engine takes: capacities can be infinite, fractions or wider than 64
/// bits, and an arc can have a lower bound instead of a reverse capacity.
/// </summary>
internal sealed partial class ArcTable(int nodeCount = 0)
{
    public int NodeCount { get; set; } = nodeCount;

    /// <summary>A reader that fills the arrays itself sets this.</summary>
    public int Count { get; set; }

    public int[] Tails { get; private set; } = [];

    public int[] Heads { get; private set; } = [];

    public AmountColumn Capacities { get; private init; } = new();

    public AmountColumn ReverseCapacities { get; private set; } = new();

    public AmountColumn LowerBounds { get; private init; } = new();

    /// <summary>
    /// How many equal parallel arcs each row stands for, with 0 for one. The row's amounts are their totals.
    /// </summary>
    public AmountColumn Copies { get; private init; } = new();

    public bool IsNarrow => Capacities.IsNarrow && ReverseCapacities.IsNarrow;

    public bool HasInfiniteArcs => Capacities.HasInfinite || ReverseCapacities.HasInfinite;

    /// <summary>A unit of which 1 and all amounts are multiples.</summary>
    public NumberUnit Unit => Capacities.Unit.Common(ReverseCapacities.Unit).Common(LowerBounds.Unit);

    public static ArcTable Of(Network network)
    {
        var table = new ArcTable(network.NodeCount);
        table.Reserve(network.ArcCount);
        for (var arc = 0; arc < network.ArcCount; arc++)
        {
            table.Add(network.Tails[arc], network.Heads[arc], network.Capacities[arc], network.ReverseCapacity(arc));
            table.Copies[arc] = network.HasBundles ? network.Copies(arc) : 0;
        }

        return table;
    }

    /// <summary>Shares the ends of arcs whose amounts are kept elsewhere.</summary>
    public static ArcTable OfEnds(int nodeCount, int count, (int[] Tails, int[] Heads) ends) =>
        new(nodeCount)
        {
            Count = count,
            Tails = ends.Tails,
            Heads = ends.Heads,
        };

    public ArcTable Copy(CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var copy = new ArcTable(NodeCount)
        {
            Count = Count,
            Tails = Tails[..Count],
            Heads = Heads[..Count],
            Capacities = Capacities.Copy(Count),
            ReverseCapacities = ReverseCapacities.Copy(Count),
            LowerBounds = LowerBounds.Copy(Count),
            Copies = Copies.Copy(Count),
        };
        copy.Capacities.Reserve(Count);
        return copy;
    }

    public int Add(
        int tail,
        int head,
        ExactNumber capacity,
        ExactNumber reverseCapacity,
        ExactNumber lowerBound = default
    )
    {
        ReverseCapacities[Count] = reverseCapacity;
        LowerBounds[Count] = lowerBound;
        return Add(tail, head, capacity);
    }

    public int Add(int tail, int head, ExactNumber capacity)
    {
        if (Count == Tails.Length)
        {
            Reserve((int)Math.Clamp(2L * Count, 16, Array.MaxLength));
        }

        NodeCount = Math.Max(NodeCount, Math.Max(tail, head) + 1);
        Tails[Count] = tail;
        Heads[Count] = head;
        Capacities[Count] = capacity;
        return Count++;
    }

    public void Reserve(int count)
    {
        if (count > Tails.Length)
        {
            var (tails, heads) = (Tails, Heads);
            Array.Resize(ref tails, count);
            Array.Resize(ref heads, count);
            (Tails, Heads) = (tails, heads);
            Capacities.Reserve(count);
        }
    }

    /// <summary>
    /// The least flow that an arc may carry; minus <see cref="ExactNumber.Infinity"/> when there is none.
    /// </summary>
    public ExactNumber Least(int arc) =>
        LowerBounds.IsEmpty ? -ReverseCapacities[arc] : LowerBounds[arc] - ReverseCapacities[arc];

    public long CopiesOf(int arc) => arc < Copies.Counts.Length ? Math.Max(1, Copies.Counts[arc]) : 1;

    /// <summary>Where a crossing starts. Crossing 2e passes arc e forwards, and 2e+1 backwards.</summary>
    public int Start(int crossing) => (crossing % 2 == 0 ? Tails : Heads)[crossing / 2];

    public int End(int crossing) => Start(crossing ^ 1);

    public ExactNumber Capacity(int crossing) => (crossing % 2 == 0 ? Capacities : ReverseCapacities)[crossing / 2];

    /// <summary>The crossings that are open, or all, by the node where they start.</summary>
    public Adjacency ByNode(bool[]? isOpen = null) =>
        new(NodeCount, Tails.AsSpan(0, Count), Heads.AsSpan(0, Count), isOpen);

    /// <summary>Gives every arc its capacity in both directions. No arc may be added afterwards.</summary>
    public void MakeUndirected() => ReverseCapacities = Capacities;

    /// <summary>Shares the arrays of a narrow table. Lower bounds are left out.</summary>
    public Network AsNetwork(int source, int sink) =>
        new(
            NodeCount,
            source,
            sink,
            new(Count, Tails, Heads, Capacities.Counts, Shared(ReverseCapacities), Shared(Copies))
        );

    /// <summary>
    /// The network in which each capacity is replaced by a count of the unit. A bundle whose arcs that would change
    /// becomes one arc.
    /// </summary>
    public Network AsNetwork(
        int source,
        int sink,
        NumberUnit unit,
        Func<ExactNumber, long> count,
        CancellationToken cancellationToken
    )
    {
        var capacities = Counted(Capacities);
        var reverse = ReverseCapacities == Capacities ? capacities : null;
        reverse ??= ReverseCapacities.IsEmpty ? null : Counted(ReverseCapacities);
        var copies = Copies.IsEmpty ? null : Enumerable.Range(0, Count).Select(KeptCopies).ToArray();
        return new Network(NodeCount, source, sink, new(Count, Tails, Heads, capacities, reverse, copies));

        long[] Counted(AmountColumn column)
        {
            var counts = new long[Count];
            for (var arc = 0; arc < Count; arc++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                counts[arc] = count(column[arc]);
            }

            return counts;
        }

        long KeptCopies(int arc) =>
            CopiesOf(arc) is var stated
            && Divides(stated, capacities[arc], Capacities[arc])
            && Divides(stated, reverse?[arc] ?? 0, ReverseCapacities[arc])
                ? stated
                : 1;

        bool Divides(long parts, long counted, ExactNumber total) =>
            counted % parts == 0 && new ExactNumber(counted, unit) == total;
    }

    private long[]? Shared(AmountColumn column)
    {
        if (column.IsEmpty)
        {
            return null;
        }

        column.Reserve(Count);
        return column.Counts;
    }
}
