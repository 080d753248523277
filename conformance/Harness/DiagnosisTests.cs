using System.Xml.Linq;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Conformance;

/// <summary>What a maintainer is told about failures: their groups, their causes and the headline.</summary>
internal sealed class DiagnosisTests : ScratchFixture
{
    [Test]
    public void ALimitOfTheNumberTypeIsNamedOnceAndHidesNoOtherFault()
    {
        var results = Runs.Of(
            new Campaign(Runs.Judge(new TwoFaults())) { Sizes = new(0, 200), MostFailures = 3 },
            Scratch.Root
        );
        var groups = FailureGroup.Of(results.Cases);
        Assert.That(results.Cases.Select(result => result.IsNumberTrouble), Has.One.True.And.Exactly(3).False);
        Assert.That(groups[0].Smallest.Arcs, Is.InRange(5, 10), "the fault in the logic comes first");
        Assert.That(groups[^1].Title, Does.Contain("2^31").And.Contain("--skip-tags int64"));
        Assert.That(results.Totals.Count(Outcome.Skipped), Is.Positive);
    }

    [Test]
    public void FailuresThatShrinkAlikeAreOneForm()
    {
        var campaign = new Campaign(Runs.Judge(new LosesParallelArcs())) { MostFailures = 6, Sizes = new(0, 20) };
        var group = FailureGroup.Of(Runs.Of(campaign, Scratch.Root).Cases).Single();
        Assert.That((group.Cases.Count, group.Forms.Count), Is.EqualTo((6, 1)));
        Assert.That(group.Title, Is.EqualTo("wrong-value in 6 cases of 1 shrunk form; likely cause: parallel arcs"));
    }

    [Test]
    public void TheCorpusFailuresAreGroupedByCauseWithTheSmallestFirst()
    {
        string[] names = ["antiparallel", "antiparallel-overwrites"];
        var run = new ConformanceRun([.. names.Select(Runs.Named)], Runs.Judge(new LosesAntiparallelArcs()));
        var group = FailureGroup.Of(Runs.Of(run, Scratch.Root).Cases.Where(result => result.IsTrouble)).Single();
        Assert.That(group.Smallest.Cause, Is.EqualTo("antiparallel arcs"));
        Assert.That(group.Cases.Select(result => (result.Shrunk ?? result).Arcs), Is.Ordered.And.Exactly(2).Items);
    }

    [Test]
    public void AFailureThatDoesNotComeBackIsNotBlamedOnTheCase()
    {
        var run = new ConformanceRun([Runs.Named("self-loop")], Runs.Judge(new WrongOnce()));
        Assert.That(Runs.Of(run, Scratch.Root).Cases.Single().Cause, Is.EqualTo(Causes.Unsteady));
    }

    [TestCase(false, "Skipped")]
    [TestCase(true, "NoVerdict")]
    public void ALargeCaseIsExcusedOnlyIfTheTimeRisesSmoothly(bool jumps, string outcome)
    {
        var solver = new CauseExperimentTests.StatedSolver(network =>
            jumps && network.Arcs.Count > 50 ? double.MaxValue : 1e-5 * Math.Pow(network.Arcs.Count, 2)
        );
        var campaign = new Campaign(new([solver], CaseTags.None, Campaign.DefaultTimeout));
        var source = campaign.Source();
        var index = Enumerable
            .Range(0, 1000)
            .First(each => source.ClassOf(each) == 3 && source.Draw(each).ArcCount is > 4500 and < 10_000);
        var result = new SolverReach(campaign).Try(source, index, CancellationToken.None).Result;
        Assert.That($"{result.Outcome}", Is.EqualTo(outcome));
    }

    [Test]
    public void AFormDoesNotDependOnNumbering()
    {
        var network = Runs.Named("must-undo-flow").Load().ToArcList();
        var random = RandomChoices.Stream(1);
        var renumbered = Distortions.ShuffleArcs(random, Distortions.ShuffleNodes(random, network));
        Assert.That(NetworkForm.Of(renumbered), Is.EqualTo(NetworkForm.Of(network)));
        Assert.That(
            NetworkForm.Of(network.Change(0, arc => arc with { Capacity = 9 })),
            Is.Not.EqualTo(NetworkForm.Of(network))
        );
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "the solver is a shell command")]
    public void RepeatedHangsEndTheRunAndLeadItsHeadline()
    {
        var entries = Enumerable.Range(7, 20).Select(arcs => ShellSolvers.Path($"{arcs}", new long[arcs]));
        var run = new ConformanceRun([.. entries], ShellSolvers.Judge(new("sleep 60"), seconds: 0.05)) { Jobs = 1 };
        var results = Runs.Of(run, Scratch.Root);
        Assert.That(
            results.Headline,
            Is.EqualTo("NO VERDICT: hangs on 7 arcs; 3 no-verdict; stopped after 3 time-outs")
        );
        Assert.That(results.ExitCode, Is.EqualTo(3));

        var patient = Runs.Of(run with { Entries = [.. entries.Take(4)], MostTimeouts = 0 }, Scratch.Root);
        Assert.That((patient.Complete, patient.Cases.Count), Is.EqualTo((true, 4)));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "the solver is a shell command")]
    public void ACrashKeepsItsExceptionAndTheWholeTrace()
    {
        const string solver =
            @"printf 'java.lang.NullPointerException: see http://x.example\n\tat A.b\n\tat A.main\n' >&2; exit 1";
        var run = new ConformanceRun([ShellSolvers.Path("path", 1)], ShellSolvers.Judge(new(solver)));
        var failed = Runs.Of(run, Scratch.Root).Cases.Single();
        Assert.That(failed.Message, Does.Contain("NullPointerException"));
        Assert.That(File.ReadAllLines(Scratch.PathOf(failed.ErrorFile)), Has.Length.EqualTo(3));
        Assert.That(File.ReadAllText(Scratch.PathOf("summary.md")), Does.Contain("`http://x.example`"));

        var junit = XDocument.Load(Scratch.PathOf("junit.xml"));
        Assert.That(junit.Descendants("system-err").Single().Value, Does.Contain("at A.main"));
        Assert.That(junit.Root.Attribute("skipped"), Is.Null);
    }

    [TestCase("Traceback (most recent call last):\n  File \"a.py\"\n    raise KeyError\nKeyError: 3", "KeyError: 3")]
    [TestCase(
        "Unhandled exception. System.OverflowException: x\n   at A.B()",
        "Unhandled exception. System.OverflowException: x"
    )]
    [TestCase("/a.js:1\nRangeError: deep\n    at f\n\nNode.js v20", "RangeError: deep")]
    [TestCase("one\ntwo", "two")]
    public void TheLineThatNamesTheErrorIsShown(string text, string line) =>
        Assert.That(ErrorText.Gist(text), Is.EqualTo(line));

    private sealed class WrongOnce : TextbookSolver<Int128>
    {
        private int solves;

        protected override Int128 Total(List<Int128> pushed) => base.Total(pushed) + (solves++ == 0 ? 1 : 0);
    }

    private sealed class TwoFaults : IMaxFlowSolver
    {
        public SolverAnswer Solve(Network network, CancellationToken cancellationToken) =>
            new(int.CreateTruncating(new NoReverseArcs().Solve(network, cancellationToken).Value));
    }
}
