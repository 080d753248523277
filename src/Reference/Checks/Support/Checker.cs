using ElectricalFlow.Reference.Scenes;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Measures each state and step of one target's run, and hands the measurements to the checks that speak of them. It
/// takes them as data and solves nothing, so it serves any engine at any size.
/// </summary>
internal sealed class Checker<T>(CheckLedger checks, RunParameters parameters, ITraceSink? trace = null)
    where T : struct, IReal<T>
{
    private readonly GateWatch watch = new(parameters);
    private Readings<T>? readings;

    // The last state that was checked.
    private (State<T> State, StateReading Reading) latest;

    // The iteration under way, and once that has stepped or boosted, the last one.
    private EnergyNote? note;

    /// <summary>The gate of the iteration under way.</summary>
    public GateReading Gate { get; private set; }

    private Readings<T> Current => readings ?? throw new InvalidOperationException("no state has been measured yet");

    public void Started(State<T> state)
    {
        checks.Step = 0;
        CheckState(state);
        checks.PreconditioningCapacity.Evaluate(state.Graph, Current.Facts);
    }

    /// <summary>Fact 2.1 and the coupling, for a state on a new graph.</summary>
    public void CheckState(State<T> state)
    {
        var now = ReadingsFor(state.Graph);
        now.Before.Read(state);
        latest = (state, now.Before);
        checks.Feasibility.Evaluate(state, now.Before, now.Balance);
        checks.Coupling.Evaluate(now.Before);
    }

    /// <summary>An iteration begins with the electrical χ-flow. The number is that of the next progress step.</summary>
    public void Solved(long number, State<T> state, Electrical<T> electrical)
    {
        var now = ReadingsFor(state.Graph);
        if (note is { BoostedShare: null })
        {
            now.Advance();
        }
        else
        {
            now.Before.Read(state);
        }

        now.Direction.Read(electrical, now.Before, now.Balance);
        Gate = new GateReading(parameters, now.Direction.Norms, now.Before.Remaining, now.Facts.Size);
        var next = Note(now.Before, now.Direction);
        CheckEnergyChange(next);
        note = next;
        checks.Step = number;
        checks.Scenes?.Solved(checks.EarlierSteps + number, state, now.Before, now.Direction, electrical.Potentials);
        checks.EffectiveConductance.Evaluate(now.Direction, now.Before);
        checks.SolverAccuracy.Evaluate(now.Direction, now.Forest);
        checks.CongestionEnergy.Evaluate(now.Direction);
        checks.Preconditioning.Evaluate(now.Before);
        checks.EnergyBound.Evaluate(now.Before, now.Direction);
    }

    public StepFigures Progressed(Augmentation<T> augmentation, Fixing<T> fixing)
    {
        var now = Current;
        var delta = augmentation.Delta.ToDouble();
        now.Read(augmentation, fixing);
        latest = (fixing.After, now.After);
        watch.Progressed();
        checks.Gate.EvaluateProgress(Gate);
        checks.StepSize.Evaluate(parameters, now.Before, now.Direction, delta, now.Augmented);
        checks.Taylor.Evaluate(now.Before, delta, now.Direction.Flows, now.Direction.Resistances, now.Augmented);
        checks.AugmentationCoupling.Evaluate(now.Before, now.Direction, delta, now.Augmented);
        checks.Taylor.Evaluate(now.Augmented, 1, now.Correction, now.Augmented.Resistances, now.Corrected);
        checks.SolverAccuracy.Evaluate(now.Cancelling, now.Forest);
        checks.Taylor.Evaluate(now.Corrected, 1, now.Cancelling.Flows, now.Cancelling.Resistances, now.After);
        checks.Fixing.Evaluate(now.Augmented, now.Correction, now.Corrected, now.Cancelling, now.After);
        checks.Feasibility.Evaluate(fixing.After, now.After, now.Balance);
        checks.Coupling.Evaluate(now.After);

        var begun = note.GetValueOrDefault();
        checks.StepBound.Evaluate(parameters, now.Before, begun.GateOpen, delta, checks.Step);
        var isShort = checks.EnergyFall.IsShortStep(parameters, now.Before, now.Direction, delta);
        checks.ResistanceFall.Evaluate(isShort, now.Before, now.Direction, delta, now.After);
        note = begun with { ShortStep = isShort };
        double? energyBound = begun.EnergyIsBounded ? EnergyBoundCheck.Bound(now.Before) : null;
        return new StepFigures(
            begun.Energy,
            now.After.ViolationNorm,
            energyBound,
            StepSizeCheck.Longest(parameters, now.Direction)
        );
    }

    /// <exception cref="StuckRunException">This boost would be one of very many that do not open the gate.</exception>
    public void BoostPlanned(BoostPlan plan)
    {
        var now = Current;
        checks.Gate.EvaluateBoost(Gate);
        checks.BoostChoice.Evaluate(parameters, plan, now.Direction, Gate.HighEnergy);
        checks.BoostedCongestion.Evaluate(parameters, plan, now.Direction, Gate, now.Before.Remaining);
        checks.ClaimOne.EvaluatePlan(parameters, plan.Size);
        checks.ArcGrowth.EvaluatePlan(now.Facts, plan.Added);
        if (!watch.IsStuck(Gate, now.Facts) && !checks.IsBroken)
        {
            checks.Scenes?.Boosting(plan.Chosen.Keys, Gate.HighEnergy, parameters.BoostSize);
            return;
        }

        var stuck = watch.Describe(checks.EarlierSteps + checks.Step, Gate, plan, now.Facts);
        checks.Scenes?.Stopped();
        if (stuck.Excess > 1)
        {
            trace?.Write(stuck);
        }

        checks.StopIfBroken();
        throw new StuckRunException(stuck);
    }

    public void Boosted(BoostStep<T> step)
    {
        var old = Current;
        CheckState(step.After);
        checks.Boost.Evaluate(step, old.Before, Current.Before);
        checks.ArcGrowth.Evaluate(Current.Facts);
        foreach (var path in step.Paths)
        {
            checks.PathLength.Evaluate(parameters, path, old.Before, old.Direction);
        }

        var share = EnergyRiseCheck.Share(step.Paths, old.Direction, Current.Facts);
        note = note.GetValueOrDefault() with { BoostedShare = share };
    }

    /// <summary>Ends the run if a check has found that it cannot go on.</summary>
    public void StopIfBroken()
    {
        if (checks.IsBroken)
        {
            End();
        }
    }

    /// <summary>The run has stopped near the target, and leaves the rest to augmenting paths.</summary>
    public void Terminated() => checks.Termination.Evaluate(parameters, latest.Reading);

    /// <summary>The run has stopped at the dual certificate, with this cut of the preconditioned instance.</summary>
    public void Certified(UndirectedInstance instance, State<T> state, bool[] sourceSide)
    {
        var reading = ReadingsFor(state.Graph).Before;
        reading.Read(state);
        latest = (state, reading);
        checks.DualCertificate.Evaluate(instance, state.Embedding, reading, sourceSide);
        StopIfBroken();
    }

    /// <summary>A cut has been mapped back through Lemma 3.2.</summary>
    public void Reduced(DecisionProblem problem, bool[] sourceSide)
    {
        checks.Reduction.EvaluateCut(problem, sourceSide);
        End();
    }

    /// <summary>A flow has been mapped back through Lemma 3.2, then rounded and finished.</summary>
    public void Reduced(DecisionProblem problem, MappedFlow flow)
    {
        checks.Reduction.EvaluateFlow(problem, flow, checks.Feasibility.Allowance(Current.Facts));
        End();
    }

    private void End()
    {
        checks.Scenes?.Ended(latest.State, latest.Reading);
        checks.StopIfBroken();
    }

    private Readings<T> ReadingsFor(Graph<T> graph)
    {
        if (!ReferenceEquals(readings?.Balance.Graph, graph))
        {
            readings = new Readings<T>(graph);
            checks.Tolerance = Tolerance.For(graph);
            checks.Scenes?.Renew();
        }

        return Current;
    }

    /// <summary>These belong to the iteration before, and carry its number.</summary>
    private void CheckEnergyChange(EnergyNote next)
    {
        if (note is { BoostedShare: { } share } boost)
        {
            checks.EnergyRise.Evaluate(share, boost.Energy, next.Energy);
            checks.ClaimOne.Evaluate(parameters, boost, next.Energy);
            checks.RepairedClaimOne.Evaluate(parameters, boost, next);
            checks.BoostCount.Evaluate(boost, share, next);
        }
        else if (note is { } progress)
        {
            checks.EnergyFall.Evaluate(parameters, progress, next.Energy);
            var repairHolds = checks.RepairedClaimTwo.Evaluate(parameters, progress, next);
            checks.ClaimTwo.Evaluate(parameters, progress, next.Energy, repairHolds);
            checks.BoostCount.Progressed(parameters, progress);
        }
        else
        {
            checks.BoostCount.Begin(next);
        }
    }

    private EnergyNote Note(StateReading state, FlowReading direction) =>
        new(direction.Energy, direction.Norms, Gate.PapersIsOpen)
        {
            Floor = parameters.InitialSize / (state.Remaining * state.Remaining),
            EnergyIsBounded = state.IsPreconditioned,
        };
}
