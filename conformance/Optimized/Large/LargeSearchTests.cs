using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Searches;
using ElectricalFlow.Oracle;
using ElectricalFlow.Strict;

namespace ElectricalFlow.Conformance;

/// <summary>The searches on networks that are large enough for halves, and for a search to be dropped.</summary>
[Category("Kernels")]
public class LargeSearchTests : StageFixture
{
    [Test]
    public void TwoHalvesGiveOneFlowAndOneCutOnAnyThreads(
        [Values("segmentation", "closure", "road", "rmf-long")] string family
    )
    {
        var network = Families.Generate(family, 60_000).Network;
        Assert.That(Bisection.Of(Place(network).Graph, Arena, Context), Is.Not.Null);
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
        Assert.That(Bisection.Of(Place(Families.Generate("dense", 60_000).Network).Graph, Arena, Context), Is.Null);

    /// <summary>
    /// Trees alone are slow on the layered families, and pseudoflow alone on the others. AK has two hard parts, and
    /// each is searched once more alone.
    /// </summary>
    [TestCase("line", "combinatorial", 6)]
    [TestCase("rlg-long", "combinatorial", 12)]
    [TestCase("matching", "combinatorial", 4)]
    [TestCase("dense", "combinatorial", 2)]
    [TestCase("ak", "electrical", 10)]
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

    [Test]
    public void TheHybridReportsItsProgressWhileItSearches()
    {
        List<double> shares = [];
        var options = new SolveOptions { Progress = new ProgressListener(told => shares.Add(told.Fraction)) };
        new HybridSolver().Solve(Families.Generate("segmentation", 60_000).Network, options);
        Assert.That(shares, Is.Ordered.And.Count.GreaterThan(5));
        Assert.That(shares[^2..], Is.EqualTo(new[] { 0.75, 1 }).Within(0.24));
    }
}
