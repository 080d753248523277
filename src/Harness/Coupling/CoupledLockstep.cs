using ElectricalFlow.Harness.LongSteps;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Reference;

namespace ElectricalFlow.Harness.Coupling;

/// <summary>
/// With no long steps, the coupled method is the paper's. So it takes a round after each step of the reference, on the
/// same edges, and must be in the same state. It is never given any of the reference's numbers.
/// </summary>
internal sealed class CoupledLockstep(CheckCounter checks, SolveContext context) : IStepObserver, IDisposable
{
    /// <summary>The difference in a flow over its residual capacity, and in a stretch times that.</summary>
    private const double Tolerance = 1e-6;

    private PaperGraph paper = null!;
    private CoupledPath? path;

    /// <summary>No long steps, and solves as tight as the reference's.</summary>
    public static Thresholds Thresholds { get; } = ForcedPaths.Steps with { MostFixes = 0, PaperStepError = 1e-18 };

    public void Dispose() => path?.Dispose();

    public void Progressed<T>(ProgressStep<T> step)
        where T : struct, IReal<T>
    {
        var (state, edges) = (step.After, step.After.Graph.FirstPreconditioningArc);
        if (path is null)
        {
            paper = PaperGraph.Of(state.Graph, edges, context);
            path = new CoupledPath(paper.Graph, default, Outliers.Heeded, context);
        }

        checks.Step++;
        checks.AtMost(StepChecks.CoupledLockstep, path.TakeRound() ? 0 : 1, 0, "rounds that failed");
        Require("the flow", arc =>
            new(Read(arc).Residual, state.ForwardResidual(arc).ToDouble(), Tolerance * state.Residual(arc))
        );
        Require("the stretch", arc =>
            new(Read(arc).Stretch, state.Stretch(arc).ToDouble(), Tolerance / state.Residual(arc))
        );

        (double Residual, double Stretch) Read(int arc) =>
            arc == edges ? (path.State.Preconditioning.Forward, path.State.TerminalStretch)
            : paper.EdgeOf(arc) is var (edge, sign) && sign > 0
                ? (path.State.Edges[edge].Forward, path.State.Stretch(edge))
            : (path.State.Edges[edge].Backward, -path.State.Stretch(edge));

        void Require(string quantity, Func<int, Discrepancy> compare) =>
            Discrepancy.Require(checks, StepChecks.CoupledLockstep, Enumerable.Range(0, edges + 1), compare, arc =>
                $"{quantity} of arc {arc}"
            );
    }

    public void Boosted<T>(BoostStep<T> step)
        where T : struct, IReal<T> => throw new InvalidOperationException("The basic variant does not boost.");
}
