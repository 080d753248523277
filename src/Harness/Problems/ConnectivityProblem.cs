using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Harness;

/// <summary>
/// The fewest nodes whose removal leaves a directed graph not strongly connected, or one fewer than it has.
/// </summary>
internal sealed class ConnectivityProblem() : Problem("connectivity", "connectivity")
{
    public override int MostArcs => 600;

    public override bool HasAmounts => false;

    /// <summary>
    /// Two dense parts and a few nodes between them. Arcs pass those by in one direction alone, if in any.
    /// </summary>
    public override (string Kind, ArcList Graph) Draw(SplitMix random, int arcs)
    {
        var density = random.Pick(40, 70, 90, 100);
        var nodes = 2 + (int)Math.Sqrt(100.0 * arcs / density);
        var (between, first) = (random.Magnitude(1, nodes / 3), random.Magnitude(1, nodes / 2));
        var (kind, forwards, backwards) = random.Pick(
            ("one-way-separator", 0, density),
            ("one-way-separator", 0, 10),
            ("separator", 0, 0),
            ("uniform", density, density)
        );
        var pairs =
            from tail in Enumerable.Range(0, nodes)
            from head in Enumerable.Range(0, nodes)
            where
                random.Percent(
                    (Part(tail), Part(head)) switch
                    {
                        (-1, 1) => forwards,
                        (1, -1) => backwards,
                        _ => density,
                    }
                )
            select new Arc(tail, head, 1);

        // Most graphs get a cycle through all nodes of each part, so that they are strongly connected.
        var rings = random.OneIn(5) ? [] : Ring(0, first + between).Concat(Ring(first, nodes));
        var graph = Shuffled(
            random,
            nodes,
            [.. pairs.Concat(rings).Where(arc => Math.Max(arc.Tail, arc.Head) < nodes)]
        );
        return (kind, Fit(forwards == backwards && random.OneIn(2) ? Fitting.Symmetric(graph) : graph));

        int Part(int node) =>
            node < first ? -1
            : node < first + between ? 0
            : 1;
        static IEnumerable<Arc> Ring(int start, int end) =>
            Enumerable.Range(start, end - start).Select(node => new Arc(node, node + 1 < end ? node + 1 : start, 1));
    }

    public override ArcList Fit(ArcList graph) =>
        Fitting
            .Without(CaseTags.SelfLoops | CaseTags.ParallelArcs, graph with { Undirected = false })
            .MapCapacities(_ => 1);

    public override CaseTags TagsOf(ArcList graph) =>
        base.TagsOf(graph)
        | (Fitting.Symmetric(graph).Arcs.Count > graph.Arcs.Count ? CaseTags.Directed : CaseTags.None);

    /// <summary>
    /// Even's method: of any k + 1 nodes, one is outside a separator of k. Node v is an arc from 2v to 2v + 1.
    /// </summary>
    public override string Solve(ArcList graph, CancellationToken cancellationToken)
    {
        var (nodes, joined) = (graph.NodeCount, graph.Arcs.Select(arc => (arc.Tail, arc.Head)).ToHashSet());
        var through = Enumerable.Range(0, nodes).Select(node => new Arc(2 * node, (2 * node) + 1, 1));
        var split = new ArcList(
            2 * nodes,
            0,
            1,
            [.. through, .. graph.Arcs.Select(arc => new Arc((2 * arc.Tail) + 1, 2 * arc.Head, nodes))]
        );
        var (solver, least) = (new IncrementalSolver(split.ToNetwork()), nodes - 1);
        for (var first = 0; first <= least; first++)
        {
            var pairs = Enumerable
                .Range(first + 1, nodes - first - 1)
                .SelectMany(other => new[] { (first, other), (other, first) });
            foreach (var (from, to) in pairs.Where(pair => least > 0 && !joined.Contains(pair)))
            {
                solver.SetTerminals((2 * from) + 1, 2 * to);
                least = Math.Min(least, (int)solver.MinimumCut(null, cancellationToken).Value);
            }
        }

        return $"{least}";
    }

    public override Objection? Judge(ArcList graph, string expected, AnswerText answer) => answer.WrongValue(expected);
}
