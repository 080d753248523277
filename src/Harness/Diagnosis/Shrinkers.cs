namespace ElectricalFlow.Harness;

/// <summary>
/// The candidates for a smaller network, by arcs, then nodes, then capacities. They are few, because trying one may
/// start a process.
/// </summary>
internal static class Shrinkers
{
    /// <summary>Up to this many arcs, each one is tried alone. Above it, only runs of them are.</summary>
    public const int FewArcs = 300;

    private static readonly long[] Landmarks =
    [
        1,
        2,
        1L << 30,
        int.MaxValue,
        1L << 31,
        1L << 32,
        1L << 53,
        (1L << 53) + 1,
        1L << 62,
    ];

    /// <summary>The candidates in the form that FsCheck asks for.</summary>
    public static IEnumerable<ArcList> Smaller(ArcList network)
    {
        var runs =
            from step in ShrinkStep.All
            from length in Lengths(step, network)
            from run in Enumerable.Range(0, (step.Parts(network) + length - 1) / length)
            select step.Apply(network, run * length, length);
        return runs.Concat(LowerCapacities(network)).Where(candidate => IsSmaller(candidate, network));
    }

    public static bool IsSmaller(ArcList candidate, ArcList network) => Size(candidate).CompareTo(Size(network)) < 0;

    /// <summary>All capacities at once, and then each alone.</summary>
    public static IEnumerable<ArcList> LowerCapacities(ArcList network)
    {
        var clipped = Lower(network.LargestCapacity)
            .Select(limit => network.MapCapacities(capacity => Math.Min(capacity, limit)));
        var indices = Enumerable.Range(0, network.Arcs.Count <= FewArcs ? network.Arcs.Count : 0);
        var alone =
            from index in indices
            from lower in Lower(network.Arcs[index].Capacity)
            select network.Change(index, arc => arc with { Capacity = lower });
        var fewerCopies =
            from index in indices
            from lower in Lower(network.CopiesOf(index))
            select network.WithCopies(index, lower);
        var edited =
            from edit in network.Edits.Index()
            from lower in Lower(edit.Item.Capacity)
            select network with
            {
                Edits =
                [
                    .. network.Edits.Select(
                        (other, index) => index == edit.Index ? other with { Capacity = lower } : other
                    ),
                ],
            };
        return clipped.Concat(Coarser(network)).Concat(alone).Concat(fewerCopies).Concat(edited);
    }

    private static IEnumerable<int> Lengths(ShrinkStep step, ArcList network)
    {
        for (var length = (step.Parts(network) + 1) / 2; length > 0; length /= 2)
        {
            yield return length;
        }
    }

    private static (int Arcs, int Nodes, Int128 Capacity) Size(ArcList network)
    {
        var capacity = network.Edits.Select(edit => (Int128)edit.Capacity).Sum();
        foreach (var (index, arc) in network.Arcs.Index())
        {
            capacity += (Int128)arc.Capacity * network.CopiesOf(index);
        }

        return (network.Arcs.Count + network.Edits.Count, network.NodeCount, capacity);
    }

    /// <summary>Keeps the capacities' proportions: they lose their last decimal, or are halved.</summary>
    private static IEnumerable<ArcList> Coarser(ArcList network)
    {
        if (network.Places > 0)
        {
            yield return network.MapCapacities(capacity => capacity / 10) with
            {
                Places = network.Places - 1,
            };
        }

        yield return network.MapCapacities(capacity => capacity - (capacity / 2));
    }

    /// <summary>Dropping half of the bits gets down in a few steps, where halving would take dozens.</summary>
    private static IEnumerable<long> Lower(long capacity)
    {
        long[] steps =
        [
            capacity >> (int)(long.Log2(capacity) / 2),
            capacity >> 4,
            capacity / 2,
            capacity <= 16 ? capacity - 1 : 16,
        ];
        return Landmarks.Union(steps).Where(lower => lower > 0 && lower < capacity).Order();
    }
}
