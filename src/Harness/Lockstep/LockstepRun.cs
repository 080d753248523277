using ElectricalFlow.Formats.Traces;
using ElectricalFlow.Optimized;
using ElectricalFlow.Reference;
using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness.Lockstep;

/// <summary>Runs the reference and the strict engine side by side, target by target, and writes their traces.</summary>
internal sealed class LockstepRun
{
    public const string Check = "lockstep";
    private const string DualCertificateId = "lemma-3.1";

    private readonly LockstepOptions options;
    private readonly CancellationToken cancellationToken;
    private readonly CheckedStrictSolver solver;
    private readonly JoinedTrace referenceTrace;
    private readonly Differences differences;
    private long steps;
    private long boosts;
    private long strictSteps;
    private long strictBoosts;
    private bool stalled;

    private LockstepRun(LockstepOptions options, double tolerance, CancellationToken cancellationToken)
    {
        this.options = options;
        this.cancellationToken = cancellationToken;
        solver = new CheckedStrictSolver(options.Variant, options.Eta) { Constants = options.Constants };
        referenceTrace = new JoinedTrace(options.ReferenceTrace);
        differences = new Differences(tolerance);
    }

    /// <exception cref="SolverLimitException">
    /// The network is past either engine's limit, or leaves no step to compare.
    /// </exception>
    public static LockstepResult Compare(
        Network network,
        LockstepOptions options,
        CancellationToken cancellationToken = default
    )
    {
        var instance = StrictSearch.Admit(network);
        if (instance.Edges.Length == 0 || options.Target > StrictSearch.LargestTarget)
        {
            throw new SolverLimitException(
                "there is no step to compare: no arc can carry flow, or the target is far past every cut"
            );
        }

        var targets = Targets(network, options, cancellationToken);
        var tolerance = options.Tolerance ?? targets.Max(target => ToleranceFor(instance.Preconditioned(target)));
        var run = new LockstepRun(options, tolerance, cancellationToken);
        foreach (var target in targets.TakeWhile(_ => run.differences.Divergence is null))
        {
            run.Follow(instance, target);
        }

        return run.Finish();
    }

    /// <summary>
    /// Each step leaves round-off of about ε·U·m against a residual capacity, and thousands of steps add up.
    /// </summary>
    private static double ToleranceFor(BundledGraph start) =>
        Math.Max(1e-9, 512 * start.Range * (start.DoublesSuffice ? Float64.Epsilon : DoubleDouble.Epsilon));

    private static Int128[] Targets(Network network, LockstepOptions options, CancellationToken cancellationToken)
    {
        if (options.Target is { } target)
        {
            return [target];
        }

        var maximum = new HybridSolver().Solve(network, null, cancellationToken).Value;
        return [maximum, maximum + 1];
    }

    private void Follow(StrictInstance instance, Int128 target)
    {
        var start = instance.Preconditioned(target);
        var task = new StrictTask(
            instance,
            target,
            new StrictRules(solver.Variant, solver.Eta, start, solver.Constants)
        )
        {
            Options = new SolveOptions { Trace = options.StrictTrace },
            EarlierSteps = strictSteps,
        };
        if (start.DoublesSuffice)
        {
            Follow(task, options.AfterIteration);
        }
        else
        {
            Follow<DoubleDouble>(task, null);
        }
    }

    private void Follow<T>(StrictTask task, Action<StrictRun<T>>? afterIteration)
        where T : struct, IReal<T>
    {
        using var strict = new StrictRun<T>(task);
        var follower = new LockstepFollower<T>(strict, differences, afterIteration);
        var ending = RunReference(solver.Reference(follower), task);
        follower.Ended(ending, cancellationToken);
        stalled |= ending == Iteration.Stalled;
        steps += follower.Steps;
        boosts += follower.Boosts;
        strictSteps += strict.Steps;
        strictBoosts += strict.Boosts;
    }

    private Iteration RunReference(ReferenceSolver reference, StrictTask task)
    {
        try
        {
            reference.Decide(task.Instance.Network, task.Target, new() { Trace = referenceTrace }, cancellationToken);
            return referenceTrace.LastTallies[DualCertificateId].Evaluated > 0 ? Iteration.Certified : Iteration.Routed;
        }
        catch (CheckViolationException)
        {
            return Iteration.Stalled;
        }
    }

    private LockstepResult Finish()
    {
        var divergence = differences.Divergence;
        var tolerance = differences.Tolerance;
        referenceTrace.Close();
        if (divergence is not null)
        {
            options.StrictTrace?.Write(
                new ViolationEvent(Check, divergence.Step, divergence.Difference, tolerance)
                {
                    Arc = divergence.Arc,
                    Detail = divergence.Detail,
                }
            );
        }

        var worst = (divergence?.Difference ?? differences.Largest) / tolerance;
        var tally = new CheckTally(Math.Max(1, steps + boosts), divergence is null ? 0 : 1, worst);
        var tallies = new Dictionary<string, CheckTally> { [Check] = tally };
        options.StrictTrace?.Write(new SummaryEvent(tallies) { Steps = strictSteps, Boosts = strictBoosts });
        return new LockstepResult(steps, boosts, differences.Largest, tolerance, divergence, stalled);
    }
}
