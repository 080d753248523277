using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Harness;

/// <summary>What the problems on an undirected graph with capacities share.</summary>
internal abstract class CutProblem(string name) : Problem(name, "cut")
{
    /// <summary>
    /// In a uniform random graph the lightest node is nearly always the minimum cut, which any code finds.
    /// </summary>
    public sealed override (string Kind, ArcList Graph) Draw(SplitMix random, int arcs)
    {
        var most = random.Pick(1, 2, 3, 5, 10, 10, 100);
        var (kind, graph) = random.Below(10) switch
        {
            < 7 => ("planted-cut", Planted(random, arcs, most)),
            < 8 => ("cycles", Cycles(random, arcs, most)),
            _ => ("multigraph", Multigraph(random, arcs, most)),
        };
        return (kind, (random.OneIn(25) ? Distortions.Rescale(random, graph) : graph) with { Undirected = true });
    }

    public sealed override ArcList Fit(ArcList graph) => graph with { Undirected = true };

    /// <summary>
    /// An edge has no direction, so it is parallel to one that is listed the other way round. Any of them may be added
    /// up.
    /// </summary>
    public sealed override CaseTags TagsOf(ArcList graph)
    {
        var rising = graph.Arcs.Select(edge => new Arc(
            Math.Min(edge.Tail, edge.Head),
            Math.Max(edge.Tail, edge.Head),
            edge.Capacity
        ));
        return Tagging.Of(new ArcList(graph.NodeCount, 0, 1, [.. rising]).ToNetwork())
            | Tagging.OfSum(graph.Arcs.Select(edge => (Int128)edge.Capacity).Sum());
    }

    protected static CutTree TreeOf(ArcList graph, CancellationToken cancellationToken) =>
        new FlowProblem(graph.ToNetwork()).FindCutTree(new HybridSolver(), new() { Threads = 1 }, cancellationToken);

    protected static Int128 Capacity(ArcList graph, HashSet<int> side) =>
        graph
            .Arcs.Where(edge => side.Contains(edge.Tail) != side.Contains(edge.Head))
            .Select(edge => (Int128)edge.Capacity)
            .Sum();

    /// <summary>
    /// Dense parts, each joined to those before it by a cut that is just lighter than the lightest node, or ties with
    /// it.
    /// </summary>
    private static ArcList Planted(SplitMix random, int arcs, int most)
    {
        var parts = random.OneIn(2) ? 2 : random.Magnitude(2, Math.Max(2, arcs / 6));
        var (edges, starts, density) = (new List<Arc>(), new List<int> { 0 }, random.Pick(50, 75, 100));
        for (var part = 0; part < parts; part++)
        {
            var (first, size) = (
                starts[^1],
                random.Between(2, 1 + (int)Math.Sqrt(300.0 * Math.Max(arcs, parts) / parts / density))
            );
            for (var node = first; node < first + size; node++)
            {
                var earlier = Enumerable
                    .Range(first, node - first)
                    .Where(other => other == node - 1 || random.Percent(density));
                edges.AddRange(earlier.Select(other => new Arc(other, node, random.Between((most + 1) / 2, most))));
            }

            starts.Add(first + (int)size);
        }

        var lightest = edges
            .SelectMany(edge => new[] { (Node: edge.Tail, edge.Capacity), (Node: edge.Head, edge.Capacity) })
            .GroupBy(end => end.Node)
            .Min(ends => ends.Sum(end => end.Capacity));
        for (var part = 1; part < parts; part++)
        {
            for (
                long left = lightest + random.Pick(-2, -1, -1, -1, 0, 1), pieces = random.Between(1, 4);
                left > 0;
                pieces--
            )
            {
                var capacity = pieces == 1 ? left : random.Between(1, (left + 1) / 2);
                edges.Add(
                    new(random.Below(starts[part]), (int)random.Between(starts[part], starts[part + 1] - 1), capacity)
                );
                left -= capacity;
            }
        }

        return Shuffled(random, starts[^1], edges);
    }

    /// <summary>A tree of cycles, in which very many cuts tie and cross.</summary>
    private static ArcList Cycles(SplitMix random, int arcs, int most)
    {
        var (edges, nodes) = (new List<Arc>(), 1);
        while (edges.Count < arcs)
        {
            int[] ring = [random.Below(nodes), .. Enumerable.Range(nodes, random.Magnitude(1, Math.Min(12, arcs)))];
            var capacity = random.Between(1, most);
            edges.AddRange(ring.Select((node, place) => new Arc(node, ring[(place + 1) % ring.Length], capacity)));
            nodes += ring.Length - 1;
        }

        return Shuffled(random, nodes, edges);
    }

    /// <summary>With loops, repeats, empty edges and nodes on their own.</summary>
    private static ArcList Multigraph(SplitMix random, int arcs, int most)
    {
        var nodes = 2 + (arcs / random.Pick(1, 2, 3, 5));
        return Shuffled(
            random,
            nodes,
            [
                .. Enumerable
                    .Range(0, arcs)
                    .Select(_ => new Arc(random.Below(nodes), random.Below(nodes), random.Between(0, most))),
            ]
        );
    }
}
