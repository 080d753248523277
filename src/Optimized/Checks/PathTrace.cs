using System.Globalization;
using ElectricalFlow.Optimized.Combinatorial;
using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.PathFollowing;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>
/// The trace of long steps, with the checks that apply to them. Each recomputes its quantity from the state. Long steps
/// give up the coupling on purpose, so that check counts as not applicable, and ‖γ‖₂ is only reported.
/// </summary>
internal sealed class PathTrace(ITraceSink sink)
{
    /// <summary>An edge's two residual capacities drift apart by about one rounding error a step.</summary>
    public const double ResidualDrift = 1e-12;

    private readonly CheckCounter checks = new(sink) { Step = 1 };
    private double[] demands = [];
    private double[] before = [];

    /// <summary>The excesses before the electrical steps.</summary>
    private long[] supplies = [];

    private double firstGap;
    private double energy;
    private long steps;

    /// <summary>
    /// Opens a scaling phase. Its target is the capacity around the source or the sink, whichever is less.
    /// </summary>
    public void BeginPhase(ResidualGraph graph, int edges, long bound)
    {
        (firstGap, supplies) = (0, [.. graph.Excess]);
        sink.Write(new TargetEvent(bound.ToString(CultureInfo.InvariantCulture), edges, "double"));
    }

    public void BeforeSolve(LaplacianSolver solver, double[] potentials) =>
        (demands, before) = ((double[])solver.Residual.Clone(), (double[])potentials.Clone());

    /// <summary>
    /// Theorem 2.3, by the preconditioner's estimate of the L-norm, on a residual that is computed anew.
    /// </summary>
    public void AfterSolve(LaplacianSolver solver, double[] potentials, double squaredError, bool metIterationLimit)
    {
        // The potentials hold their change only to a rounding error, and each edge turns that into flow.
        var change = potentials.Zip(before, (after, start) => after - start).ToArray();
        var resolution = 2 * potentials.Max(potential => Math.BitIncrement(Math.Abs(potential)) - Math.Abs(potential));
        var roundOff = resolution * Math.Sqrt(solver.Conductances.Sum());
        demands.CopyTo(solver.Residual, 0);
        energy = solver.SubtractOutflow(change);
        checks.Step = steps + 1;
        checks.AtMost(
            "theorem-2.3",
            Math.Sqrt(solver.EstimateSquaredError()),
            Math.Sqrt(squaredError) + (metIterationLimit ? 0 : roundOff),
            metIterationLimit ? "the solve met its iteration limit" : "error of the solve"
        );
    }

    /// <summary>The capacity half of Fact 2.1. Alpha is the share of the first gap that is closed.</summary>
    public void Step(CentralPath path, long number, double gapBefore)
    {
        checks.Step = steps = number;
        firstGap = Math.Max(firstGap, Math.Max(gapBefore, path.Gap));
        var layout = path.Graph.Layout;
        var (drift, violation) = (0.0, 0.0);
        for (var edge = 0; edge < layout.EdgeCount; edge++)
        {
            var (forward, backward) = path.Residuals(edge);
            var (upper, lower) = path.Graph.Capacities(edge);
            var least = Math.Min(forward, backward);
            drift = Math.Max(
                drift,
                least > 0 ? Math.Abs(((forward + backward) / (upper + lower)) - 1) : double.PositiveInfinity
            );
            var stretch =
                (path.Potentials[layout.Tails[edge]] - path.Potentials[layout.Heads[edge]]) / path.MeanProduct;
            violation += Math.Pow((stretch - (1 / forward) + (1 / backward)) * least, 2);
        }

        checks.AtMost("fact-2.1", drift, ResidualDrift, "residual capacities against the capacities, as a share");
        checks.NotApplicable("coupling");
        var remaining = path.Gap / firstGap;
        sink.Write(
            new ProgressEvent(
                number,
                1 - remaining,
                (gapBefore / firstGap) - remaining,
                energy,
                Math.Sqrt(violation),
                layout.EdgeCount
            )
            {
                Remaining = remaining,
            }
        );
    }

    public RoundingChecks Rounding(CentralPath path) => new(path, checks, () => steps);

    public void Fallback(LastResort resort)
    {
        checks.Step = steps;
        checks.AtMost(
            "fallback",
            (int)resort,
            (int)LastResort.ShortSteps,
            "short steps failed too, and the finish did the whole phase"
        );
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
            imbalance += Math.Abs(
                excess - Math.Clamp(excess, Math.Min(0, supplies[node]), Math.Max(0, supplies[node]))
            );
            lack += Math.Max(0, sourceSide[node] ? -excess : excess);
            for (var arc = graph.First[node]; sourceSide[node] && arc < graph.First[node + 1]; arc++)
            {
                lack += sourceSide[graph.Arcs[arc].Head] ? 0 : graph.Residual(arc);
            }
        }

        checks.AtMost("finish-start", imbalance, allowance.Units, "excesses and deficits that are left to repair");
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

    public void Close(Int128 value, SolveStatistics statistics) =>
        sink.Write(
            new SummaryEvent(checks.Tallies)
            {
                Steps = statistics.Steps,
                Value = value.ToString(CultureInfo.InvariantCulture),
                FinishSearches = statistics.FinishSearches,
                Fallback = statistics.Fallback,
            }
        );
}
