using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;

namespace ElectricalFlow.Conformance;

internal sealed class PlantedFaultTests
{
    private static IEnumerable<PlantedFault> Faults => PlantedFault.All;

    [Test]
    public void EveryCheckHasAFault() =>
        Assert.That(Faults.Select(fault => fault.Check).Distinct(), Is.EqualTo(CheckCatalog.All.Select(check => check.Id)).And.Exactly(21).Items);

    [TestCaseSource(nameof(Faults))]
    public void IsCaught(PlantedFault fault)
    {
        var run = fault.In.Run(fault.Mistake, until: fault.Check);
        Assert.That(run.Violations.Select(violation => violation.Check), Does.Contain(fault.Check));
        Assert.That(run.Tallies[fault.Check].Violated, Is.Positive);
        Assert.That(run.Tallies[fault.Check].Worst, Is.GreaterThan(1));
        PinnedVerdicts.Compare(fault.ToString(), run);
    }

    [Test]
    public void ARightBoostPassesInEitherDirection([Values] bool forwards)
    {
        var run = (forwards ? PlantedFault.BoostForwards : PlantedFault.BoostBackwards).Run(Mistake.None, steps: 50);
        Assert.That(run.Violations, Is.Empty);
        Assert.That(run.Events.OfType<Tracing.BoostEvent>().Single().Added, Is.EqualTo(6));
        PinnedVerdicts.Compare(forwards ? "a right boost, forwards" : "a right boost, backwards", run);
    }

    [Test]
    [Category("WholeRuns")]
    public void WithoutItsMistakeNoSettingViolatesAnything()
    {
        foreach (var setting in Faults.Select(fault => fault.In).Distinct())
        {
            var run = setting.Run(Mistake.None);
            Assert.That(run.Violations, Is.Empty, setting.ToString());
            Assert.That(run.Answer, Is.Not.Null);
        }
    }

    [Test]
    public void ARunThatCrawlsIsStoppedByTheStepCount()
    {
        var run = new PlantedFault.Setting(KnownRuns.Diamond(), 1500) { Variant = PaperVariant.Improved, Eta = -1 }.Run(Mistake.StepWithoutSquareRoot);
        Assert.That(run.Answer, Is.Null);

        // m = 30 and F = 36600, so the count allows 1 + 30^1.5·ln 36600 = 1727.6 steps.
        Assert.That((run.Violations.Last().Detail, run.Violations.Last().Step), Is.EqualTo(("the number of steps", 1728)));
        Assert.That(run.Violations.Count(), Is.EqualTo(11), "ten reports of the short step, and the count");
        Assert.That(run.Tallies["step-bound"].Violated, Is.EqualTo(1728));
    }
}
