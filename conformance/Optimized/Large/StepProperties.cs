using ElectricalFlow.Generator;
using ElectricalFlow.Harness;
using ElectricalFlow.Harness.LongSteps;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>The step-by-step comparisons, on networks that FsCheck draws and shrinks.</summary>
[Category("Kernels")]
public class StepProperties
{
    [Test]
    public void TheKernelsFollowTheReference() =>
        Holds(new CentralPathSubject(mostArcs: 40), Generators.Small, 40, least: 20);

    [Test]
    public void WithNoLongStepsTheCoupledEngineIsTheReference() =>
        Holds(new CoupledLockstepSubject(), Generators.Small, 20, least: 10);

    [Test]
    public void TheCoupledMethodKeepsTheInvariantsOnItsRarePaths() =>
        Holds(new ForcedCouplingSubject(), Generators.Small.Or(Generators.Huge), 200, least: 50);

    [Test]
    public void EveryStepIsTheDenseOne() =>
        Holds(new DenseStepSubject(), Generators.Small.Or(Generators.Huge), 400, least: 100);

    [Test]
    public void TheKernelsFollowTheReferenceOnALargerGraph([Values("matching", "bundle")] string family)
    {
        var result = new CentralPathSubject(mostArcs: 200).Examine(
            Families.Generate(family, 80).Network,
            CancellationToken.None
        );
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Passed), result.Message);
    }

    [Test]
    public void TheKernelsFollowTheReferenceAlongItsWholePath()
    {
        var network = Networks.Of(0, 3, new(0, 1, 9), new(0, 2, 2), new(1, 2, 1), new(1, 3, 2), new(2, 3, 4));
        var result = new CentralPathSubject().Examine(network, CancellationToken.None);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Passed), result.Message);
        Assert.That(result.Checks[StepChecks.CentralPath].Evaluated, Is.GreaterThan(1000));
    }

    [Test]
    public void EveryStepIsTheDenseOneOnALargerGraph([Values("grid", "dense", "rmf-long", "wide-range")] string family)
    {
        var result = new DenseStepSubject().Examine(Families.Generate(family, 900).Network, CancellationToken.None);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Passed), result.Message);
    }

    private static void Holds(StepSubject subject, FsCheck.Gen<ArcList> networks, int count, int least)
    {
        var compared = 0;
        Seeded.ForAll(networks, count, network =>
        {
            var result = subject.Examine(network.ToNetwork(), CancellationToken.None);
            compared += result.Verdict == Verdict.Passed ? 1 : 0;
            return result.Failed ? throw new AssertionException(result.Message) : true;
        });
        Assert.That(compared, Is.GreaterThan(least));
    }
}
