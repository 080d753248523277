using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Coupling;

/// <summary>What a <see cref="CoupledPath"/> does about the few edges that hold a step back.</summary>
internal enum Outliers
{
    /// <summary>They set the step's length.</summary>
    Heeded,

    /// <summary>They get more resistance first.</summary>
    Boosted,

    /// <summary>The step goes past them, and they take what they can.</summary>
    Clipped,
}

/// <summary>
/// The paper's algorithm with long steps. Its step is short only so that one fixing step restores the coupling. Its
/// proof needs no more than that every kept state is well-coupled, and that every round gains what the paper's step is
/// sure to. So a round takes a long step and fixes until both are measured to hold; if they do not, it is discarded for
/// the paper's step.
/// </summary>
internal sealed class CoupledPath : IFlowSource
{
    /// <summary>A cut that lacks this little and still cannot be rounded is held up by round-off.</summary>
    private const double LeastLack = 1e-6;

    /// <summary>Half of this would give a long step that may gain less than the paper's, and never be kept.</summary>
    private const double LeastBoldness = 1.0 / 32;

    private readonly SolveContext context;
    private readonly Thresholds thresholds;
    private readonly FinishAllowance allowance;
    private readonly Outliers outliers;
    private readonly ICoupledObserver? observer;
    private readonly Arena arena;
    private readonly CoupledState kept;
    private readonly Fixing fixing;
    private readonly BlockingEdges[] blocking = [new(), new()];
    private readonly double firstLack;

    /// <summary>The share of its full length that a long step takes. It halves with each that is discarded.</summary>
    private double boldness = 1;

    public CoupledPath(
        FlowGraph graph,
        FinishAllowance allowance,
        Outliers outliers,
        SolveContext context,
        ICoupledObserver? observer = null,
        ISolverObserver? solves = null
    )
    {
        (this.context, thresholds, arena) = (context, context.Thresholds, context.Storage.Open());
        (this.allowance, this.outliers, this.observer) = (allowance, outliers, observer);
        (State, kept) = (new CoupledState(graph, arena, context), new CoupledState(graph, arena, context));
        (Circuit, Cut) = (new Circuit(State, arena, context, solves), new LeastCut(State, context));
        (fixing, firstLack) = (new Fixing(State, Circuit, context), Cut.Residual);
        observer?.Started(this);
    }

    public CoupledState State { get; }

    public Circuit Circuit { get; }

    public LeastCut Cut { get; }

    /// <summary>
    /// The multiple of the direction that would fill the preconditioning arcs, and route about all that is left.
    /// </summary>
    private double WholeStep => State.Preconditioning.Forward / State.Preconditioning.Conductance;

    public (FractionalFlow Flow, bool[] SourceSide)? Advance(Arena owner)
    {
        while (Cut.Lack > LeastLack && TakeRound())
        {
            context.Stepped(allowance.ShareDone(firstLack, Cut.Residual));
            if (
                allowance.Covers(Cut.Residual, long.MaxValue)
                && allowance.Covers(Cut.Residual, State.Graph.CutCapacity(Cut.SourceSide) - State.Graph.CutOffset)
            )
            {
                return (State.ReadFlow(owner), Cut.SourceSide);
            }
        }

        return null;
    }

    /// <summary>Returns false if round-off defeats even the paper's step.</summary>
    public bool TakeRound()
    {
        var (lack, target, conductance) = (Cut.Lack, Cut.Target, Aim());
        observer?.Aimed(this);
        State.CopyTo(kept);
        var isKept = thresholds.MostFixes > 0 && TryLongStep(lack);
        boldness = isKept ? Math.Min(1, 1.5 * boldness) : Math.Max(boldness / 2, LeastBoldness);
        if (!isKept)
        {
            kept.CopyTo(State);
            PaperStep.Take(State, Circuit, lack, thresholds.PaperStepError);
            context.ShortSteps++;
            if (!fixing.Run(thresholds.PaperStepFixes, isTight: true) || !HasGained(lack))
            {
                return false;
            }
        }

        var energy = target * target / conductance;
        observer?.Progressed(this, new(lack / target, (lack - Cut.Lack) / target, energy, fixing.Violation));
        Cut.Improve();
        return true;
    }

    public void Dispose()
    {
        Circuit.Dispose();
        arena.Dispose();
    }

    /// <summary>Finds the electrical flow, again after each boosting step. Returns the effective conductance.</summary>
    private double Aim()
    {
        var error =
            Math.Min(thresholds.DirectionError, thresholds.DirectionErrorPerArc * State.Size) / (WholeStep * WholeStep);
        var conductance = Circuit.FindDirection(error);
        for (var step = 0; outliers == Outliers.Boosted && step < thresholds.MostBoosts; step++)
        {
            var boosted = Boosting.Run(State, Circuit.Currents, WholeStep, context);
            if (boosted == 0)
            {
                break;
            }

            context.Boosts++;
            observer?.Boosted(this, boosted);
            conductance = Circuit.FindDirection(error);
        }

        return conductance;
    }

    private bool TryLongStep(double lack)
    {
        var (most, layout) = (thresholds.RoundGain * WholeStep, State.Layout);
        var clipped = (outliers == Outliers.Clipped ? thresholds.HandoverClippedEdges : 0) * layout.EdgeCount;
        context.Workers.Run(half => FindBlocking(layout.Halves[half], blocking[half], most, clipped));
        var multiple = boldness * most * BlockingEdges.Longest(blocking[0], blocking[1], double.PositiveInfinity);
        State.Send(Circuit.Currents, multiple, thresholds.UsedShare);
        State.SendDirectly(multiple * State.Preconditioning.Conductance);

        // The embedding moves as far as couples the preconditioning arcs again, which is further than equation (15).
        State.Shift(Circuit.Direction, State.Preconditioning.Slope - State.TerminalStretch);
        return fixing.Run(thresholds.MostFixes, isTight: false) && HasGained(lack);
    }

    /// <summary>Equations (19) and (20): δ ≥ (1−α)/(33√(200m)).</summary>
    private bool HasGained(double lack)
    {
        Cut.Measure();
        return lack - Cut.Lack >= lack / (33 * Math.Sqrt(200 * State.Size));
    }

    [MethodImpl(Compile.Hot)]
    private void FindBlocking(LayoutHalf half, BlockingEdges found, double multiple, double clipped)
    {
        var (edges, currents, share) = (State.Edges, Circuit.Currents, thresholds.Overshoot / BlockingEdges.Share);
        found.Clear(clipped);
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var flow = multiple * currents[edge];
            found.Add(Math.Abs(flow), share * (flow > 0 ? edges[edge].Forward : edges[edge].Backward));
        }
    }
}
