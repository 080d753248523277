using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Harness;

/// <summary>
/// A maximum bipartite matching. Each arc runs from left to right, and its third number is a cost of 1.
/// </summary>
internal sealed class BipartiteProblem() : Problem("matching", "asn")
{
    public override int MostArcs => SizeRange.Limit;

    /// <summary>
    /// Alternating paths that a greedy start takes wrongly, sets with too few neighbours, and random edges among them.
    /// </summary>
    public override (string Kind, ArcList Graph) Draw(SplitMix random, int arcs)
    {
        var (edges, left, right) = (new List<(int Left, int Right)>(), random.Below(2), random.Below(2));
        var (kind, planted) = random.Pick(
            ("alternating-paths", 100),
            ("alternating-paths", 90),
            ("alternating-paths", 50),
            ("sparse", 0)
        );
        while (edges.Count < arcs * planted / 100)
        {
            var length = random.Magnitude(1, Math.Min(arcs / 2, Topology.MostDepth(arcs)));
            var (moreLeft, moreRight) = random.Pick((0, 0), (0, 0), (1, 0), (0, 1));
            edges.AddRange(Enumerable.Range(0, length - 1 + moreRight).Select(step => (left + step, right + step + 1)));
            edges.AddRange(Enumerable.Range(0, length).Select(step => (left + step, right + step)));
            edges.AddRange(Enumerable.Range(0, moreLeft).Select(_ => (left + length, right + random.Below(length))));
            (left, right) = (left + length + moreLeft, right + length + moreRight);
        }

        (left, right) =
            planted > 0
                ? (left + 1, right + 1)
                : (1 + (arcs / random.Pick(2, 3, 5)), 1 + (arcs / random.Pick(2, 3, 5)));
        edges.AddRange(
            Enumerable.Range(0, Math.Max(0, arcs - edges.Count)).Select(_ => (random.Below(left), random.Below(right)))
        );
        var graph = new ArcList(left + right, 0, 1, edges.ConvertAll(edge => new Arc(edge.Left, left + edge.Right, 1)));
        var (lefts, rights) = (random.Permutation(left), random.Permutation(right));
        var mixed = Distortions.ShuffleArcs(
            random,
            graph.MapNodes(node => node < left ? lefts[node] : left + rights[node - left])
        );
        return (kind, (random.OneIn(3) ? graph : mixed) with { Source = 0, Sink = 1 });
    }

    public override ArcList Fit(ArcList graph)
    {
        var left = graph.Arcs.Select(edge => edge.Tail).ToHashSet();
        return graph.Where(edge => !left.Contains(edge.Head)).MapCapacities(_ => 1) with { Undirected = false };
    }

    /// <summary>A node without edges is on the left if a later one is.</summary>
    public override IEnumerable<string> NodeLines(ArcList graph) =>
        Enumerable
            .Range(0, graph.Arcs.Select(edge => edge.Tail).DefaultIfEmpty().Max() + 1)
            .Except(graph.Arcs.Select(edge => edge.Head))
            .Select(node => $"n {node + 1}");

    public override string Solve(ArcList graph, CancellationToken cancellationToken)
    {
        var problem = new MatchingProblem();
        graph.Arcs.ToList().ForEach(edge => problem.AddEdge(edge.Tail, edge.Head));
        return $"{problem.Solve(new HybridSolver(), new() { Threads = 1 }, cancellationToken).Size}";
    }

    public override Objection? Judge(ArcList graph, string expected, AnswerText answer)
    {
        var (edges, matched) = (graph.Arcs.Select(edge => (edge.Tail, edge.Head)).ToHashSet(), new HashSet<int>());
        var pairs = answer
            .All("f")
            .ConvertAll(line => (First: line.Index(1, graph.NodeCount), Second: line.Index(2, graph.NodeCount)));
        var cover = answer.Nodes(graph.NodeCount);
        return answer.WrongValue(expected)
            ?? pairs.Select(JudgePair).FirstOrDefault(objection => objection is not null)
            ?? Unless(
                pairs.Count == 0 || $"{pairs.Count}" == expected,
                Verdict.InfeasibleFlow,
                $"there are {pairs.Count} pairs, not {expected}"
            )
            ?? Unless(
                cover.Count == 0 || $"{cover.Count}" == expected,
                Verdict.WrongCut,
                $"the cover has {cover.Count} nodes, not {expected}"
            )
            ?? Unless(
                cover.Count == 0 || edges.All(edge => cover.Contains(edge.Tail) || cover.Contains(edge.Head)),
                Verdict.WrongCut,
                "the cover misses an edge"
            );

        Objection? JudgePair((int First, int Second) pair) =>
            Unless(
                edges.Contains(pair) || edges.Contains((pair.Second, pair.First)),
                Verdict.InfeasibleFlow,
                $"no edge joins {pair.First + 1} and {pair.Second + 1}"
            )
            ?? Unless(
                matched.Add(pair.First) && matched.Add(pair.Second),
                Verdict.InfeasibleFlow,
                $"{pair.First + 1} or {pair.Second + 1} is matched twice"
            );

        static Objection? Unless(bool holds, Verdict verdict, string message) => holds ? null : new(verdict, message);
    }
}
