using ElectricalFlow.Reference;

namespace ElectricalFlow.Conformance;

/// <summary>
/// The planted faults that take many steps to show. Those in Checks/ are quick enough to run for every mutant.
/// </summary>
[SetCulture("")]
internal sealed class WholeRunFaultTests
{
    private static IEnumerable<PlantedFault> Faults => PlantedFault.All.Where(fault => fault.NeedsAWholeRun);

    [TestCaseSource(nameof(Faults))]
    public void IsCaught(PlantedFault fault) => fault.AssertIsCaught();

    [Test]
    public void WithoutItsMistakeASettingViolatesOnlyWhatItSays()
    {
        foreach (var setting in PlantedFault.All.Select(fault => fault.In).Distinct())
        {
            var run = setting.Run(Mistake.None);
            Assert.That(run.Failed, Is.EqualTo(setting.Fails), setting.ToString());
            Assert.That(run.Answer is null, Is.EqualTo(setting.Fails?.Split(',')[^1] is "invariant-4.2" or "claim-1"));
        }
    }

    [Test]
    public void ARunThatCrawlsIsStoppedByTheStepCount()
    {
        var run = new PlantedFault.Setting(KnownRuns.Diamond(), 1500) { Variant = PaperVariant.Improved, Eta = -1 }.Run(
            Mistake.StepWithoutSquareRoot
        );
        Assert.That(run.Answer, Is.Null);

        // m = 30 and F = 36600, so the count allows 1 + 30^1.5·ln 36600 = 1727.6 steps.
        Assert.That(
            (run.Violations.Last().Detail, run.Violations.Last().Step),
            Is.EqualTo(("the number of steps", 1728))
        );
        Assert.That(run.Violations.Count(), Is.EqualTo(1729), "each short step, and the count");
        Assert.That(run.Tallies["step-bound"].Violated, Is.EqualTo(1728));
    }
}
