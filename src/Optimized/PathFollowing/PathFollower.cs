using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>
/// Takes long steps until the flow is within an allowance of a cut. They are a gamble with no proof behind them, so it
/// gives up when they stall, and in any case after a fixed number.
/// </summary>
internal sealed class PathFollower : IFlowSource
{
    /// <summary>A gap this small with no flow to show for it means that the imbalance is stuck.</summary>
    private const double LeastGap = 1e-6;

    private readonly SolveContext context;
    private readonly Thresholds thresholds;
    private readonly FinishAllowance allowance;
    private readonly Arena arena;
    private readonly CentralPath path;
    private readonly ThresholdCut cut;
    private readonly double firstResidual;

    private double halvedFrom;
    private int sinceHalved;
    private int steps;
    private int waits;

    public PathFollower(
        FlowGraph graph,
        FinishAllowance allowance,
        SolveContext context,
        IPathObserver? observer = null
    )
    {
        (this.context, thresholds, this.allowance) = (context, context.Thresholds, allowance);
        arena = context.Storage.Open();
        path = new CentralPath(graph, thresholds.StartingProduct * graph.MeanRange, context, observer);
        cut = new ThresholdCut(path, arena, context.Workers);
        firstResidual = cut.Choose();
        halvedFrom = path.Gap;
    }

    public (FractionalFlow Flow, bool[] SourceSide)? Advance(Arena owner)
    {
        while (steps++ < thresholds.LongStepBudget && sinceHalved < thresholds.Patience && path.Gap > LeastGap)
        {
            var gapBefore = path.Gap;
            var lengths = path.LongStep();
            if (!double.IsFinite(path.Gap))
            {
                break;
            }

            (halvedFrom, sinceHalved) = path.Gap < halvedFrom / 2 ? (path.Gap, 0) : (halvedFrom, sinceHalved + 1);
            var residual = cut.Choose();
            context.Stepped(allowance.ShareDone(firstResidual, residual));
            if (
                allowance.Covers(residual, long.MaxValue)
                && !MustWait(lengths, gapBefore)
                && allowance.Covers(residual, (long)(Outflow() + residual))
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
