using ElectricalFlow.Generator;
using ElectricalFlow.Harness;
using ElectricalFlow.Harness.LongSteps;

namespace ElectricalFlow.Conformance;

/// <summary>The optimized engine's steps are those of the dense version.</summary>
[Category("Kernels")]
public class StepComparisonTests
{
    // From 200 edges on, a long step may clip one.
    [TestCase("grid", 30)]
    [TestCase("dense", 230)]
    [TestCase("wide-range", 16)]
    public void EveryStepIsTheDenseOne(string family, int arcs)
    {
        var network = Families.Generate(family, arcs).Network;
        var result = new DenseStepSubject().Examine(network, CancellationToken.None);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Passed), result.Message);
        Assert.That(result.Checks[StepChecks.Move].Evaluated, Is.Positive);
    }

    [Test]
    public void SoItIsOnThePathsOfLargeGraphs()
    {
        var result = new ForcedStepSubject().Examine(Families.Generate("dense", 120).Network, CancellationToken.None);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Passed), result.Message);
        Assert.That(result.Checks["factor-unbiased"].Evaluated, Is.Positive);
    }

    [Test]
    public void TheSearchesKeepTheirInvariantsOnThosePaths([Values("rmf-wide", "segmentation")] string family)
    {
        var result = new ForcedSearchSubject().Examine(Families.Generate(family, 100).Network, CancellationToken.None);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Passed), result.Message);
        Assert.That(result.Checks.Keys, Is.SupersetOf(new[] { "tree-invariants", "pseudoflow-invariants" }));
    }
}
