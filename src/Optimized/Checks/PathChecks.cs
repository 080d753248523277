using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.PathFollowing;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>
/// The trace of one path of long steps, with the checks that apply to them. Each recomputes its quantity from the
/// state. Long steps give up the coupling on purpose, so that check counts as not applicable, and ‖γ‖₂ is only
/// reported.
/// </summary>
internal sealed class PathChecks(CheckCounter checks, ITraceSink sink, SolveContext context, StepCapture? capture)
    : IPathObserver
{
    /// <summary>An edge's two residual capacities drift apart by about one rounding error a step.</summary>
    public const double ResidualDrift = 1e-12;

    private readonly SolverChecks solves = new(checks, context);
    private CentralPath? stepping;
    private double firstGap;
    private double gapBefore;

    public void Stepping(CentralPath path, StepKind kind)
    {
        (stepping, gapBefore) = (kind == StepKind.Balance ? null : path, path.Gap);
        checks.Step = context.Steps + (kind == StepKind.Balance ? 0 : 1);
        capture?.Begin(path, kind, checks.Step);
    }

    public void Factored(LaplacianSolver solver, double typicalConductance) =>
        solves.Factored(solver, typicalConductance);

    public void Solving(LaplacianSolver solver, ReadOnlySpan<double> potentials)
    {
        capture?.BeforeSolve();
        solves.Solving(solver, potentials);
    }

    public void Turned(int iteration, ReadOnlySpan<double> direction, ReadOnlySpan<double> image, double error) =>
        solves.Turned(iteration, direction, image, error);

    public void Solved(
        LaplacianSolver solver,
        ReadOnlySpan<double> potentials,
        double squaredError,
        bool metIterationLimit
    )
    {
        solves.Solved(solver, potentials, squaredError, metIterationLimit);
        capture?.AfterSolve(potentials, squaredError);
    }

    public void Measured(StepLengths longest, int stride) => capture?.Measured(longest, stride);

    public void Stepped(StepLengths lengths)
    {
        capture?.End(lengths);
        if (stepping is { } path && double.IsFinite(path.Gap))
        {
            Check(path);
        }
    }

    /// <summary>The capacity half of Fact 2.1. Alpha is the share of the first gap that is closed.</summary>
    private void Check(CentralPath path)
    {
        firstGap = Math.Max(firstGap, Math.Max(gapBefore, path.Gap));
        var layout = path.Graph.Layout;
        var (drift, violation, product) = (0.0, 0.0, path.MeanProduct);
        for (var edge = 0; edge < layout.EdgeCount; edge++)
        {
            var (forward, backward) = path.Residuals(edge);
            var (upper, lower) = path.Graph.Capacities[edge];
            var least = Math.Min(forward, backward);
            drift = Math.Max(
                drift,
                least > 0 ? Math.Abs(((forward + backward) / (upper + lower)) - 1) : double.PositiveInfinity
            );
            var stretch = (path.Potentials[layout.Tails[edge]] - path.Potentials[layout.Heads[edge]]) / product;
            var own = (stretch - (1 / forward) + (1 / backward)) * least;
            violation += own * own;
        }

        checks.AtMost("fact-2.1", drift, ResidualDrift, "residual capacities against the capacities, as a share");
        checks.NotApplicable("coupling");
        var (remaining, gamma) = (path.Gap / firstGap, Math.Sqrt(violation));
        var gained = (gapBefore / firstGap) - remaining;
        sink.Write(
            new ProgressEvent(checks.Step, 1 - remaining, gained, solves.Energy, gamma, layout.EdgeCount)
            {
                Remaining = remaining,
            }
        );
    }
}
