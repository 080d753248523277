using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>What one sweep does to each group of edges.</summary>
internal interface IEdgePass
{
    /// <summary>
    /// Whether the visit's result is each edge's flow plus u⁻, to be taken from the demands of the next solve.
    /// </summary>
    static abstract bool SetsDemands { get; }

    /// <summary>Whether the edges' conductances go to the solver, for a new factorization.</summary>
    static virtual bool SetsConductances => false;

    /// <summary>Returns flows, or else terms of a sum.</summary>
    Lanes Visit(ref EdgeLanes edges, in EdgeChange change);
}

/// <summary>Targets every product at one value: 0 for the predictor, which is the paper's augmentation step.</summary>
internal readonly struct TargetPass(double product) : IEdgePass
{
    public static bool SetsDemands => true;

    public static bool SetsConductances => true;

    [MethodImpl(Compile.Inline)]
    public Lanes Visit(ref EdgeLanes edges, in EdgeChange change)
    {
        var (forward, backward) = (
            Vector256.Create(product) / edges.ForwardResidual,
            Vector256.Create(product) / edges.BackwardResidual
        );
        return SetTargets(ref edges, change, forward, backward);
    }

    [MethodImpl(Compile.Inline)]
    public static Lanes SetTargets(ref EdgeLanes edges, in EdgeChange change, Lanes forward, Lanes backward)
    {
        var before = edges.TargetDrop;
        edges.Targets = Vector256.Narrow(forward, backward);
        return edges.BackwardResidual + change.Flow + (change.Conductance * (edges.TargetDrop - before));
    }
}

/// <summary>The gap that a step would leave.</summary>
internal readonly struct ForecastPass(StepLengths lengths) : IEdgePass
{
    public static bool SetsDemands => false;

    [MethodImpl(Compile.Inline)]
    public Lanes Visit(ref EdgeLanes edges, in EdgeChange change)
    {
        var flow = edges.Clip(lengths.Flow * change.Flow, Lanes.One);
        return (
                (edges.ForwardResidual - flow)
                * Vector256.MaxNative(Lanes.Zero, edges.ForwardSlack + (lengths.Potentials * change.ForwardSlack))
            )
            + (
                (edges.BackwardResidual + flow)
                * Vector256.MaxNative(Lanes.Zero, edges.BackwardSlack + (lengths.Potentials * change.BackwardSlack))
            );
    }
}

/// <summary>
/// Targets at a product, less the second-order error of the predictor: the paper's fixing step, taken before the move.
/// The error comes from a clipped step, because on the few edges that the predictor overshoots it would be far too
/// large.
/// </summary>
internal readonly struct CorrectorPass(double product, StepLengths weights) : IEdgePass
{
    public static bool SetsDemands => true;

    [MethodImpl(Compile.Inline)]
    public Lanes Visit(ref EdgeLanes edges, in EdgeChange change)
    {
        var flow = edges.Clip(weights.Flow * change.Flow, Lanes.One);
        var forwardError = flow * Vector256.MaxNative(weights.Potentials * change.ForwardSlack, -edges.ForwardSlack);
        var backwardError = flow * Vector256.MaxNative(weights.Potentials * change.BackwardSlack, -edges.BackwardSlack);
        var (forward, backward) = (Vector256.Create(product) + forwardError, Vector256.Create(product) - backwardError);
        return TargetPass.SetTargets(
            ref edges,
            change,
            Vector256.MaxNative(forward, Lanes.Zero) / edges.ForwardResidual,
            Vector256.MaxNative(backward, Lanes.Zero) / edges.BackwardResidual
        );
    }
}

/// <summary>
/// Takes the step, edge by edge no further than a share of each residual capacity and slack, and returns the new gap.
/// </summary>
internal readonly struct MovePass(StepLengths lengths, double share) : IEdgePass
{
    public static bool SetsDemands => false;

    [MethodImpl(Compile.Inline)]
    public Lanes Visit(ref EdgeLanes edges, in EdgeChange change)
    {
        var flow = edges.Clip(lengths.Flow * change.Flow, Vector256.Create(share));
        edges.ForwardResidual -= flow;
        edges.BackwardResidual += flow;
        edges.ForwardSlack = Move(edges.ForwardSlack, change.ForwardSlack);
        edges.BackwardSlack = Move(edges.BackwardSlack, change.BackwardSlack);
        edges.Targets = default;
        return edges.Gap;
    }

    [MethodImpl(Compile.Inline)]
    private Lanes Move(Lanes slack, Lanes change) =>
        slack + Vector256.MaxNative(lengths.Potentials * change, -share * slack);
}

/// <summary>Counts the edges that would block a full step.</summary>
internal readonly struct BlockingPass(BlockingEdges flows, BlockingEdges slacks) : IEdgePass
{
    public static bool SetsDemands => false;

    [MethodImpl(Compile.Inline)]
    public Lanes Visit(ref EdgeLanes edges, in EdgeChange change)
    {
        var residual = Vector256.ConditionalSelect(
            Vector256.GreaterThan(change.Flow, Lanes.Zero),
            edges.ForwardResidual,
            edges.BackwardResidual
        );
        flows.Add(Vector256.Abs(change.Flow), residual);
        slacks.Add(
            -Vector256.MinNative(change.ForwardSlack / edges.ForwardSlack, change.BackwardSlack / edges.BackwardSlack),
            Lanes.One
        );
        return Lanes.Zero;
    }
}
