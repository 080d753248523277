using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Laplacians;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>
/// A flow strictly within capacities and an embedding of the nodes, moved towards a maximum flow and a minimum cut by
/// electrical flows. The source is held at potential 1 and the sink at 0, so the value is maximised directly, with no
/// target to search for. The flow starts unconserved; every solve also routes the imbalance that is left.
/// </summary>
internal sealed class CentralPath
{
    /// <summary>
    /// Conductances stop at this multiple of μ, where a potential's round-off still moves next to no flow.
    /// </summary>
    private const double GreatestConductance = 1e13;

    private const double TypicalConductance = 1e3;
    private const int IterationLimit = 200;

    // A long step may clip this share of the edges, and this share of the gap in flow.
    private const double ClippedEdges = 0.01;
    private const double ClippedFlow = 0.02;

    private const int LeastSampledEdges = 50_000;
    private const int SampleStride = 7;

    // The errors allowed in a long step's solves, in the L-norm, as shares of the gap's root.
    private const double PredictorError = 0.04;
    private const double CorrectorError = 0.02;

    /// <summary>No product may fall below this share of its target: such an edge would block the next step.</summary>
    private const double LeastProduct = 0.02;

    private readonly WorkerPair workers;
    private readonly LaplacianSolver solver;
    private readonly SolveContext context;
    private readonly PathHalf[] halves;
    private readonly StepCapture? capture;

    /// <summary>The potentials after a full Newton step.</summary>
    private readonly double[] trial;

    public CentralPath(IPathGraph graph, WorkerPair workers, SolveContext context)
    {
        (Graph, this.workers, this.context) = (graph, workers, context);
        solver = new LaplacianSolver(graph.Layout, workers);
        halves = [.. graph.Layout.Halves.Select(half => new PathHalf(graph, half, solver))];
        (Potentials, trial) = (
            FreshArrays.Zeroed<double>(graph.Layout.Size),
            FreshArrays.Zeroed<double>(graph.Layout.Size)
        );
        capture = context.OnStep is null ? null : new StepCapture(this, halves, solver, context);
    }

    public IPathGraph Graph { get; }

    /// <summary>φ.</summary>
    public double[] Potentials { get; }

    /// <summary>
    /// The duality gap: the sum of all products of a residual capacity and its dual slack. For a conserved flow it
    /// bounds the value still missing.
    /// </summary>
    public double Gap { get; private set; }

    /// <summary>μ, the mean of those products.</summary>
    public double MeanProduct => Gap / (2.0 * (halves[0].PaddedEdgeCount + halves[1].PaddedEdgeCount));

    /// <summary>Those of the last factorization.</summary>
    public double[] Conductances => solver.Conductances;

    /// <summary>What every edge's resistance is raised by.</summary>
    public double LeastResistance => 1 / (GreatestConductance * MeanProduct);

    /// <summary>The flow that a long step may clip, as a share of the gap.</summary>
    public double ClippedShare => ClippedFlow * Crowding;

    /// <summary>
    /// 1 up to two edges a node, and the root of any excess. The gap grows with the edges, while a solve's error falls
    /// on the nodes, so it must be that much smaller, as must the share of edges that are clipped. But what is clipped
    /// at one node mostly cancels, so it may be that much more.
    /// </summary>
    private double Crowding =>
        Math.Sqrt(Math.Max(1, Graph.Layout.EdgeCount / (2.0 * Math.Max(1, Graph.Layout.InnerNodeCount))));

    /// <summary>An edge's residual capacities û⁺ and û⁻.</summary>
    [MethodImpl(Compile.Inline)]
    public (double Forward, double Backward) Residuals(int edge) =>
        halves[edge < Graph.Layout.Halves[1].FirstEdge ? 0 : 1].Residuals(edge);

    public PathHalf Half(int index) => halves[index];

    /// <summary>Starts in the middle of every range, with products near the given one.</summary>
    public void Start(double product)
    {
        Array.Fill(Potentials, 0.5);
        foreach (var half in Graph.Layout.Halves)
        {
            (Potentials[half.Source], Potentials[half.Sink]) = (1, 0);
        }

        Gap = Run(new StartJob(halves, product, Potentials));
    }

