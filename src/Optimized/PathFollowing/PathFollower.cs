using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>
/// Steps along a path until its flow is within an allowance of a cut. Long steps are a gamble: one that gains little is
/// followed by a centring step, and if they keep failing the follower gives up.
/// </summary>
internal sealed class PathFollower : IDisposable
{
    private const double ShortStepAccuracy = 1e-3;

    private readonly SolveContext context;
    private readonly Thresholds thresholds;
    private readonly FinishAllowance allowance;
    private readonly bool longSteps;
    private readonly Arena arena;
    private readonly CentralPath path;
    private readonly ThresholdCut cut;
    private readonly StepWatch watch;
    private readonly double firstResidual;

    /// <summary>The residual capacity across the cut.</summary>
    private double residual;
    private int waits;

    public PathFollower(
        FlowGraph graph,
        FinishAllowance allowance,
        bool longSteps,
        SolveContext context,
        IPathObserver? observer = null
    )
    {
        (this.context, thresholds, this.allowance, this.longSteps) = (
            context,
            context.Thresholds,
            allowance,
            longSteps
        );
        arena = context.Storage.Open();
        path = new CentralPath(
            graph,
            (longSteps ? thresholds.StartingProduct : 10) * graph.MeanRange,
            context,
            observer
        );
        cut = new ThresholdCut(path, arena, context.Workers);
        residual = firstResidual = cut.Choose();
        watch = new StepWatch(path.Gap, longSteps, thresholds);
    }

    /// <summary>For a progress bar. Each step divides the cut's residual capacity by about the same factor.</summary>
    public static double ShareDone(double firstResidual, double residual, long allowed) =>
        Math.Log((firstResidual + 1) / (residual + 1), 2 + (firstResidual / allowed));

    /// <summary>
    /// Takes at least one step, and returns a nearly conserved flow with a cut that it nearly fills; or null if it has
    /// given up. It may be called again for a better flow.
    /// </summary>
    public (FractionalFlow Flow, bool[] SourceSide)? Advance(Arena owner)
    {
        while (!watch.GivesUp)
        {
            var gapBefore = path.Gap;
            var lengths =
                longSteps && !watch.MustCentre
                    ? path.LongStep()
                    : path.ShortStep((watch.MustCentre ? 0.8 : 0.3) * path.MeanProduct, ShortStepAccuracy);
            if (!double.IsFinite(path.Gap))
            {
                break;
            }

            watch.Stepped(lengths, path.Gap);
            residual = cut.Choose();
            context.Stepped(ShareDone(firstResidual, residual, allowance.Units));
            if (
                IsNear(allowance.Units)
                && !MustWait(lengths, gapBefore)
                && IsNear(allowance.Shortfall((long)(Outflow() + residual)))
            )
            {
                var edges = path.Graph.Layout.EdgeCount;
                path.Balance(Math.Max(thresholds.BalanceAccuracy, thresholds.BalanceAccuracyPerEdge * edges));
                return (path.ReadFlow(owner), cut.SourceSide());
            }
        }

        return null;
    }

    public void Dispose()
    {
        path.Dispose();
        arena.Dispose();
    }

    /// <summary>An integral flow can gain the fraction of a unit beyond the shortfall for free.</summary>
    private bool IsNear(long shortfall) => residual <= 0.9 * (shortfall + 1);

    private bool MustWait(StepLengths lengths, double gapBefore) =>
        lengths.Flow < thresholds.HeldBack
        && path.ClippedShare * gapBefore > allowance.Units
        && waits++ < thresholds.MostWaits;

    /// <summary>What leaves the source. Its edges point at it, and can take back only what they carry.</summary>
    [MethodImpl(Compile.Hot)]
    private double Outflow()
    {
        var (layout, outflow) = (path.Graph.Layout, 0.0);
        ReadOnlySpan<int> heads = layout.Heads;
        foreach (var half in layout.Halves)
        {
            for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
            {
                outflow += heads[edge] == half.Source ? path.Residuals(edge).Forward : 0;
            }
        }

        return outflow;
    }
}
