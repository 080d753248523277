using ElectricalFlow.Audit;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Conformance;

/// <summary>The solver here states its time instead of taking it, so nothing depends on the machine.</summary>
internal sealed class GrowthTests : ScratchFixture
{
    private const double Start = 0.1;

    [TestCase(1.0)]
    [TestCase(2.0)]
    public void TheExponentLeavesOutTheTimeToStart(double exponent)
    {
        var results = Run("out", arcs => Math.Pow(arcs / 2000.0, exponent));
        Assert.That(results.Cases.Single().Growth.Exponent, Is.EqualTo(exponent).Within(0.02));
        Assert.That(results.ExitCode, Is.Zero);
        Assert.That(GrowthTable.Of(results).Rows[0][^1] == "worse than all three", Is.EqualTo(exponent > 1));
        RunReport.Write(Scratch.PathOf("out"));
        Assert.That(File.ReadAllText(Scratch.PathOf("out/growth.svg")), Does.Contain($"fan: {exponent:F1}"));
    }

    [TestCase(1, 0)]
    [TestCase(3, 0)]
    [TestCase(20, 1)]
    public void OnlyAFarSlowerFamilyFails(int factor, int exitCode)
    {
        Run("before", arcs => arcs / 20_000.0);
        var results = Run("after", arcs => factor * arcs / 20_000.0, "before");
        Assert.That(results.ExitCode, Is.EqualTo(exitCode));
        Assert.That(
            results.Cases[0].Replay,
            exitCode == 0 ? Is.Null : Does.Match("^eflow growth --families fan --time .* --against before")
        );
    }

    [Test]
    public void OneSlowRunIsNoise()
    {
        var runs = 0;
        Run("before", arcs => arcs / 20_000.0);
        var results = Run("after", arcs => arcs > 2000 && runs++ == 0 ? 50 : arcs / 20_000.0, "before");
        Assert.That((results.ExitCode, runs > 2), Is.EqualTo((0, true)));
    }

    [Test]
    public void TimesThatAreAllNoiseGiveNoExponent() =>
        Assert.That(Run("out", arcs => arcs * 1e-7).Cases.Single().Growth.Exponent, Is.Null);

    [Test]
    public void AWrongAnswerFailsAndIsSaved()
    {
        var results = Runs.Of(new GrowthRun(Runs.Judge(new NoAnswer())) { FamilyNames = ["fan"] }, Scratch.Root);
        Assert.That((results.ExitCode, results.Cases.Single().Failure.Verdict), Is.EqualTo((1, Verdict.WrongValue)));
        Assert.That(Scratch.PathOf(results.Cases.Single().Instance), Does.Exist);
    }

    [Test]
    [SetCulture("")]
    public void ATimeThatGrowsWithTheCapacitiesHasAnExponentInThem()
    {
        var solver = new CauseExperimentTests.StatedSolver(network => 0.001 + (network.LargestCapacity / 1e13));
        var run = new GrowthRun(new([solver], CaseTags.None, TimeSpan.FromHours(1)))
        {
            FamilyNames = [CapacitySeries.Diamonds],
            Time = TimeSpan.FromHours(1),
        };
        var row = GrowthTable.Of(Runs.Of(run, Scratch.Root)).Rows.Single();
        Assert.That((row[1], row[5], row[^1]), Is.EqualTo(("1.0", "2^48", "worse than all three")));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "the solver is a shell command")]
    public void LeakedStateGetsASession()
    {
        var judge = ShellSolvers.Judge(
            new(ShellSolvers.Persistent("[ $arcs -gt $first ] && least=0")) { Persistent = true }
        );
        var failed = Runs.Of(new GrowthRun(judge) { FamilyNames = ["deep-path"] }, Scratch.Root).Cases.Single();
        Assert.That((failed.Cause, failed.Replay.Contains(".session")), Is.EqualTo((Causes.LeakedState, true)));
    }

    [Test]
    public void ARunOfAnotherCommandIsNoEarlierRun() =>
        Assert.Throws<InputException>(() => GrowthRun.ReadCurves(Repository.PathOf("conformance/Samples/results-1")));

    private RunResults Run(string folder, Func<int, double> seconds, string against = null) =>
        Runs.Of(
            new GrowthRun(new([new StatedTimes(seconds)], CaseTags.None, TimeSpan.FromHours(1)))
            {
                FamilyNames = ["fan"],
                Time = TimeSpan.FromHours(1),
                Against = against is null ? null : GrowthRun.ReadCurves(Scratch.PathOf(against)),
                AgainstFolder = against,
            },
            Scratch.PathOf(folder)
        );

    private sealed class StatedTimes(Func<int, double> seconds) : Subject("stated")
    {
        protected override EngineResult Judge(Attempt attempt) =>
            attempt.Case.ArcCount > 10_000
                ? Result(Verdict.Skipped, "too large")
                : Result(Verdict.Passed) with
                {
                    Seconds = Start + seconds(attempt.Case.ArcCount - 1),
                };
    }

    private sealed class NoAnswer : IMaxFlowSolver
    {
        public SolverAnswer Solve(Network network, CancellationToken cancellationToken) => new(0);
    }
}
