using ElectricalFlow.Generator;

namespace ElectricalFlow.Harness;

/// <summary>
/// A random graph that has no terminals or capacities yet. Low nodes lie at one end of it and high nodes at the other,
/// and about Width nodes lie side by side.
/// </summary>
internal sealed record Topology(string Name, int NodeCount, int Width, List<(int Tail, int Head)> Arcs)
{
    /// <summary>Right solvers take up to depth × arcs steps, so this keeps them to a fraction of a second.</summary>
    public const int MostWork = 8_000_000;

    public static Topology Draw(SplitMix random, int arcs) =>
        random.Pick<Func<SplitMix, int, Topology>>(Sparse, Sparse, Band, Band, Grid, Grid, Layers, Layers, Hubs)(
            random,
            Math.Max(arcs, 4)
        );

    public static int MostDepth(int arcs) => Math.Max(2, MostWork / Math.Max(1, arcs));

    /// <summary>Any two nodes are as likely to be joined as any other two. Now and then it is dense.</summary>
    public static Topology Sparse(SplitMix random, int arcs)
    {
        var degree = random.OneIn(8) ? random.Magnitude(4, (int)Math.Sqrt(arcs)) : random.Pick(2, 2, 3, 3, 4, 5, 8);
        var nodes = Math.Max(4, arcs / degree);
        var graph = new Topology("sparse", nodes, Math.Max(1, nodes / 4), []);
        var twoWay = random.Pick(0, 0, 20, 100);
        while (graph.Arcs.Count < arcs)
        {
            var tail = random.Below(nodes);
            graph.Join(tail, (tail + 1 + random.Below(nodes - 1)) % nodes, random.Percent(twoWay));
        }

        return graph;
    }

    /// <summary>A one-way ring, with a few short cuts.</summary>
    public static Topology Ring(SplitMix random, int arcs)
    {
        var nodes = Math.Max(4, arcs * 10 / random.Pick(12, 12, 16, 25));
        var (graph, reach) = (new Topology("ring", nodes, Math.Max(1, nodes / 20), []), random.Pick(2, 4));
        graph.Arcs.AddRange(
            Enumerable.Range(0, arcs).Select(step => (step % nodes, (step + 1 + random.Below(reach)) % nodes))
        );
        return graph;
    }

    /// <summary>Nodes in a row, with arcs to near ones only: long paths, high labels and many gaps.</summary>
    private static Topology Band(SplitMix random, int arcs)
    {
        var nodes = Math.Max(4, arcs / random.Pick(2, 3, 3, 4, 6));
        var width = WidthFor(random, nodes, arcs, (int)Math.Sqrt(nodes));
        var graph = new Topology("band", nodes, width, []);
        var backward = random.Pick(0, 20, 50);
        var twoWay = random.Pick(0, 0, 20, 100);
        for (var step = 0; graph.Arcs.Count < arcs; step++)
        {
            // The first round leads forward from every node, so that the row does not fall apart.
            var low = step % (nodes - 1);
            var high = Math.Min(nodes - 1, low + 1 + random.Below(width));
            var turned = step >= nodes && random.Percent(backward);
            graph.Join(turned ? high : low, turned ? low : high, random.Percent(twoWay));
        }

        return graph;
    }

    /// <summary>A rectangle of any proportions, as in image segmentation, whose search trees grow and break.</summary>
    private static Topology Grid(SplitMix random, int arcs)
    {
        var twoWay = random.Pick(30, 70, 100, 100);
        var nodes = Math.Max(4, arcs * 50 / (100 + twoWay));
        var rows = WidthFor(random, nodes, arcs, (int)Math.Sqrt(nodes));
        var graph = new Topology("grid", nodes, rows, []);
        for (var node = 0; node < nodes; node++)
        {
            if (node + rows < nodes)
            {
                graph.Join(node, node + rows, random.Percent(twoWay));
            }

            if (node % rows > 0)
            {
                var upward = random.Below(2);
                graph.Join(node - upward, node - 1 + upward, random.Percent(twoWay));
            }
        }

        return graph;
    }

    /// <summary>From two wide layers, which is a matching problem, to many narrow ones.</summary>
    private static Topology Layers(SplitMix random, int arcs)
    {
        var nodes = Math.Max(4, arcs / random.Pick(2, 2, 3, 4));
        var width = random.OneIn(3) ? nodes / random.Pick(2, 2, 3, 4) : WidthFor(random, nodes, arcs, nodes / 2);
        var depth = nodes / width;
        var graph = new Topology("layers", width * depth, width, []);
        var stray = random.Pick(0, 0, 10, 30);
        for (var step = 0; step < arcs; step++)
        {
            var tail = step % (width * (depth - 1));
            var layer = tail / width;
            var next = random.Percent(stray) ? Math.Max(0, layer - random.Below(3)) : layer + 1;
            graph.Join(tail, (next * width) + random.Below(width), twoWay: false);
        }

        return graph;
    }

    /// <summary>Nodes that have many arcs get more, so that a few reach a very high degree.</summary>
    private static Topology Hubs(SplitMix random, int arcs)
    {
        var nodes = Math.Max(4, arcs / random.Pick(2, 3, 5));
        var graph = new Topology("hubs", nodes, Math.Max(1, nodes / 4), [(1, 2)]);
        while (graph.Arcs.Count < arcs)
        {
            var earlier = random.Pick(graph.Arcs);
            var node = random.Below(nodes);
            var (tail, head) = random.OneIn(2) ? (earlier.Head, node) : (node, earlier.Tail);
            graph.Join(tail, head, random.OneIn(3));
        }

        return graph;
    }

    private static int WidthFor(SplitMix random, int nodes, int arcs, int most) =>
        Math.Min(nodes / 2, random.Magnitude(Math.Max(2, nodes / MostDepth(arcs)), most));

    private void Join(int tail, int head, bool twoWay)
    {
        Arcs.Add((tail, head));
        if (twoWay)
        {
            Arcs.Add((head, tail));
        }
    }
}
