using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>
/// A flow strictly within capacities and an embedding of the nodes, moved towards a maximum flow and a minimum cut by
/// electrical flows. The source is held at potential 1 and the sink at 0, so the value is maximised directly, with no
/// target to search for. The flow starts unconserved; every solve also routes the imbalance that is left.
/// </summary>
internal sealed class CentralPath : IDisposable
{
    /// <summary>
    /// Conductances stop at this multiple of μ, where a potential's round-off still moves next to no flow.
    /// </summary>
    private const double GreatestConductance = 1e13;

    private const double TypicalConductance = 1e3;

    private readonly SolveContext context;
    private readonly Thresholds thresholds;
    private readonly IPathObserver? observer;
    private readonly Arena arena;
    private readonly PathHalf[] halves;

    /// <summary>The potentials after a full Newton step.</summary>
    private readonly Buffer<double> trial;

    private LaplacianSolver? solver;

    /// <summary>Starts in the middle of every range, with products near the given one.</summary>
    public CentralPath(FlowGraph graph, double product, SolveContext context, IPathObserver? observer = null)
    {
        (Graph, this.context, thresholds, this.observer) = (graph, context, context.Thresholds, observer);
        arena = context.Storage.Open();
        halves = [.. graph.Layout.Halves.Select(half => new PathHalf(graph, half, arena, thresholds))];
        (Potentials, trial) = (arena.Allocate<double>(graph.Layout.Size), arena.Allocate<double>(graph.Layout.Size));
        Potentials.AsSpan().Fill(0.5);
        foreach (var half in graph.Layout.Halves)
        {
            (Potentials[half.Source], Potentials[half.Sink]) = (1, 0);
        }

        Gap = Run(new StartJob(halves, product, Potentials));
    }

    public FlowGraph Graph { get; }

    /// <summary>φ.</summary>
    public Buffer<double> Potentials { get; }

    /// <summary>
    /// The duality gap: the sum of all products of a residual capacity and its dual slack. For a conserved flow it
    /// bounds the value still missing.
    /// </summary>
    public double Gap { get; private set; }

    /// <summary>μ, the mean of those products.</summary>
    public double MeanProduct => Gap / (2.0 * (halves[0].PaddedEdgeCount + halves[1].PaddedEdgeCount));

    public LaplacianSolver Solver => solver ??= new LaplacianSolver(Graph.Layout, context) { Observer = observer };

    /// <summary>What every edge's resistance is raised by.</summary>
    public double LeastResistance => 1 / (GreatestConductance * MeanProduct);

    /// <summary>The flow that a long step may clip, as a share of the gap.</summary>
    public double ClippedShare => thresholds.ClippedFlow * DensityFactor;

    /// <summary>
    /// 1 up to two edges a node, and the root of any more. The gap grows with the edges, while a solve's error falls on
    /// the nodes, so it must be that much smaller, as must the share of edges that are clipped. But what is clipped at
    /// one node mostly cancels, so it may be that much more.
    /// </summary>
    private double DensityFactor =>
        Math.Sqrt(Math.Max(1, Graph.Layout.EdgeCount / (2.0 * Math.Max(1, Graph.Layout.InnerNodeCount))));

    /// <summary>An edge's residual capacities û⁺ and û⁻.</summary>
    [MethodImpl(Compile.Inline)]
    public (double Forward, double Backward) Residuals(int edge) =>
        halves[edge < Graph.Layout.Halves[1].FirstEdge ? 0 : 1].Residuals(edge);

    public PathHalf Half(int index) => halves[index];

