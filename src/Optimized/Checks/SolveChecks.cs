using System.Globalization;
using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>
/// The trace of one solve. It gives each stage its observer, and itself checks what one stage hands to the next.
/// Nothing here changes what the engine does.
/// </summary>
internal sealed class SolveChecks(
    ITraceSink sink,
    SolveContext context,
    Action<StepRecord>? onStep,
    Func<CheckCounter, ICoupledObserver>? judge
)
{
    private readonly CheckCounter checks = new(sink);

    /// <summary>
    /// The excesses before long steps. Null for the coupled method, whose edges at the terminals are not these.
    /// </summary>
    private long[]? supplies;

    public PathChecks Path() => new(checks, sink, context, onStep is null ? null : new(onStep, context.Thresholds));

    public CoupledTrace Coupled() => new(checks, sink, context, judge?.Invoke(checks));

    public SolverChecks Solves() => new(checks, context);

    public RoundingChecks Rounding() => new(checks, context.Storage);

    public SearchChecks Searches() => new(checks);

    /// <summary>
    /// Opens a scaling phase of long steps, whose target is the capacity around the source or the sink. With no graph
    /// the phase is the coupled method's, which has a target of its own if there is any edge.
    /// </summary>
    public void BeginPhase(ResidualGraph? graph, int edges, long bound, bool hasInputNodes)
    {
        checks.HasInputNodes = hasInputNodes;
        supplies = graph?.Excess.ToArray();
        if (graph is not null || edges == 0)
        {
            sink.Write(new TargetEvent(bound.ToString(CultureInfo.InvariantCulture), edges, "double"));
        }
    }

    public void Fallback(LastResort resort)
    {
        checks.Step = context.Steps;
        checks.AtMost("fallback", (int)resort, (int)LastResort.Coupled, "the finish had to do the whole phase");
    }

    /// <summary>
    /// What the finish is given, measured on the residual graph: the imbalance, and a cut that the flow nearly fills.
    /// </summary>
    public void BeforeFinish(ArcPlacement placement, bool[] sourceSide, FinishAllowance allowance)
    {
        var graph = placement.Graph;
        var (imbalance, lack) = (0L, 0L);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            // What is within a node's supply is only a terminal's edge that is not full.
            var excess = graph.Excess[node];
            var supply = supplies?[node] ?? excess;
            imbalance += Math.Abs(excess - Math.Clamp(excess, Math.Min(0, supply), Math.Max(0, supply)));
            lack += Math.Max(0, sourceSide[node] ? -excess : excess);
            for (var arc = graph.First[node]; sourceSide[node] && arc < graph.First[node + 1]; arc++)
            {
                lack += sourceSide[graph.Arcs[arc].Head] ? 0 : graph.Residual(arc);
            }
        }

        if (supplies is null)
        {
            checks.NotApplicable("finish-start");
        }
        else
        {
            checks.AtMost("finish-start", imbalance, allowance.Units, "excesses and deficits that are left to repair");
        }

        checks.AtMost(
            "finish-start",
            lack,
            allowance.Shortfall(placement.ContainedValue() + lack),
            "what the flow lacks of the cut"
        );
    }

    /// <summary>The end of Section 3.3 and early termination: the finish has next to nothing to add.</summary>
    public void AfterFinish(long units, long allowed) =>
        checks.AtMost("finish-bound", units, allowed, "units that the finish added");

    public void Close(EngineAnswer answer) =>
        sink.Write(
            new SummaryEvent(checks.Tallies)
            {
                Steps = answer.Statistics.Steps,
                Boosts = answer.Statistics.Boosts,
                Value = answer.Value.ToString(CultureInfo.InvariantCulture),
                FinishSearches = answer.Statistics.FinishSearches,
                Fallback = answer.Statistics.Fallback,
            }
        );
}
