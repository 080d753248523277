using ElectricalFlow.Harness;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>A cause, a tag or a replay is given only where an experiment bears it out.</summary>
internal sealed class CauseExperimentTests : ScratchFixture
{
    [TestCase(1e-8)]
    [TestCase(1e-12)]
    public void ARelativeEpsilonIsNoNumberType(double epsilon)
    {
        var solver = new Solver(network =>
        {
            var least = epsilon * ArcList.Of(network).LargestCapacity;
            return Maximum(ArcList.Of(network).MapCapacities(capacity => capacity > least ? capacity : 0));
        });
        var group = Fuzz(Runs.Judge(solver)).Single();
        Assert.That((group.Smallest.Cause, group.Smallest.Arcs), Is.EqualTo((Causes.Epsilon, 2)));
        Assert.That(group.Title, Does.Not.Contain("--skip-tags"));
    }

    [Test]
    public void NoTagIsAdvisedThatTheCaseLacks()
    {
        var judge = Runs.Judge(new Solver(network => (Int128)(float)Maximum(ArcList.Of(network))));
        Assert.That(Fuzz(judge).Single().Title, Does.EndWith("as with single precision"));
    }

    [TestCase(true, Causes.SlowCapacities)]
    [TestCase(false, Causes.NumberLimit)]
    public void ATimeThatRisesWithTheCapacitiesIsToldFromAHangOnOverflow(bool rises, string cause)
    {
        var solver = new StatedSolver(arcs =>
            rises
                ? 1e-7
                    * arcs.LargestCapacity
                    / Math.Max(1, arcs.Arcs.Select(arc => arc.Capacity).DefaultIfEmpty().Min())
            : arcs.LargestCapacity >> 31 == 0 ? 0
            : 99
        );
        var found = Fuzz(new([solver], CaseTags.None, Campaign.DefaultTimeout))[0].Smallest;
        Assert.That((found.Cause, found.Arcs), Is.EqualTo((cause, rises ? 2 : 1)));
        Assert.That(found.Replay, Does.EndWith("--timeout 10"));
    }

    [Test]
    public void AFailureThatDoesNotComeBackHasNoReplay()
    {
        var solves = 0;
        var judge = Runs.Judge(new Solver(network => Maximum(ArcList.Of(network)) + (++solves == 1 ? 1 : 0)));
        var found = Fuzz(judge).Single().Smallest;
        Assert.That((found.Cause, found.Replay), Is.EqualTo((Causes.Unsteady, (string)null)));
    }

    [Test]
    public void AFixedCaseIsShrunkAndStaysInTheResults()
    {
        var run = new ConformanceRun(
            [Runs.Named("rmf-long-400-3"), Runs.Named("rlg-wide-400-3")],
            Runs.Judge(new NoReverseArcs())
        );
        var failed = Runs.Of(run, Scratch.Root).Cases.First(result => result.IsTrouble);
        Assert.That((failed.Arcs > 300, failed.Shrunk.Arcs <= 12), Is.EqualTo((true, true)));
        Assert.That(failed.Shrunk.Replay, Does.Contain("-shrunk.max"));
        var merged = RunFolder
            .Merge([Scratch.Root], Scratch.PathOf("all together"))
            .Cases.Single(result => result.Name == failed.Name);
        Assert.That(merged.Replay, Is.EqualTo(failed.Replay));
        Assert.That(
            merged.Shrunk.Replay,
            Is.EqualTo($"eflow conform '{Scratch.PathOf("all together")}/{failed.Shrunk.Instance}'")
        );
        Assert.That(Scratch.PathOf($"all together/{failed.Shrunk.Instance}"), Does.Exist);
    }

    [Test]
    public void OneFaultThatCrashesInManyWordsIsOneGroup()
    {
        var solver = new Solver(network =>
            network.ArcCount > 2
                ? throw new KeyNotFoundException($"no key {(char)('a' + network.ArcCount)}")
                : Maximum(ArcList.Of(network))
        );
        var entries = Enumerable
            .Range(3, 4)
            .Select(arcs => ShellSolvers.Path($"{arcs}", [.. Enumerable.Repeat(1L, arcs)]));
        Assert.That(
            FailureGroup.Of(Runs.Of(new ConformanceRun([.. entries], Runs.Judge(solver)), Scratch.Root).Cases),
            Has.Count.EqualTo(1)
        );
    }

    private static Int128 Maximum(ArcList network) => new HybridSolver().Solve(network.ToNetwork()).Value;

    private List<FailureGroup> Fuzz(CaseJudge judge) =>
        FailureGroup.Of(
            Runs.Of(
                new Campaign(judge)
                {
                    Sizes = new(0, 20),
                    Cases = 150,
                    Jobs = 1,
                },
                Scratch.Root
            ).Cases
        );

    private sealed class Solver(Func<Network, Int128> solve) : IMaxFlowSolver
    {
        public SolverAnswer Solve(Network network, CancellationToken cancellationToken) => new(solve(network));
    }

    /// <summary>A program to the harness, which states its time instead of taking it.</summary>
    internal sealed class StatedSolver(Func<ArcList, double> seconds) : ProgramSubject(new("dotnet"))
    {
        protected override EngineResult Solve(Attempt attempt) =>
            seconds(attempt.Case.ToArcList()) is var time && time > attempt.Timeout.TotalSeconds
                ? TimedOut(attempt)
                : Result(Verdict.Passed) with
                {
                    Seconds = time,
                };
    }
}
