using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Combinatorial;
using ElectricalFlow.Oracle;

namespace ElectricalFlow.Conformance;

/// <summary>The tree search and pseudoflow, each alone and together.</summary>
[Category("Kernels")]
public class FlowSearchTests
{
    [Test]
    public void AnyPseudoflowLeadsToTheMaximumAndTheSmallestCut([Values] bool hasLittleLeft)
    {
        foreach (var (round, placement) in Pseudoflows())
        {
            var contained = placement.ContainedValue();
            var search = new FlowSearch(placement.Graph, Graphs.OneThread, default) { HasLittleLeft = hasLittleLeft };
            var answer = new FlowRecovery(placement, search, Graphs.OneThread).ToAnswer(search.FindCut(false));
            Assert.That(
                Certificate.Check(placement.Network, answer.Value, answer.Flows, answer.SourceSide),
                Is.Null,
                round
            );
            Assert.That(
                answer.SourceSide.SequenceEqual(ResidualReach.FromSource(placement.Network, answer.Flows)),
                round
            );
            Assert.That(contained, Is.LessThanOrEqualTo((long)answer.Value), round);
        }
    }

    [Test]
    public void PseudoflowEndsAtACutAndMakesNoImbalanceOfTheOtherKind(
        [Values(1, -1)] int sign,
        [Values] bool withDistances
    )
    {
        foreach (var (round, placement) in Pseudoflows())
        {
            var before = placement.Graph.Excess.ToArray();
            Assert.That(sign > 0 ? Run<Pushing>(placement.Graph) : Run<Pulling>(placement.Graph), round);
            Assert.That(
                before.Zip(placement.Graph.Excess).All(pair => sign * pair.Second >= Math.Min(0, sign * pair.First)),
                round
            );
            RequireCut(placement, round);
        }

        bool Run<TDirection>(ResidualGraph graph)
            where TDirection : struct, IDirection
        {
            var search = new Pseudoflow<TDirection>(graph, Graphs.OneThread);
            search.Start(withDistances);
            return search.RunUntil(long.MaxValue);
        }
    }

    [Test]
    public void TreesThatKeepBalanceOnlyLessenEachImbalance()
    {
        foreach (var (round, placement) in Pseudoflows())
        {
            var (graph, before) = (placement.Graph, placement.Graph.Excess.ToArray());
            var nodes = new TreeNode[graph.NodeCount + 1];
            TreeNode.Free(nodes, graph.First, 0..nodes.Length);
            Assert.That(new TreeSearch(Region.Whole(graph), nodes) { KeepsBalance = true }.Run(default), round);
            Assert.That(
                before
                    .Zip(graph.Excess)
                    .All(pair => Math.Abs(pair.Second) + Math.Abs(pair.First - pair.Second) == Math.Abs(pair.First)),
                round
            );
            RequireCut(placement, round);
        }
    }

    [Test]
    public void TwoHalvesGiveOneFlowAndOneCutOnAnyThreads(
        [Values("segmentation", "closure", "road", "rmf-long")] string family
    )
    {
        var network = Families.Generate(family, 60_000).Network;
        Assert.That(Bisection.Of(Graphs.Place(network).Graph, Graphs.OneThread), Is.Not.Null);
        var one = new HybridSolver().Solve(network, new SolveOptions { Threads = 1 });
        var two = new HybridSolver().Solve(network, new SolveOptions { Threads = 2 });
        Assert.That(two.Flows.SequenceEqual(one.Flows));
        Assert.That(
            new HybridSolver()
                .MinimumCut(network)
                .SourceSide.SequenceEqual(new OrToolsSolver().Solve(network).SourceSide)
        );
    }

    [Test]
    public void ARandomGraphHasNoHalves() =>
        Assert.That(
            Bisection.Of(Graphs.Place(Families.Generate("dense", 60_000).Network).Graph, Graphs.OneThread),
            Is.Null
        );

    /// <summary>Trees alone are slow on the layered families, and pseudoflow alone on the others.</summary>
    [TestCase("line", "combinatorial", 6)]
    [TestCase("rlg-long", "combinatorial", 12)]
    [TestCase("matching", "combinatorial", 4)]
    [TestCase("dense", "combinatorial", 2)]
    [TestCase("ak", "electrical", 8)]
    public void TheHybridSoonDropsASearchThatDoesNotSuit(string family, string path, int searches)
    {
        var statistics = new HybridSolver().MinimumCut(Families.Generate(family, 250_000).Network).Statistics;
        Assert.That((statistics.Path, statistics.Steps > 0), Is.EqualTo((path, path == "electrical")));
        Assert.That(statistics.FinishSearches, Is.LessThan(searches));
    }

    [Test]
    public void AMaximumFlowLeavesNothingToFinish()
    {
        var network = Families.Generate("grid", 2000).Network;
        var maximum = new OrToolsSolver().Solve(network);
        var answer = WarmStart.Finish(network, [.. maximum.Flows], CancellationToken.None);
        Assert.That((answer.Value, answer.Statistics.FinishUnits), Is.EqualTo((maximum.Value, Int128.Zero)));
    }

    /// <summary>
    /// Small random networks, some with capacities past 32 bits, half of them with a random pseudoflow.
    /// </summary>
    private static IEnumerable<(string Round, ArcPlacement Placement)> Pseudoflows()
    {
        var random = new Random(1);
        for (var round = 0; round < 2000; round++)
        {
            var (nodes, limit) = (random.Next(2, 30), round % 5 == 0 ? 5L << 30 : 9);
            int Node() => random.Next(6) == 0 ? random.Next(2) : random.Next(nodes);
            var arcs = Enumerable
                .Range(0, random.Next(4 * nodes))
                .Select(_ => new Arc(
                    Node(),
                    Node(),
                    random.NextInt64(limit),
                    random.Next(3) == 0 ? random.NextInt64(limit) : 0
                ))
                .ToArray();
            var placement = Graphs.Place(Networks.Of(0, 1, arcs));
            placement.Flows.Load([
                .. arcs.Select(arc => round % 2 * random.NextInt64(-arc.ReverseCapacity, arc.Capacity + 1)),
            ]);
            yield return ($"round {round}", placement);
        }
    }

    private static void RequireCut(ArcPlacement placement, string round)
    {
        Assert.That(placement.Graph.IsValid(), round);
        var (value, side) = (
            placement.ContainedValue(),
            Reach.Mark<Pushing>(placement.Graph, new bool[placement.Graph.NodeCount])
        );
        side[placement.Network.Source] = true;
        Assert.That(
            Certificate.CheckByPseudoflow(placement.Network, value, placement.Flows.Read(Graphs.OneThread), side),
            Is.Null,
            round
        );
    }
}
