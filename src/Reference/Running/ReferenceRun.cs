using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference;

/// <summary>
/// One solve, over all its targets: picks the number type, and labels, reports and counts violations.
/// </summary>
internal sealed class ReferenceRun
{
    /// <summary>
    /// No cut within the size limit comes near this, and the reduction of a larger target could overflow.
    /// </summary>
    private static readonly Int128 LargestTarget = Int128.One << 90;

    private const int ReportsForEachPart = 10;

    private readonly ReferenceSolver solver;
    private readonly SolveOptions options;
    private readonly CancellationToken cancellationToken;
    private readonly WrittenOutNetwork input;
    private readonly Reduction reduction;
    private readonly StepRecorder recorder;
    private readonly CheckLedger ledger;
    private readonly Dictionary<(string Check, string? Detail), int> reports = [];

    // The current target's run in double-double, made when a violation first asks for it; null if the run is in that
    // type.
    private Lazy<WiderRun>? widerRun;
    private Int128 finishUnits;

    public ReferenceRun(
        ReferenceSolver solver,
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        input = new WrittenOutNetwork(network);
        (this.solver, this.options, this.cancellationToken) = (solver, options, cancellationToken);
        reduction = Reduction.Of(input.Network);
        recorder = new StepRecorder(options, solver.Observer, cancellationToken);
        ledger = new CheckLedger(Report) { OnErratum = solver.OnViolation is null ? null : ReportErratum };
    }

    public TargetDecision Decide(Int128 target)
    {
        var network = reduction.Network;
        if (reduction.Arcs.Length == 0 || target > LargestTarget)
        {
            return target == 0
                ? new TargetDecision(input.MapFlowsBack(new long[network.ArcCount]), null)
                : new TargetDecision(null, network.SourceAlone());
        }

        try
        {
            var decision = DecideInFittingType(new(reduction, target, solver.Parts.Instance(reduction, target)));
            finishUnits += decision.FinishUnits;
            return decision with { Flows = decision.Flows is { } flows ? input.MapFlowsBack(flows) : null };
        }
        catch (CheckViolationException)
        {
            Finish(null);
            throw;
        }
        catch (StuckRunException stuck)
        {
            Finish(null);
            throw new SolverLimitException(stuck.Message);
        }
    }

    /// <summary>Writes the summary.</summary>
    public SolveStatistics Finish(Int128? value)
    {
        options.Trace?.Write(
            new SummaryEvent(ledger.Tallies())
            {
                Steps = recorder.Steps,
                Boosts = recorder.Boosts,
                Value = value is null ? null : $"{value}",
            }
        );
        return new SolveStatistics
        {
            Steps = recorder.Steps,
            LaplacianSolves = recorder.LaplacianSolves,
            FinishUnits = finishUnits,
            Boosts = recorder.Boosts,
        };
    }

    private TargetDecision DecideInFittingType(DecisionProblem problem)
    {
        widerRun = solver.DoublesSuffice(problem.Instance) ? new(() => RunWider(problem)) : null;
        try
        {
            return widerRun is null
                ? Run<DoubleDouble>(problem, ledger, recorder)
                : Run<Float64>(problem, ledger, recorder);
        }
        catch (BrokenRunException broken)
        {
            // If only round-off ended the run, the wider one has the answer.
            return widerRun?.Value.Decision ?? throw new CheckViolationException(new(Labelled(broken.Violation)));
        }
    }

    private TargetDecision Run<T>(DecisionProblem problem, CheckLedger checks, StepRecorder steps)
        where T : struct, IReal<T>
    {
        var instance = problem.Instance;
        var parameters = RunParameters.For(
            solver.Variant,
            solver.Eta,
            instance.Edges.Length,
            (double)instance.LargestCapacity,
            solver.Constants
        );
        var observer = new CheckingObserver<T>(problem, parameters, checks, steps);
        return new DecisionProcedure<T>(solver.Parts.Create<T>(), solver.Parts.Rules(parameters), observer).Run(
            problem
        );
    }

    private WiderRun RunWider(DecisionProblem problem)
    {
        HashSet<(string, string?)> violated = [];
        void Note(ViolationEvent violation) => violated.Add((violation.Check, violation.Detail));
        var checks = new CheckLedger(Note) { OnErratum = Note };
        try
        {
            return new(
                Run<DoubleDouble>(problem, checks, new StepRecorder(new SolveOptions(), null, cancellationToken)),
                violated
            );
        }
        catch (Exception error) when (error is BrokenRunException or StuckRunException)
        {
            return new(null, violated);
        }
    }

    private void Report(ViolationEvent found)
    {
        var labelled = Labelled(found);
        options.Trace?.Write(labelled);
        Tell(new CheckViolation(labelled));
    }

    private void ReportErratum(ViolationEvent found) => Tell(new(Labelled(found)) { IsKnownErratum = true });

    private void Tell(CheckViolation violation)
    {
        var part = (violation.Check, violation.Detail);
        reports[part] = reports.GetValueOrDefault(part) + 1;
        if (reports[part] <= ReportsForEachPart)
        {
            (solver.OnViolation ?? throw new CheckViolationException(violation))(violation);
        }
    }

    private ViolationEvent Labelled(ViolationEvent found) =>
        found with
        {
            Precision = widerRun is null ? DoubleDouble.Name : Float64.Name,
            Label = widerRun?.Value.Violated.Contains((found.Check, found.Detail)) switch
            {
                null => "unconfirmed",
                true => "confirmed",
                false => "round-off",
            },
        };

    private sealed record WiderRun(TargetDecision? Decision, HashSet<(string, string?)> Violated);
}