    /// <summary>
    /// Mehrotra's predictor and corrector, on one factorization, with loose solves and a few edges clipped.
    /// </summary>
    public StepLengths LongStep()
    {
        observer?.Stepping(this, StepKind.Long);
        var edges = Graph.Layout.EdgeCount;
        var (clippedEdges, clippedFlow) = (thresholds.ClippedEdges * edges / DensityFactor, ClippedShare * Gap);
        Factor(0);
        Solve(thresholds.PredictorError * thresholds.PredictorError * Gap / DensityFactor);

        var stride = edges < thresholds.SampledPredictorEdges ? 1 : thresholds.PredictorStride;
        var predicted = Longest(clippedEdges / stride, clippedFlow / stride, stride);
        var shrinkage = stride * Sweep(new ForecastPass(predicted), stride) / Gap;
        var target = Math.Clamp(shrinkage * shrinkage, 0.01, 1) * MeanProduct;
        Sweep(new CorrectorPass(target, new StepLengths(Math.Sqrt(predicted.Flow), Math.Sqrt(predicted.Potentials))));
        Solve(thresholds.CorrectorError * thresholds.CorrectorError * Gap / DensityFactor);
        return Move(Longest(clippedEdges, clippedFlow));
    }

    /// <summary>
    /// A plain Newton step towards the point where every product is the target: one length for all, and nothing
    /// clipped. It lets the kernels be held to the paper's path. The accuracy is the squared error allowed in the
    /// solve, over μ.
    /// </summary>
    public void Centre(double target, double accuracy)
    {
        Factor(target);
        Solve(accuracy * MeanProduct);
        var longest = Longest(0, 0);
        var shortest = Math.Min(longest.Flow, longest.Potentials);
        var length = shortest < 1 ? 0.9 * shortest : 1;
        Move(new StepLengths(length, length));
    }

    /// <summary>
    /// Routes the imbalance that loose solves have left: the end of the paper's fixing step. It ends the last
    /// factorization, since the caller is likely to be done with it.
    /// </summary>
    public void Balance(double accuracy)
    {
        observer?.Stepping(this, StepKind.Balance);
        using var last = Solver;
        Run(new ImbalanceJob(halves, last));
        trial.AsSpan().Clear();
        Solve(accuracy * MeanProduct);
        Gap = Run(new BalanceJob(halves, trial, last));
        observer?.Stepped(new StepLengths(1, 0));
        solver = null;
    }

    /// <summary>The flow as it stands.</summary>
    public FractionalFlow ReadFlow(Arena owner)
    {
        var flow = new FractionalFlow(Graph, owner);
        context.Workers.Run(half => halves[half].CopyTo(flow));
        return flow;
    }

    public void Dispose()
    {
        solver?.Dispose();
        arena.Dispose();
    }

    private void Factor(double target)
    {
        Potentials.AsSpan().CopyTo(trial);
        Sweep(new TargetPass(target));
        Solver.Factor(TypicalConductance * MeanProduct);
        context.Lap(Phase.Factor);
    }

    private void Solve(double squaredError)
    {
        // The two parts of a shared node's demand can be huge and nearly cancel. Kept apart, their round-off would be a
        // floor under the residual that no iteration gets below.
        Graph.Layout.Collect<double>(Solver.Residual);
        context.Solved(Solver.Solve(trial, squaredError, 0, thresholds.IterationLimit));
    }

    private StepLengths Longest(double clippedEdges, double clippedFlow, int stride = 1)
    {
        Run(new BlockingJob(halves, clippedEdges, Towards(stride)));
        var longest = new StepLengths(
            BlockingEdges.Longest(halves[0].BlockingFlows, halves[1].BlockingFlows, clippedFlow),
            BlockingEdges.Longest(halves[0].BlockingSlacks, halves[1].BlockingSlacks, double.PositiveInfinity)
        );
        observer?.Measured(longest, stride);
        return longest;
    }

    private StepLengths Move(StepLengths lengths)
    {
        Gap = Sweep(new MovePass(lengths, BlockingEdges.Share));
        Kernels.MoveTowards(Potentials, trial, lengths.Potentials);
        observer?.Stepped(lengths);
        return lengths;
    }

    private SweepAim Towards(int stride) => new(trial, LeastResistance, stride, Solver);

    private double Sweep<TPass>(TPass pass, int stride = 1)
        where TPass : struct, IEdgePass => Run(new SweepJob<TPass>(halves, pass, Towards(stride)));

    private double Run<TJob>(TJob job)
        where TJob : struct, IHalvedJob
    {
        var sum = context.Workers.Run(job);
        context.Lap(Phase.Steps);
        return sum;
    }
}
