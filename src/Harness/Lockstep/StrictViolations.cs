using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness.Lockstep;

/// <summary>
/// Keeps the checks' tallies over one solve by the strict engine, and reports their violations. One is confirmed if a
/// second run in double-double has it too. Otherwise it stays unconfirmed and is never called round-off, since it may
/// be a fault of the strict engine.
/// </summary>
internal sealed class StrictViolations : IStrictWatcher
{
    private readonly CheckedStrictSolver solver;
    private readonly CancellationToken cancellationToken;
    private readonly CheckLedger ledger;

    // Completes what a check found with what is known of the current target's run.
    private Func<ViolationEvent, ViolationEvent> complete = found => found;

    public StrictViolations(CheckedStrictSolver solver, ITraceSink? trace, CancellationToken cancellationToken)
    {
        this.solver = solver;
        this.cancellationToken = cancellationToken;
        ledger = new CheckLedger(found => trace?.Write(complete(found)));
    }

    public IReadOnlyDictionary<string, CheckTally> Tallies => ledger.Tallies();

    public IStageWatcher<T> Started<T>(StrictRun<T> run)
        where T : struct, IReal<T>
    {
        var task = run.Task;
        var parameters = new RunParameters(
            solver.PaperVariant,
            task.Rules.Eta,
            (double)run.Step.Graph.Size,
            solver.Constants
        );
        var checks = new StrictChecks<T>(run, ledger, parameters);
        var confirmed = new Lazy<HashSet<(string, string?)>>(() =>
            ViolatedAgain(task, solver.SecondOpinion<T>(task.Instance.Network))
        );
        complete = found =>
            found with
            {
                Arc = found.Arc is { } edge ? checks.ArcNumber((int)edge) : null,
                Precision = T.Name,
                Label = confirmed.Value.Contains((found.Check, found.Detail)) ? "confirmed" : "unconfirmed",
            };
        checks.Started();
        return checks;
    }

    /// <summary>What to throw for a run that cannot go on.</summary>
    public CheckViolationException Stop(BrokenRunException broken) =>
        new(new CheckViolation(complete(broken.Violation)));

    private HashSet<(string, string?)> ViolatedAgain(StrictTask task, MaxFlowSolver? wider)
    {
        var trace = new TraceBuffer { WantsProgress = false };
        try
        {
            wider?.Decide(task.Instance.Network, task.Target, new() { Trace = trace }, cancellationToken);
        }
        catch (Exception error) when (error is CheckViolationException or SolverLimitException)
        {
            // A violation that stopped it has been collected, and a network past its limit confirms nothing.
        }

        return [.. trace.All<ViolationEvent>().Select(violation => (violation.Check, violation.Detail))];
    }
}
