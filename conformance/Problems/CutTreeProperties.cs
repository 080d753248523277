using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;
using FsCheck;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>Gomory-Hu trees, against trying every side.</summary>
public class CutTreeProperties
{
    private const int Nodes = 6;

    [Test]
    public void EachPairGetsItsLeastCut([Values(0, 1, 2)] int engine)
    {
        MaxFlowSolver[] solvers =
        [
            new HybridSolver(),
            new HybridSolver { Settings = new() { Thresholds = new() { SmallArcs = 0 } } },
            new OrToolsSolver(),
        ];
        var amounts = Gen.Elements<ExactNumber[]>(
            [0, 1, 1, 2, 3],
            [0.1m, 0.2m, 0.3m, ExactNumber.Infinity],
            [0.1, 0.2, 0.3, 1e-200, 1L << 62]
        );
        Seeded.Check(
            amounts.SelectMany(choice => Gen.Choose(0, Nodes - 1).Two().Zip(Gen.Elements(choice)).UpTo(14)),
            120,
            edges =>
            {
                var problem = new FlowProblem();
                problem.AddEdge(0, Nodes - 1, 0);
                Array.ForEach(edges, edge => problem.AddEdge(edge.Item1.Item1, edge.Item1.Item2, edge.Item2));
                var cuts = Enumerable
                    .Range(0, 1 << Nodes)
                    .Select(side => edges.Where(edge => Parts(side, edge.Item1)).Select(edge => edge.Item2).Sum())
                    .ToArray();
                var tree = problem.FindCutTree(solvers[engine]);
                Assert.That(tree.Lightest.Capacity, Is.EqualTo(cuts[1..^1].Min()));
                foreach (
                    var pair in from first in Enumerable.Range(0, Nodes)
                                from second in Enumerable.Range(0, first)
                                select (first, second)
                )
                {
                    var edge = tree.Between(pair.first, pair.second);
                    var side = tree.Side(edge).Sum(node => 1 << node);
                    Assert.That(
                        edge.Capacity == cuts.Where((_, other) => Parts(other, pair)).Min()
                            && Parts(side, pair)
                            && cuts[side] == edge.Capacity
                    );
                }
            }
        );

        static bool Parts(int side, (int First, int Second) ends) =>
            (((side >> ends.First) ^ (side >> ends.Second)) & 1) == 1;
    }

    [Test]
    public void TheTreeDependsOnNeitherTheThreadsNorTheEngine()
    {
        var (problem, shares) = (new FlowProblem(), new List<double>());
        Families
            .Generate("road", 1200)
            .Network.Arcs.ToList()
            .ForEach(arc => problem.AddEdge(arc.Tail, arc.Head, arc.Capacity / 300));
        var tree = problem.FindCutTree(
            new HybridSolver(),
            new() { Progress = new ProgressListener(report => shares.Add(report.Fraction)) }
        );
        Assert.That(problem.FindCutTree(new HybridSolver(), new() { Threads = 1 }).Edges, Is.EqualTo(tree.Edges));
        Assert.That(problem.FindCutTree(new OrToolsSolver()).Edges, Is.EqualTo(tree.Edges));
        Assert.That(shares, Is.Ordered.And.Contains(1.0).And.Count.GreaterThan(3));
        Assert.Catch<OperationCanceledException>(() =>
            problem.FindCutTree(new HybridSolver(), null, new CancellationToken(true))
        );
        problem.AddArc(0, 1, 1);
        Assert.Throws<InvalidOperationException>(() => problem.FindCutTree(new HybridSolver()));
    }

    /// <summary>The graph is the path 0, 1, 2, with capacities 5 and 2.</summary>
    [TestCase(0, 1, 5, 3, "another capacity")]
    [TestCase(0, 0, 7, 2, "no flow shows")]
    [TestCase(2, 1, 5, 2, "no tree")]
    public void AWrongTreeIsRefused(int aboveOne, int aboveTwo, int first, int second, string fault)
    {
        var edges = ArcTable.Of(Networks.Of(0, 2, new(0, 1, 5, 5), new(1, 2, 2, 2)));
        TreeEdge[] proved = [new(1, 0, 5), new(2, 0, 2)];
        CutTreeCertificate.Check(edges, new([0, 0, 1], 0), [0, 5, 2], proved);
        Assert.That(
            () => CutTreeCertificate.Check(edges, new([0, aboveOne, aboveTwo], 0), [0, first, second], proved),
            Throws.Exception.With.Message.Contains(fault)
        );
    }
}
