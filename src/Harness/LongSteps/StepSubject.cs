using ElectricalFlow.Harness.Coupling;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness.LongSteps;

/// <summary>
/// A step-by-step comparison of a fast engine. Its finish repairs any start, so a right answer says nothing
/// about its electrical steps, and these do.
/// </summary>
internal abstract class StepSubject(string name) : Subject(name)
{
    private const int MostArcs = 2500;

    public override bool Concerns(TestCase testCase) => !ReaderSubject.Decides(testCase);

    /// <summary>Runs the comparison up to its first violation.</summary>
    public EngineResult Examine(Network network, CancellationToken cancellationToken)
    {
        if (Refusal(network) is { } reason)
        {
            return Result(Verdict.Skipped, reason);
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var first = new FirstViolation(stop);
        var checks = new CheckCounter(first);
        try
        {
            Compare(network, checks, stop.Token);
        }
        catch (OperationCanceledException) when (first.Found is not null)
        {
            // What follows a wrong step tells nothing more.
        }

        var result = first.Found is { } found
            ? Result(
                Verdict.Diverged,
                $"{found.Check} at step {found.Step}: {found.Detail} ({found.Value:G3} against {found.Bound:G3})"
            ) with
            {
                Violations = [found],
            }
            : Result(Verdict.Passed);
        return checks.Tallies.Count == 0 && first.Found is null
            ? Result(Verdict.Skipped, "the network needs no step")
            : result with
            {
                Checks = checks.Tallies,
            };
    }

    protected override EngineResult Judge(Attempt attempt) =>
        Guard(attempt, token => Examine(attempt.Case.Network, token));

    /// <summary>Why the comparison cannot be made on this network, or null.</summary>
    protected virtual string? Refusal(Network network) =>
        network.ArcCount > MostArcs ? $"every step is followed on at most {MostArcs:N0} arcs" : null;

    protected abstract void Compare(Network network, CheckCounter checks, CancellationToken cancellationToken);

    private sealed class FirstViolation(CancellationTokenSource stop) : ITraceSink
    {
        public ViolationEvent? Found { get; private set; }

        public bool WantsProgress => false;

        public void Write(TraceEvent traceEvent)
        {
            Found ??= traceEvent as ViolationEvent;
            stop.Cancel();
        }
    }
}

/// <summary>Each step of a solve beside its dense version.</summary>
internal sealed class DenseStepSubject() : StepSubject("dense-steps")
{
    public static SolveSettings Followed(CheckCounter checks) =>
        new() { OnStep = step => new DenseComparison(step, checks).Run() };

    protected override void Compare(Network network, CheckCounter checks, CancellationToken cancellationToken)
    {
        // The engine's own checks are counted with its own run.
        var options = new SolveOptions { Threads = 1, Trace = new TraceBuffer() };
        var solver = new OptimizedSolver { Settings = Followed(checks) };
        solver.Solve(network, options, cancellationToken);
    }
}

/// <summary>A comparison with the reference at each of its thousands of steps.</summary>
internal abstract class WholePathSubject(string name, int mostArcs) : StepSubject(name)
{
    /// <summary>Beyond this U·m, the engine's floor under the resistances keeps it from centring exactly.</summary>
    private const double GreatestRange = 1e5;

    protected override string? Refusal(Network network)
    {
        if (network.ArcCount > mostArcs || network.HasBundles)
        {
            return $"the whole path is compared on at most {mostArcs} arcs";
        }

        var isNarrow = network.Arcs.All(arc =>
            (double)Math.Max(arc.Capacity, arc.ReverseCapacity) * network.ArcCount <= GreatestRange
        );
        return isNarrow ? null : $"the whole path is compared up to U·m = {GreatestRange:N0}";
    }

    /// <summary>Runs the reference with the maximum as its target, which takes it along the whole path.</summary>
    protected static void RunReference(Network network, IStepObserver observer, CancellationToken cancellationToken)
    {
        var maximum = new HybridSolver().Solve(network, null, cancellationToken).Value;
        new ReferenceSolver { Observer = observer }.Decide(network, maximum, null, cancellationToken);
    }
}

/// <summary>The optimized engine's kernels beside the reference, as large graphs use them.</summary>
internal sealed class CentralPathSubject(int mostArcs = 24) : WholePathSubject(StepChecks.CentralPath, mostArcs)
{
    protected override void Compare(Network network, CheckCounter checks, CancellationToken cancellationToken)
    {
        using var context = SolveContext.OnOneThread(ForcedPaths.Steps, cancellationToken);
        RunReference(network, new CentralPathComparison(checks, context), cancellationToken);
    }
}

/// <summary>The coupled engine with no long steps, beside the reference.</summary>
internal sealed class CoupledLockstepSubject(int mostArcs = 24) : WholePathSubject(StepChecks.CoupledLockstep, mostArcs)
{
    protected override void Compare(Network network, CheckCounter checks, CancellationToken cancellationToken)
    {
        using var context = SolveContext.OnOneThread(CoupledLockstep.Thresholds, cancellationToken);
        using var lockstep = new CoupledLockstep(checks, context);
        RunReference(network, lockstep, cancellationToken);
    }
}
