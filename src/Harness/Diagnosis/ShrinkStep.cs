namespace ElectricalFlow.Harness;

/// <summary>
/// A way to make a network smaller that applies to any run of its parts, so that a large network can lose half of them
/// at once. Parts gives their number, and Apply takes the first part of the run and its length.
/// </summary>
internal sealed record ShrinkStep(Func<ArcList, int> Parts, Func<ArcList, int, int, ArcList> Apply)
{
    public static IReadOnlyList<ShrinkStep> OfArcs { get; } =
    [
        new(network => network.Arcs.Count, (network, start, count) => network.Remove(start, count)),
        new(network => network.Arcs.Count, Contract),
    ];

    /// <summary>The boldest first.</summary>
    public static IReadOnlyList<ShrinkStep> All { get; } =
    [
        new(
            network => network.Edits.Count,
            (network, start, count) =>
                network with
                {
                    Edits = [.. network.Edits.Take(start), .. network.Edits.Skip(start + count)],
                }
        ),
        new(InnerNodes, RemoveNodes),
        new(InnerNodes, MergeIntoTerminal),
        new(network => CrossArcs(network).Count, RemoveCrossArcs),
        .. OfArcs,
    ];

    public static ArcList MergeParallelArcs(ArcList network)
    {
        var merged =
            from arc in network.Arcs
            group arc by (arc.Tail, arc.Head) into parallel
            let total = parallel.Aggregate(Int128.Zero, (sum, arc) => sum + arc.Capacity)
            select parallel.First() with
            {
                Capacity = long.CreateSaturating(total),
            };
        return network with { Arcs = [.. merged] };
    }

    private static int InnerNodes(ArcList network) => network.NodeCount - 2;

    /// <summary>Depth-first order keeps a branch together, however its nodes are numbered.</summary>
    private static ArcList RemoveNodes(ArcList network, int start, int count)
    {
        var gone = SearchOrder(network, depthFirst: true).Skip(start).Take(count).ToHashSet();
        return network.Where(arc => !gone.Contains(arc.Tail) && !gone.Contains(arc.Head)).DropUnused(gone);
    }

    /// <summary>Thins a network out and leaves every node within reach, which a long path needs.</summary>
    private static ArcList RemoveCrossArcs(ArcList network, int start, int count) =>
        network.Select(Enumerable.Range(0, network.Arcs.Count).Except(CrossArcs(network).Skip(start).Take(count)));

    /// <summary>The arcs into a node that a breadth-first search from the source has reached by another.</summary>
    private static List<int> CrossArcs(ArcList network)
    {
        var leaving = Enumerable.Range(0, network.Arcs.Count).ToLookup(arc => network.Arcs[arc].Tail);
        var reached = new HashSet<int> { network.Source };
        var pending = new Queue<int>(reached);
        var cross = new List<int>();
        while (pending.TryDequeue(out var node))
        {
            foreach (var arc in leaving[node])
            {
                if (reached.Add(network.Arcs[arc].Head))
                {
                    pending.Enqueue(network.Arcs[arc].Head);
                }
                else
                {
                    cross.Add(arc);
                }
            }
        }

        return cross;
    }

    /// <summary>Cuts a deep network short: the layers at either end become a terminal.</summary>
    private static ArcList MergeIntoTerminal(ArcList network, int start, int count)
    {
        if (start > 0 && start + count < InnerNodes(network))
        {
            return network;
        }

        var gone = SearchOrder(network, depthFirst: false).Skip(start).Take(count).ToHashSet();
        var terminal = start == 0 ? network.Source : network.Sink;
        return Merge(network, node => gone.Contains(node) ? terminal : node);
    }

    /// <summary>Removing an arc of a path ends the flow; merging its ends only shortens the path.</summary>
    private static ArcList Contract(ArcList network, int start, int count)
    {
        var joined = new Partition(network.NodeCount);
        bool IsTerminal(int node) => node == network.Source || node == network.Sink;
        foreach (var arc in network.Arcs.Skip(start).Take(count))
        {
            var tail = joined.Leader(arc.Tail);
            var head = joined.Leader(arc.Head);
            if (!IsTerminal(head))
            {
                joined.Join(tail, head);
            }
            else if (!IsTerminal(tail))
            {
                joined.Join(head, tail);
            }
        }

        return Merge(network, joined.Leader);
    }

    /// <summary>Moves each node to another, and drops the loops that this makes.</summary>
    private static ArcList Merge(ArcList network, Func<int, int> into) =>
        network
            .Where(arc => arc.Tail == arc.Head || into(arc.Tail) != into(arc.Head))
            .MapNodes(into)
            .DropUnused([.. Enumerable.Range(0, network.NodeCount).Where(node => into(node) != node)]);

    /// <summary>The nodes other than the terminals, as a search from the source meets them; then the rest.</summary>
    private static IEnumerable<int> SearchOrder(ArcList network, bool depthFirst)
    {
        var neighbours = network
            .Arcs.Select(arc => (From: arc.Tail, To: arc.Head))
            .Concat(network.Arcs.Select(arc => (From: arc.Head, To: arc.Tail)))
            .ToLookup(pair => pair.From, pair => pair.To);
        var seen = new bool[network.NodeCount];
        seen[network.Sink] = true;
        var pending = new LinkedList<int>([network.Source, .. Enumerable.Range(0, network.NodeCount)]);
        var found = new LinkedList<int>();
        while ((found.First ?? pending.First) is { Value: var node } first)
        {
            first.List!.RemoveFirst();
            if (seen[node])
            {
                continue;
            }

            seen[node] = true;
            if (node != network.Source)
            {
                yield return node;
            }

            foreach (var next in neighbours[node].Where(next => !seen[next]))
            {
                _ = depthFirst ? found.AddFirst(next) : found.AddLast(next);
            }
        }
    }
}
