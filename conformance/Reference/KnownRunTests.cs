using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;

namespace ElectricalFlow.Conformance;

[SetCulture("")]
internal sealed class KnownRunTests
{
    private static IEnumerable<string> Names => KnownRuns.All.Where(run => run.FitsReference).Select(run => run.Name);

    [TestCaseSource(nameof(Names))]
    public void FailsExactlyTheExpectedChecks(string name)
    {
        var known = KnownRuns.All.Single(run => run.Name == name);
        var run = CapturedRun.Of(known.Solver(_ => { }), known.Network, known.Target.Value);
        Assert.That(run.Failed?.Split(',') ?? [], Is.EquivalentTo(known.ExpectedViolations));
        Assert.That(run.Violations.Select(violation => violation.Label), Has.All.EqualTo("confirmed"));
        Assert.That(run.Answer is null, Is.EqualTo(known.Stops));
        PinnedVerdicts.Compare(name, run);
    }

    [Test]
    public void TogetherTheyEvaluateEveryCheck()
    {
        var evaluated = KnownRuns
            .All.Where(known => known.FitsReference && known.ExpectedViolations.Length == 0)
            .SelectMany(known => CapturedRun.Of(known.Solver(_ => { }), known.Network, known.Target.Value).Tallies)
            .Where(pair => pair.Value.Evaluated > 0);
        Assert.That(
            evaluated.Select(pair => pair.Key).Distinct(),
            Is.EquivalentTo(CheckCatalog.All.Select(check => check.Id))
        );
    }
}
