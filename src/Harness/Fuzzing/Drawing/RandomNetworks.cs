using ElectricalFlow.Generator;

namespace ElectricalFlow.Harness;

/// <summary>
/// Random networks of about a given number of arcs. A solver's slip shows only if it changes the answer, so most of
/// them have many terminal arcs, and a minimum cut that depends on much of the graph.
/// </summary>
internal static class RandomNetworks
{
    /// <summary>A sparse graph, two of whose nodes are the terminals.</summary>
    public static ArcList Plain(SplitMix random, int arcs)
    {
        var graph = Topology.Sparse(random, arcs);
        return new ArcList(graph.NodeCount, 0, graph.NodeCount - 1, WithCapacities(graph, CapacityRule(random)));
    }

    /// <summary>
    /// The graph between two new terminals. Each is joined to one end of it, or to nodes all over it.
    /// </summary>
    public static ArcList BetweenTerminals(SplitMix random, Topology graph)
    {
        var capacity = CapacityRule(random);
        var source = graph.NodeCount;
        var sink = graph.NodeCount + 1;
        var fed = TerminalNeighbours(random, graph);
        var drained = TerminalNeighbours(random, graph);

        // Supply and demand are about equal, or the smaller would decide the answer alone.
        var total = Math.Max(fed.Count, drained.Count) * random.Pick(1, 1, 1, 2, 4);
        Arc[] arcs =
        [
            .. fed.Select(node => new Arc(source, node, capacity() * (total / fed.Count))),
            .. WithCapacities(graph, capacity),
            .. drained.Select(node => new Arc(source - 1 - node, sink, capacity() * (total / drained.Count))),
        ];
        return new ArcList(graph.NodeCount + 2, source, sink, arcs);
    }

    /// <summary>
    /// The capacities are the sum of random walks, so a maximum flow fills every terminal arc and has no capacity to
    /// spare. The last units need long detours, and one arc that a solver overlooks lowers the value.
    /// </summary>
    public static ArcList Planted(SplitMix random, Topology graph, bool longWalks = false)
    {
        var amount = CapacityRule(random);
        var leaving = Enumerable.Range(0, graph.Arcs.Count).ToLookup(arc => graph.Arcs[arc].Tail);
        var exits = Enumerable.Range(0, graph.NodeCount).Select(node => leaving[node].ToArray()).ToArray();
        var flow = new long[graph.Arcs.Count];
        var supply = new long[exits.Length];
        var demand = new long[exits.Length];
        var starts = TerminalNeighbours(random, graph);
        var longest = longWalks
            ? random.Magnitude(20, 160)
            : random.Magnitude(3, Math.Min(graph.NodeCount, Topology.MostDepth(flow.Length)));
        for (var steps = flow.Length * random.Pick(1, 2, 4) / 2; steps > 0; steps--)
        {
            var node = random.Pick(starts);
            var units = amount();
            supply[node] += units;
            for (var left = 1 + random.Below(longest); left > 0 && exits[node].Length > 0; left--, steps--)
            {
                var arc = random.Pick(exits[node]);
                flow[arc] += units;
                node = graph.Arcs[arc].Head;
            }

            demand[node] += units;
        }

        // Arcs that no walk took are false trails. Surplus supply must find its way back to the source.
        var source = graph.NodeCount;
        var sink = graph.NodeCount + 1;
        var surplus = random.Pick(1, 1, 2);
        var falseTrails = random.Pick(10, 50, 100);
        long FalseTrail() => random.Percent(falseTrails) ? amount() : 0;
        Arc[] arcs =
        [
            .. supply.Select((units, node) => new Arc(source, node, units * surplus)),
            .. graph.Arcs.Zip(flow, (ends, units) => new Arc(ends.Tail, ends.Head, units > 0 ? units : FalseTrail())),
            .. demand.Select((units, node) => new Arc(node, sink, units)),
        ];
        return new ArcList(graph.NodeCount + 2, source, sink, [.. arcs.Where(arc => arc.Capacity > 0)]);
    }

