using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Searches;
using ElectricalFlow.Strict;

namespace ElectricalFlow.Conformance;

/// <summary>The tree search and pseudoflow, each alone and together.</summary>
[Category("Kernels")]
public class FlowSearchTests : StageFixture
{
    /// <summary>Fails the test at the first operation that breaks an invariant.</summary>
    private static SearchChecks Checks => new(new CheckCounter(new CheckedSolve()));

    [Test]
    public void AnyPseudoflowLeadsToTheMaximumAndTheSmallestCut([Values] bool hasLittleLeft)
    {
        foreach (var (round, placement) in Pseudoflows())
        {
            var contained = placement.ContainedValue();
            var search = new FlowSearch(placement.Graph, Context, Checks) { HasLittleLeft = hasLittleLeft };
            var answer = new FlowRecovery(placement, search, Context).ToAnswer(search.FindCut(false));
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
                before
                    .Zip(placement.Graph.Excess.ToArray())
                    .All(pair => sign * pair.Second >= Math.Min(0, sign * pair.First)),
                round
            );
            RequireCut(placement, round);
        }

        bool Run<TDirection>(ResidualGraph graph)
            where TDirection : struct, IDirection
        {
            using var search = new Pseudoflow<TDirection>(graph, Context, Checks);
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
            var nodes = Arena.Allocate<TreeNode>(graph.NodeCount + 1);
            TreeNode.Free(nodes, graph.First, 0..nodes.Length);
            Assert.That(
                new TreeSearch(Region.Whole(graph), nodes, Arena, Context.Thresholds, Checks)
                {
                    KeepsBalance = true,
                }.Run(_ => { }, Context.Thresholds.TreeSearches),
                round
            );
            Assert.That(
                before
                    .Zip(graph.Excess.ToArray())
                    .All(pair => Math.Abs(pair.Second) + Math.Abs(pair.First - pair.Second) == Math.Abs(pair.First)),
                round
            );
            RequireCut(placement, round);
        }
    }

    /// <summary>
    /// Small random networks, some with capacities past 32 bits, half of them with a random pseudoflow.
    /// </summary>
    private IEnumerable<(string Round, ArcPlacement Placement)> Pseudoflows()
    {
        var random = new Random(1);
        for (var round = 0; round < 60; round++)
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
            var placement = Place(Networks.Of(0, 1, arcs));
            WarmStart.Load(
                placement,
                [.. arcs.Select(arc => round % 2 * random.NextInt64(-arc.ReverseCapacity, arc.Capacity + 1))]
            );
            yield return ($"round {round}", placement);
        }
    }

    private void RequireCut(ArcPlacement placement, string round)
    {
        Assert.That(placement.Graph.IsValid(), round);
        var (value, side) = (placement.ContainedValue(), new FlowSearch(placement.Graph, Context).ReadCut());
        side[placement.Network.Source] = true;
        Assert.That(
            Certificate.CheckByPseudoflow(placement.Network, value, placement.Flows.Read(Context.Workers), side),
            Is.Null,
            round
        );
    }
}