    /// <summary>
    /// Mehrotra's predictor and corrector, on one factorization, with loose solves and a few edges clipped.
    /// </summary>
    public StepLengths LongStep()
    {
        capture?.Begin(StepKind.Long);
        var (clippedEdges, clippedFlow) = (ClippedEdges * Graph.Layout.EdgeCount / Crowding, ClippedShare * Gap);
        Factor(0);
        Solve(PredictorError * PredictorError * Gap / Crowding);

        // The predictor only sets the corrector's aim, and on a large graph a sample of the edges tells enough for
        // that.
        var stride = Graph.Layout.EdgeCount < LeastSampledEdges ? 1 : SampleStride;
        var predicted = Longest(clippedEdges / stride, clippedFlow / stride, stride);
        var shrinkage = stride * Sweep(new ForecastPass(predicted), stride) / Gap;
        var target = Math.Clamp(shrinkage * shrinkage, 0.01, 1) * MeanProduct;
        Sweep(new CorrectorPass(target, new StepLengths(Math.Sqrt(predicted.Flow), Math.Sqrt(predicted.Potentials))));
        Solve(CorrectorError * CorrectorError * Gap / Crowding);
        return Move(Longest(clippedEdges, clippedFlow), target);
    }

    /// <summary>
    /// A plain Newton step towards the point where every product is the target: one length for all, and nothing
    /// clipped. The accuracy is the squared error allowed in the solve, over μ.
    /// </summary>
    public StepLengths ShortStep(double target, double accuracy)
    {
        capture?.Begin(StepKind.Short, target);
        Factor(target);
        Solve(accuracy * MeanProduct);
        var longest = Longest(0, 0);
        var shortest = Math.Min(longest.Flow, longest.Potentials);
        var length = shortest < 1 ? 0.9 * shortest : 1;
        return Move(new StepLengths(length, length), target);
    }

    /// <summary>
    /// Routes the imbalance that loose solves have left: the end of the paper's fixing step. It uses up the last
    /// factorization, whose memory rounding needs.
    /// </summary>
    public void Balance(double accuracy)
    {
        capture?.Begin(StepKind.Balance);
        Run(new ImbalanceJob(halves));
        Array.Clear(trial);
        Solve(accuracy * MeanProduct);
        Gap = Run(new BalanceJob(halves, trial));
        capture?.End(new StepLengths(1, 0));
        solver.Release();
        FreshArrays.Release(trial);
    }

    /// <summary>Ends the path. See <see cref="FreshArrays.Release"/>.</summary>
    public void Release()
    {
        Array.ForEach(halves, half => half.Release());
        FreshArrays.Release(Potentials);
    }

    private void Factor(double target)
    {
        Potentials.CopyTo(trial, 0);
        Sweep(new TargetPass(target));
        solver.Factor(TypicalConductance * MeanProduct);
        context.Lap(Phase.Factor);
    }

    private void Solve(double squaredError)
    {
        // The two parts of a shared node's demand can be huge and nearly cancel. Kept apart, their round-off would be a
        // floor under the residual that no iteration gets below.
        Graph.Layout.Collect(solver.Residual);
        capture?.BeforeSolve();
        context.Trace?.BeforeSolve(solver, trial);
        var iterations = solver.Solve(trial, squaredError, 0, IterationLimit);
        context.Trace?.AfterSolve(solver, trial, squaredError, iterations == IterationLimit);
        capture?.AfterSolve(trial, squaredError);
        context.Solved(iterations);
    }

    private StepLengths Longest(double clippedEdges, double clippedFlow, int stride = 1)
    {
        Run(new BlockingJob(halves, clippedEdges, trial, LeastResistance, stride));
        var longest = new StepLengths(
            BlockingEdges.Longest(halves[0].BlockingFlows, halves[1].BlockingFlows, clippedFlow),
            BlockingEdges.Longest(halves[0].BlockingSlacks, halves[1].BlockingSlacks, double.PositiveInfinity)
        );
        capture?.Measured(longest);
        return longest;
    }

    private StepLengths Move(StepLengths lengths, double target)
    {
        Gap = Sweep(new MovePass(lengths, BlockingEdges.Share, LeastProduct * target));
        Kernels.MoveTowards(Potentials, trial, lengths.Potentials);
        capture?.End(lengths);
        return lengths;
    }

    private double Sweep<TPass>(TPass pass, int stride = 1)
        where TPass : struct, IEdgePass => Run(new SweepJob<TPass>(halves, pass, trial, LeastResistance, stride));

    private double Run<TJob>(TJob job)
        where TJob : struct, IHalvedJob
    {
        var sum = workers.Run(job);
        context.Lap(Phase.Steps);
        return sum;
    }
}
