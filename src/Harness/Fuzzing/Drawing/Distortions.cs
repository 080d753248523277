using ElectricalFlow.Generator;

namespace ElectricalFlow.Harness;

/// <summary>Changes to a whole network, each aimed at a limit that solvers tend to have without knowing.</summary>
internal static class Distortions
{
    /// <summary>Raises the capacities, all alike or only some, until the largest nears a power of two.</summary>
    public static ArcList Rescale(SplitMix random, ArcList network)
    {
        var exponent = random.OneIn(2) ? random.Pick(Capacities.CriticalExponents) : (int)random.Between(16, 63);
        var top = long.MaxValue >> (63 - exponent);
        var factor = Math.Max(1, top / Math.Max(1, network.LargestCapacity));
        var share = random.Pick(100, 100, 50, 5);
        var noise = random.Pick(0, 1, factor - 1);
        long Scaled(long capacity) =>
            capacity == 0 || factor == 1 ? capacity : (capacity * factor) - random.Between(0, noise);
        return network.MapCapacities(capacity => random.Percent(share) ? Scaled(capacity) : capacity);
    }

    /// <summary>
    /// Parallel arcs into and out of a new node. Each may be harmless while their sum overflows whatever merges them.
    /// </summary>
    public static ArcList AddParallelArcs(SplitMix random, ArcList network, int arcs, int mostBits)
    {
        var capacity = 1L << random.Below(mostBits + 1);
        var node = network.NodeCount;
        var spread = random.Pick(0, 0, capacity / 2);
        var tail = random.OneIn(3) ? random.Below(node) : network.Source;
        var head = random.OneIn(3) ? random.Below(node) : network.Sink;
        var added = Enumerable
            .Range(0, arcs)
            .Select(arc => arc < arcs / 2 ? new Arc(tail, node, capacity) : new Arc(node, head, capacity))
            .Select(arc => arc with { Capacity = arc.Capacity - random.Between(0, spread) });
        return (network with { NodeCount = node + 1 }).Add([.. added]);
    }

    /// <summary>A new node with arcs from and to nodes all over the network.</summary>
    public static ArcList AddHub(SplitMix random, ArcList network, int arcs)
    {
        var hub = network.NodeCount;
        Arc Spoke()
        {
            var node = random.Below(hub);
            var capacity = network.Arcs.Count > 0 ? random.Pick(network.Arcs).Capacity : 1;
            return random.OneIn(2) ? new Arc(node, hub, capacity) : new Arc(hub, node, capacity);
        }

        return (network with { NodeCount = hub + 1 }).Add([.. Enumerable.Range(0, arcs).Select(_ => Spoke())]);
    }

    /// <summary>
    /// One arc into many narrow branches. If they reach the sink, they make a huge degree and many augmentations. If
    /// they lead nowhere, they flood the queue of every search, to the last one.
    /// </summary>
    public static ArcList AddFan(SplitMix random, ArcList network, int arcs)
    {
        var hub = network.NodeCount;
        var most = random.Pick(1, 1, 3);
        var reachingSink = random.Pick(0, 0, 10, 100, 100);
        var root = random.OneIn(8) ? random.Below(hub) : network.Source;
        List<Arc> added = [new(root, hub, (long)arcs * most)];
        var branch = hub + 1;
        for (; added.Count < arcs; branch++)
        {
            added.Add(new Arc(hub, branch, random.Between(1, most)));
            if (random.Percent(reachingSink))
            {
                added.Add(new Arc(branch, network.Sink, random.Between(1, most)));
            }
        }

        return (network with { NodeCount = branch }).Add([.. added]);
    }

    /// <summary>
    /// Moves the terminals to the ends of chains that hold the whole flow, so that every distance is large.
    /// </summary>
    public static ArcList AddChains(SplitMix random, ArcList network, int arcs)
    {
        var supply = network
            .Arcs.Where(arc => arc.Tail == network.Source || arc.Head == network.Source)
            .Aggregate(Int128.One, (sum, arc) => sum + arc.Capacity);
        var capacity = long.CreateSaturating(supply);
        var before = random.Pick(0, arcs, random.Below(arcs + 1));
        var source = network.Source;
        var sink = network.Sink;
        var added = new List<Arc>();
        for (var node = network.NodeCount; added.Count < arcs; node++)
        {
            if (added.Count < before)
            {
                added.Add(new Arc(node, source, capacity));
                source = node;
            }
            else
            {
                added.Add(new Arc(sink, node, capacity));
                sink = node;
            }
        }

        return (network with { NodeCount = network.NodeCount + arcs, Source = source, Sink = sink }).Add([.. added]);
    }

    /// <summary>Two networks side by side between the same terminals, or one after the other.</summary>
    public static ArcList Join(SplitMix random, ArcList first, ArcList second)
    {
        var inSeries = random.OneIn(3);
        var placed = inSeries
            ? second.Shifted(first.NodeCount, first.Sink, first.NodeCount + second.Sink)
            : second.Shifted(first.NodeCount, first.Source, first.Sink);
        return (first with { NodeCount = placed.NodeCount, Sink = placed.Sink }).Add([.. placed.Arcs]);
    }

    /// <summary>Unused nodes, up to about the next power of two, where a buffer or a narrow id ends.</summary>
    public static ArcList AddUnusedNodes(SplitMix random, ArcList network)
    {
        var count = (2 << int.Log2(network.NodeCount)) + random.Pick(-1, 0, 1, 2);
        var added = count - network.NodeCount;
        return network.MapNodes(node => node + added) with { NodeCount = count };
    }

    /// <summary>
    /// Unused nodes up to about 2¹⁵ or 2¹⁶. Labels start or end at the number of nodes, so they then pass 16 bits.
    /// </summary>
    public static ArcList AmongManyNodes(SplitMix random, ArcList network)
    {
        var count = random.Pick(1 << 15, 1 << 16, 1 << 16) + (int)random.Between(-2, 4);
        var shift = random.Pick(0, count - network.NodeCount);
        return network.MapNodes(node => node + shift) with { NodeCount = count };
    }

    /// <summary>The same problem seen from the sink, since no solver treats both terminals alike.</summary>
    public static ArcList Reverse(ArcList network) =>
        network with
        {
            Source = network.Sink,
            Sink = network.Source,
            Arcs = [.. network.Arcs.Select(arc => arc with { Tail = arc.Head, Head = arc.Tail })],
        };

    public static ArcList ShuffleNodes(SplitMix random, ArcList network)
    {
        var labels = random.Permutation(network.NodeCount);
        return network.MapNodes(node => labels[node]);
    }

    public static ArcList ShuffleArcs(SplitMix random, ArcList network) =>
        network.Select(random.Permutation(network.Arcs.Count));
}
