namespace ElectricalFlow.Reference;

/// <summary>Flows of the target's value, or else the source side of a cut below it.</summary>
internal sealed record TargetDecision(long[]? Flows, bool[]? SourceSide, Int128 FinishUnits = default);

/// <summary>One question: can the input carry the target? The instance asks it of the preconditioned graph.</summary>
internal sealed record DecisionProblem(Reduction Reduction, Int128 Target, UndirectedInstance Instance);

/// <summary>
/// The algorithm, for one target F. It routes more and more of F along electrical flows, until either next to nothing
/// is left or the embedding proves that F is too large. Sections 3 and 4 share this loop, and differ in their rules.
/// </summary>
internal sealed class DecisionProcedure<T>(Parts<T> parts, BasicRules rules, IRunObserver<T> observer)
    where T : struct, IReal<T>
{
    public TargetDecision Run(DecisionProblem problem)
    {
        var state = new State<T>(Graph<T>.Of(problem.Instance));
        var solver = new ElectricalSolver<T>(state.Graph);
        var number = 1L;
        observer.Started(state);
        while (!parts.Certificate.Holds(state))
        {
            if (rules.IsCloseEnough(state.UnitsLeft))
            {
                return Finish(problem, state);
            }

            var direction = parts.Augmentation.FindDirection(state, solver);
            if (rules.MayProgress(direction))
            {
                state = Progress(number++, direction, solver);
            }
            else
            {
                state = Boost(number, direction);
                solver = new ElectricalSolver<T>(state.Graph);
            }
        }

        var side = parts.Certificate.ThresholdCut(problem.Instance, state.Embedding);
        observer.Certified(state, side);
        return new TargetDecision(null, problem.Reduction.MapCutBack(side));
    }

    /// <summary>A progress step of Section 3.2: augment, then fix.</summary>
    private State<T> Progress(long number, Direction<T> direction, ElectricalSolver<T> solver)
    {
        var augmentation = parts.Augmentation.Run(direction, rules.StepSize(direction.Norms, direction.Remaining));
        var fixing = parts.Fixing.Run(augmentation.After, solver);
        observer.Progressed(new ProgressStep<T>(number, direction, augmentation, fixing));
        return fixing.After;
    }

    /// <summary>A boosting step of Section 4.1.</summary>
    private State<T> Boost(long number, Direction<T> direction)
    {
        var arcs = rules.ArcsToBoost(direction);
        var lengths = Array.ConvertAll(arcs, arc => parts.Boost.PathLength(direction.Start, arc));
        observer.BoostPlanned(number, direction, arcs, lengths);
        var boost = parts.Boost.Run(number, direction.Start, arcs);
        observer.Boosted(boost);
        return boost.After;
    }

    /// <summary>Back to the input, then rounding, then augmenting paths for the few units that are left.</summary>
    private TargetDecision Finish(DecisionProblem problem, State<T> state)
    {
        // Each boosted path's first arc stands in its arc's place, and the preconditioning arcs are simply dropped.
        var network = problem.Reduction.Network;
        var edgeFlows = Array.ConvertAll(state.Flow[..state.Graph.FirstPreconditioningArc], FixedPoint.Of);
        var fractional = parts.MapFlowBack(problem.Reduction, edgeFlows, problem.Target);
        var flows = Rounding.Round(network, fractional);
        var (value, added) = AugmentingPaths.RaiseTo(network, flows, problem.Target);
        observer.Routed(new MappedFlow(edgeFlows, fractional, flows));
        return value == problem.Target
            ? new TargetDecision(flows, null, added)
            : new TargetDecision(null, ResidualReach.FromSource(network, flows), added);
    }
}
