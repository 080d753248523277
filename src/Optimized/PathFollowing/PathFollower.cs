using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Reductions;
using ElectricalFlow.Optimized.Rounding;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>
/// An integral flow on the edges of a layout, a cut of its nodes, and whether the flow fills the cut.
/// </summary>
internal sealed record RoundedFlow(long[] Flows, bool[] SourceSide, bool IsMaximal);

/// <summary>
/// Steps along the path until the rounded flow is provably within an allowance of the maximum. Long steps are a gamble:
/// one that gains little is followed by a centring step, and if they keep failing the path starts again with short
/// ones.
/// </summary>
internal sealed class PathFollower
{
    private const double ShortStepAccuracy = 1e-3;

    /// <summary>A cut that lacks this many times the allowance will not be filled by the next step.</summary>
    private const double FarFromEnd = 100;

    // Rounding waits for another step after one shorter than this, but not for ever.
    private const double HeldBack = 0.7;
    private const int MostWaits = 2;

    // The accuracies of the solve that routes the imbalance: at first, and once rounding has failed. A large graph can
    // leave more to the forest.
    private const double FirstBalanceAccuracy = 0.3;
    private const double BalanceAccuracyAnEdge = 2e-5;
    private const double LaterBalanceAccuracy = 0.01;

    private readonly LiveGraph live;
    private readonly GraphLoan loan;
    private readonly WorkerPair workers;
    private readonly SolveContext context;
    private readonly CentralPath path;
    private readonly ThresholdCut cut;
    private readonly FinishAllowance allowance;
    private bool hasRounded;

    public PathFollower(
        LiveGraph live,
        GraphLoan loan,
        WorkerPair workers,
        SolveContext context,
        FinishAllowance allowance
    )
    {
        (this.live, this.loan, this.workers, this.context, this.allowance) = (live, loan, workers, context, allowance);
        path = new CentralPath(live, workers, context);
        cut = new ThresholdCut(live.Layout, path, workers);
    }

    /// <summary>Returns null if round-off defeats the path.</summary>
    public RoundedFlow? Follow(bool longSteps)
    {
        path.Start((longSteps ? 0.07 : 10) * live.MeanRange);
        loan.Lend();
        var firstResidual = cut.Choose();
        var (residual, waits) = (firstResidual, 0);
        var watch = new StepWatch(path.Gap, longSteps);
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

            // The cut's residual capacity falls about as the gap does, so it is measured only when the end may be near.
            residual *= path.Gap / gapBefore;
            residual = residual > FarFromEnd * (allowance.Units + 1) ? residual : cut.Choose();
            context.Stepped(ShareDone(firstResidual, residual, allowance.Units));
            context.Trace?.Step(path, context.Steps, gapBefore);
            if (!IsNear(residual, allowance.Units))
            {
                continue;
            }

            // A step that was held back has clipped all that it may. Rounding would find that flow stuck.
            if (lengths.Flow < HeldBack && path.ClippedShare * gapBefore > allowance.Units && waits++ < MostWaits)
            {
                continue;
            }

            if (TryRound(residual) is { } rounded)
            {
                path.Release();
                return rounded;
            }
        }

        loan.Recall();
        return null;
    }

    /// <summary>For a progress bar. Each step divides the cut's residual capacity by about the same factor.</summary>
    public static double ShareDone(double firstResidual, double residual, long allowed) =>
        Math.Log((firstResidual + 1) / (residual + 1), 2 + (firstResidual / allowed));

    /// <summary>Rounding never loses value, so a fraction of a unit beyond the shortfall comes for free.</summary>
    private static bool IsNear(double residual, long shortfall) => residual <= 0.9 * (shortfall + 1);

    private RoundedFlow? TryRound(double residual)
    {
        if (!IsNear(residual, allowance.Shortfall((long)(Outflow() + residual))))
        {
            return null;
        }

        var accuracy = Math.Max(FirstBalanceAccuracy, BalanceAccuracyAnEdge * live.Layout.EdgeCount);
        path.Balance(hasRounded ? LaterBalanceAccuracy : accuracy);
        hasRounded = true;
        loan.Recall();
        var sourceSide = cut.SourceSide();
        var capacity = live.CutCapacity(sourceSide);
        var goal = new RoundingGoal(capacity - allowance.Shortfall(capacity), allowance.Units);
        var rounding = new FlowRounding(live, path, workers, context.Trace);
        var measure = rounding.TryRound(goal);
        context.Lap(Phase.Rounding);
        if (goal.IsMetBy(measure))
        {
            return new RoundedFlow(rounding.Flows, sourceSide, measure.Value == capacity);
        }

        FreshArrays.Release(rounding.Flows);
        loan.Lend();
        return null;
    }

    /// <summary>What leaves the source. Its edges point at it, and can take back only what they carry.</summary>
    [MethodImpl(Compile.Hot)]
    private double Outflow()
    {
        var (heads, outflow) = (live.Layout.Heads, 0.0);
        foreach (var half in live.Layout.Halves)
        {
            for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
            {
                outflow += heads[edge] == half.Source ? path.Residuals(edge).Forward : 0;
            }
        }

        return outflow;
    }
}
