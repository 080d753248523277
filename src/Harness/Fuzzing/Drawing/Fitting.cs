namespace ElectricalFlow.Harness;

/// <summary>
/// Makes a drawn network fit what was asked for. Nearly every large random network has a parallel arc somewhere, so
/// drawing again until one fits would never end.
/// </summary>
internal static class Fitting
{
    public static ArcList Without(CaseTags tags, ArcList network)
    {
        if (tags.HasFlag(CaseTags.AntiparallelArcs))
        {
            network = network with { Undirected = false };
        }

        if ((tags & (CaseTags.SelfLoops | CaseTags.ParallelArcs | CaseTags.AntiparallelArcs)) != CaseTags.None)
        {
            network = WithoutArcs(tags, network);
        }

        network = tags.HasFlag(CaseTags.ZeroCapacity)
            ? network.MapCapacities(capacity => Math.Max(1, capacity))
            : network;
        network = tags.HasFlag(CaseTags.Disconnected) ? Connected(network) : network;
        if (tags.HasFlag(CaseTags.Large) && network.NodeCount > Tagging.LargeSize)
        {
            network = network.Compact();
        }

        return (tags & Tagging.NumberLimits) == CaseTags.None ? network : WithSumsUpTo(Tagging.MostSum(tags), network);
    }

    /// <summary>Drops the last arcs, or adds a path that touches nothing.</summary>
    public static ArcList Within(SizeRange sizes, ArcList network)
    {
        var missing = sizes.Least - network.Arcs.Count;
        if (missing <= 0)
        {
            return network.Arcs.Count <= sizes.Most ? network : network.Select(Enumerable.Range(0, sizes.Most));
        }

        var path = Enumerable.Range(network.NodeCount, missing).Select(node => new Arc(node, node + 1, 1));
        return (network with { NodeCount = network.NodeCount + missing + 1 }).Add([.. path]);
    }

    /// <summary>Scales capacities down until no node has more than this into it or out of it. None becomes 0.</summary>
    public static ArcList WithSumsUpTo(long most, ArcList network)
    {
        var largest = Tagging.LargestSum(network.Peak().ToNetwork());
        var divisor = (largest / Math.Max(1, most - (2L * network.Arcs.Count))) + 1;
        return largest <= most
            ? network
            : network.MapCapacities(capacity => (long)((capacity + divisor - 1) / divisor));
    }

    /// <summary>Adds each opposite arc that is missing.</summary>
    public static ArcList Symmetric(ArcList network) =>
        network.Add([
            .. network
                .Arcs.Select(arc => new Arc(arc.Head, arc.Tail, arc.Capacity))
                .ExceptBy(network.Arcs.Select(arc => (arc.Tail, arc.Head)), arc => (arc.Tail, arc.Head)),
        ]);

    /// <summary>The new arcs run from a tail to heads and lone nodes, so a bipartite graph stays one.</summary>
    private static ArcList Connected(ArcList network)
    {
        var (joined, anchor) = (new Partition(network.NodeCount), network.Arcs is [var first, ..] ? first.Tail : 0);
        network.Arcs.ToList().ForEach(arc => joined.Join(arc.Tail, arc.Head));
        var ends = network.Arcs.Select(arc => arc.Head).Concat(Enumerable.Range(0, network.NodeCount));
        return network.Add([.. ends.Where(node => joined.Join(anchor, node)).Select(node => new Arc(anchor, node, 1))]);
    }

    private static ArcList WithoutArcs(CaseTags tags, ArcList network)
    {
        var seen = new HashSet<(int, int)>();
        var kept = new List<int>();
        foreach (var (index, (tail, head, _, _)) in network.Arcs.Index())
        {
            var opposite = network.Undirected ? CaseTags.ParallelArcs : CaseTags.AntiparallelArcs;
            var unwanted =
                (tail == head && tags.HasFlag(CaseTags.SelfLoops))
                || (tags.HasFlag(CaseTags.ParallelArcs) && seen.Contains((tail, head)))
                || (tags.HasFlag(opposite) && seen.Contains((head, tail)));
            if (!unwanted)
            {
                seen.Add((tail, head));
                kept.Add(index);
            }
        }

        return network.Select(kept);
    }
}