    /// <summary>
    /// A planted flow round a ring, with short arcs against it that carry nothing. Search trees get deep and break
    /// often, and a node that falls out of one is often reached again only over such an arc.
    /// </summary>
    public static ArcList RingRoad(SplitMix random, int arcs)
    {
        var ring = Topology.Ring(random, arcs / 2);
        var network = Planted(random, ring, longWalks: true);
        var back = Enumerable
            .Range(0, network.Arcs.Count == 0 ? 0 : ring.NodeCount)
            .Select(_ => random.Below(ring.NodeCount));
        return network.Add([
            .. back.Select(node => new Arc(
                (node + 1 + random.Below(4)) % ring.NodeCount,
                node,
                random.Pick(network.Arcs).Capacity
            )),
        ]);
    }

    /// <summary>
    /// Many small networks between the same terminals. Their values add up, so one case tries them all, and the solver
    /// meets each in the middle of a long run, with its counters and queues in use.
    /// </summary>
    public static ArcList Mosaic(SplitMix random, int arcs)
    {
        var all = new List<Arc>();
        var nodes = 2;
        var largest = random.Magnitude(8, Math.Min(200, arcs / 2));
        var longestApproach = random.Pick(0, 0, 3, 20);
        while (all.Count < arcs)
        {
            var piece = Piece(random, random.Magnitude(6, largest));
            var entry = 0;
            for (var left = random.Below(longestApproach + 1); left > 0; left--)
            {
                all.Add(new Arc(entry, nodes, 10_000));
                entry = nodes++;
            }

            // The piece's own terminals stay behind as unused nodes.
            var placed = piece.Shifted(nodes, entry, sink: 1);
            all.AddRange(placed.Arcs);
            nodes = placed.NodeCount;
        }

        return new ArcList(nodes, 0, 1, all).Compact();
    }

    /// <summary>
    /// A long spine from the source, with many narrow ways to the sink. Each is a path of another length, so a solver
    /// goes through hundreds of phases, and whatever counts or stamps them wraps around. Where the teeth have gaps, a
    /// phase must search nodes that no earlier one has seen.
    /// </summary>
    public static ArcList Comb(SplitMix random, int arcs)
    {
        var joints = Math.Clamp(arcs / random.Pick(2, 2, 2, 4, 10), 2, Topology.MostDepth(arcs));
        var toothArcs = (arcs / joints) - 1;
        var toothed = random.Pick(100, 50, 50, 30);
        var all = new List<Arc>();
        var nodes = joints + 2;
        var supply = 0L;
        for (var joint = joints + 1; joint >= 2; joint--)
        {
            if (random.Percent(toothed))
            {
                var tooth = Tooth(random, toothArcs).Shifted(nodes, joint, sink: 1);
                supply += tooth.Arcs.Where(arc => arc.Tail == joint).Sum(arc => arc.Capacity);
                all.AddRange(tooth.Arcs);
                nodes = tooth.NodeCount;
            }

            // The spine has as much capacity as the teeth beyond it could take, so every tooth counts.
            all.Add(new Arc(joint == 2 ? 0 : joint - 1, joint, supply));
        }

        return new ArcList(nodes, 0, 1, all).Compact();
    }

    private static ArcList Tooth(SplitMix random, int arcs) =>
        arcs < 8 ? new ArcList(2, 0, 1, [new Arc(0, 1, random.Between(1, 3))]) : Piece(random, arcs);

    private static ArcList Piece(SplitMix random, int arcs) =>
        random.Below(3) switch
        {
            0 => Plain(random, arcs),
            1 => Planted(random, Topology.Draw(random, arcs)),
            _ => BetweenTerminals(random, Topology.Draw(random, arcs)),
        };

    /// <summary>Few distinct values make cuts tie and arcs fill together; many make many augmentations.</summary>
    private static Func<long> CapacityRule(SplitMix random)
    {
        var most = random.Pick(1, 1, 2, 3, 5, 10, 10, 100, 1000);
        return random.OneIn(8) ? () => random.Magnitude(1, 4096) : () => random.Between(1, most);
    }

    private static Arc[] WithCapacities(Topology graph, Func<long> capacity) =>
        [.. graph.Arcs.Select(ends => new Arc(ends.Tail, ends.Head, capacity()))];

    private static List<int> TerminalNeighbours(SplitMix random, Topology graph)
    {
        if (random.OneIn(2))
        {
            return [.. Enumerable.Range(0, graph.Width)];
        }

        var share = random.Pick(5, 20, 50, 50, 100);
        return [.. Enumerable.Range(0, graph.NodeCount).Where(node => node == 0 || random.Percent(share))];
    }
}
