using ElectricalFlow.Reference;

namespace ElectricalFlow.Conformance;

internal sealed class FaultyAugmentation<T>(Mistake mistake) : AugmentationStep<T>
    where T : struct, IReal<T>
{
    public override Direction<T> FindDirection(State<T> state, ElectricalSolver<T> solver)
    {
        var right = base.FindDirection(state, solver);
        var (resistances, demands, _, potentials) = right.Electrical;
        Electrical<T> Under(T[] others) => solver.Solve(others, demands) with { Resistances = resistances };
        Electrical<T> Scaled(T factor) => solver.Solve(resistances, [.. demands.Select(demand => factor * demand)]);
        Electrical<T> Levelled(Func<T, T> change) =>
            right.Electrical with
            {
                Potentials = [.. potentials.Select(change)],
            };
        var wrong = mistake switch
        {
            Mistake.ConductancesForResistances => Under([.. resistances.Select(resistance => 1.0 / resistance)]),
            Mistake.ParallelArcLost => Under([.. resistances[..^1], double.PositiveInfinity]),
            Mistake.PotentialsWithWrongSign => Levelled(potential => -potential),
            Mistake.SinglePrecisionSolve => Levelled(potential => (double)(float)potential.ToDouble()),
            Mistake.RoutesOnlyWhatIsLeft => Scaled(state.Remaining * state.Remaining),
            Mistake.DemandHalvedAfterFirstStep when state.Remaining < 1.0 => Scaled(0.5),
            _ => right.Electrical,
        };
        return right with { Electrical = wrong };
    }

    public override Augmentation<T> Run(Direction<T> direction, double stepSize)
    {
        var right = base.Run(direction, stepSize);
        return mistake == Mistake.EmbeddingNotAugmented
            ? right with
            {
                After = right.After with { Embedding = direction.Start.Embedding },
            }
            : right;
    }

    protected override T[] Resistances(State<T> state)
    {
        var resistances = base.Resistances(state);
        for (var arc = 0; arc < resistances.Length; arc++)
        {
            var (forward, backward) = (1.0 / state.ForwardResidual(arc), 1.0 / state.BackwardResidual(arc));
            resistances[arc] = mistake switch
            {
                Mistake.ResistanceTermMissing => forward * forward,
                Mistake.ResistanceSquaredAfterSum => (forward + backward) * (forward + backward),
                Mistake.ResistanceNotSquared => forward + backward,
                _ => resistances[arc],
            };
        }

        return resistances;
    }
}

internal sealed class FaultyFixing<T>(Mistake mistake) : FixingStep<T>
    where T : struct, IReal<T>
{
    public override Fixing<T> Run(State<T> augmented, ElectricalSolver<T> solver)
    {
        var right = base.Run(augmented, solver);
        return mistake switch
        {
            Mistake.FixingSkipped => right with { After = augmented },
            Mistake.DemandsOfCorrectionNotCancelled => right with { After = right.Corrected },
            Mistake.FixingSolvedLoosely => Loosened(right),
            Mistake.FlowHalvedMidway when augmented.Remaining < 0.5 => right with
            {
                After = right.After with { Flow = [.. right.After.Flow.Select(flow => 0.5 * flow)] },
            },
            _ => right,
        };
    }

    protected override T[] Correction(State<T> state)
    {
        var factor = mistake switch
        {
            Mistake.CorrectionWithWrongSign => -1,
            Mistake.CorrectionDoubled => 2,
            Mistake.CorrectionHalved => 0.5,
            _ => 1,
        };
        return [.. base.Correction(state).Select(entry => factor * entry)];
    }

    protected override T[] Resistances(State<T> corrected)
    {
        var resistances = base.Resistances(corrected);
        for (var arc = 0; mistake == Mistake.FixingResistanceTermMissing && arc < resistances.Length; arc++)
        {
            resistances[arc] = 1.0 / (corrected.BackwardResidual(arc) * corrected.BackwardResidual(arc));
        }

        return resistances;
    }

    /// <summary>Ohm's law still holds, but a tenth of each demand is not met.</summary>
    private static Fixing<T> Loosened(Fixing<T> right)
    {
        var loose = right.Cancelling with
        {
            Flow = [.. right.Cancelling.Flow.Select(flow => 0.9 * flow)],
            Potentials = [.. right.Cancelling.Potentials.Select(potential => 0.9 * potential)],
        };
        return right with { Cancelling = loose, After = right.Corrected.Plus(1.0, loose) };
    }
}
