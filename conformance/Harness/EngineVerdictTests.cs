using ElectricalFlow.Harness;
using ElectricalFlow.Oracle;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>
/// The judge of our own engines must be able to fail them: each test spoils a right answer in one way.
/// </summary>
public class EngineVerdictTests
{
    private static readonly TestCase Tied = TestCase.Of("tied", "test", Networks.Of(0, 2, new(0, 1, 3), new(1, 2, 3)));

    [Test]
    public void AnInfeasibleFlow() =>
        Assert.That(Run((answer, _) => answer with { Flows = [3, 2] }).Verdict, Is.EqualTo(Verdict.InfeasibleFlow));

    [Test]
    public void AMinimumCutThatIsNotTheSmallest() =>
        Assert.That(
            Run((answer, _) => answer with { SourceSide = [true, true, false] }).Verdict,
            Is.EqualTo(Verdict.WrongCut)
        );

    [Test]
    public void AnotherSideThanTheFileStates() =>
        Assert.That(
            Run((answer, _) => answer, Tied with { ExpectedSide = ["1", "2"] }).Verdict,
            Is.EqualTo(Verdict.WrongCut)
        );

    [Test]
    public void AFinishThatDidTheWork()
    {
        var statistics = new SolveStatistics { FinishUnits = 2, ScalingPhases = 1 };
        Assert.That(
            Run((answer, _) => answer with { Statistics = statistics }, name: "optimized").Verdict,
            Is.EqualTo(Verdict.Violation)
        );
    }

    [Test]
    public void ACrash() =>
        Assert.That(Run((_, _) => throw new InvalidOperationException("spoilt")).Message, Does.Contain("spoilt"));

    [Test]
    public void ALimitIsASkip() =>
        Assert.That(Run((_, _) => throw new SolverLimitException("too large")).Verdict, Is.EqualTo(Verdict.Skipped));

    [Test]
    public void AnEngineThatIgnoresCancellationIsLeftBehind()
    {
        var release = new TaskCompletionSource<EngineAnswer>();
        Assert.That(Run((_, _) => release.Task.Result, seconds: 0.05).Verdict, Is.EqualTo(Verdict.Timeout));
        release.SetCanceled();
    }

    [TestCase(null, "coupling", "confirmed", Verdict.Violation)]
    [TestCase(null, "coupling", "round-off", Verdict.Passed)]
    [TestCase("coupling", "coupling", "confirmed", Verdict.Passed)]
    [TestCase("coupling", "coupling", "round-off", Verdict.MissingViolation)]
    [TestCase("coupling", "", "confirmed", Verdict.MissingViolation)]
    [TestCase("coupling", "coupling lemma-3.7", "confirmed", Verdict.Violation)]
    public void AFindingPassesWhenExactlyItsCheckFails(string expected, string violated, string label, Verdict verdict)
    {
        var result = Run(
            (answer, trace) =>
            {
                foreach (var check in violated.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                {
                    trace.Write(new ViolationEvent(check, 1, 2, 1) { Label = label });
                }

                return answer;
            },
            Tied with
            {
                Settings = new CaseSettings { Violation = expected },
            }
        );
        Assert.That(result.Verdict, Is.EqualTo(verdict));
    }

    [Test]
    public void APartingInLockstepKeepsBothTraces()
    {
        using var scratch = new ScratchFolder();
        var attempt = new Attempt(
            Runs.Named("paper-routed").Load(),
            TimeSpan.FromMinutes(1),
            scratch.Root,
            CancellationToken.None
        );
        Assert.That(new LockstepSubject().Run(attempt).Verdict, Is.EqualTo(Verdict.Passed));

        var ahead = new LockstepSubject { Options = new() { AfterIteration = strict => strict.Iterate() } }.Run(
            attempt
        );
        Assert.That(ahead.Verdict, Is.EqualTo(Verdict.Diverged));
        Assert.That(ahead.Traces.Select(scratch.PathOf), Has.Exactly(2).Matches<string>(File.Exists));
    }

    private static EngineResult Run(
        Func<EngineAnswer, ITraceSink, EngineAnswer> spoil,
        TestCase testCase = null,
        string name = "spoilt",
        double seconds = 60
    ) =>
        new PaperSubject(
            new(name, (_, _, _) => new Spoilt(spoil))
            {
                FollowsPaper = true,
                BoundsFinish = name == Engines.Optimized.Name,
            },
            double.PositiveInfinity
        ).Run(new Attempt(testCase ?? Tied, TimeSpan.FromSeconds(seconds), null, CancellationToken.None));

    private sealed class Spoilt(Func<EngineAnswer, ITraceSink, EngineAnswer> spoil) : MaxFlowSolver
    {
        public override string Name => "spoilt";

        internal override EngineAnswer FindMaximum(
            Network network,
            SolveOptions options,
            CancellationToken cancellationToken
        ) => spoil(new OrToolsSolver().FindMaximum(network, options, cancellationToken), options.Trace);
    }
}
