using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

[SetCulture("")]
internal sealed class PlantedFaultTests
{
    private static IEnumerable<PlantedFault> Faults => PlantedFault.All.Where(fault => !fault.NeedsAWholeRun);

    [Test]
    public void EveryCheckHasAFault() =>
        Assert.That(
            PlantedFault.All.Select(fault => fault.Check).Distinct(),
            Is.EqualTo(CheckCatalog.All.Select(check => check.Id)).And.Exactly(30).Items
        );

    [TestCaseSource(nameof(Faults))]
    public void IsCaught(PlantedFault fault) => fault.AssertIsCaught();

    [Test]
    public void RightStepsPass([Values] bool gated)
    {
        var run = (gated ? PlantedFault.OpenGate : PlantedFault.Routed).Run(Mistake.None, steps: 3);
        Assert.That(run.Violations, Is.Empty);
        PinnedVerdicts.Compare(gated ? "right steps, behind an open gate" : "right steps", run);
    }

    [Test]
    public void ARightBoostPassesInEitherDirection([Values] bool forwards)
    {
        var run = (forwards ? PlantedFault.BoostForwards : PlantedFault.BoostBackwards).Run(Mistake.None, steps: 3);
        Assert.That(run.Failed, Is.EqualTo(PlantedFault.BoostForwards.Fails));
        Assert.That(run.Events.OfType<BoostEvent>().Single().Added, Is.EqualTo(6));
        PinnedVerdicts.Compare(forwards ? "a right boost, forwards" : "a right boost, backwards", run, isRight: true);
    }
}
