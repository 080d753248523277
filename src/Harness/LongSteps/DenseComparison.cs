using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.PathFollowing;
using Wide = ElectricalFlow.DoubleDouble;

namespace ElectricalFlow.Harness.LongSteps;

/// <summary>
/// Holds one step of the optimized engine to <see cref="DenseStep"/>, stage by stage. The engine solves loosely on
/// purpose, so each stage starts from the engine's own result of the last. That leaves only round-off between the two.
/// </summary>
internal sealed class DenseComparison(StepRecord step, CheckCounter checks)
{
    /// <summary>Larger systems take too long to eliminate densely.</summary>
    private const int MostDenseNodes = 250;

    /// <summary>
    /// The engine measures a solve's error through its preconditioner, which may understate it by this factor.
    /// </summary>
    private const double PreconditionerFactor = 3;

    /// <summary>
    /// Some dozens of operations in doubles, with the cancellation that a step to 3% of a value brings.
    /// </summary>
    private const double RoundOff = 1e-10;

    /// <summary>The engine keeps its targets in single precision.</summary>
    private const double SingleRoundOff = 1.0 / (1 << 23);

    private readonly PathEdge[] edges = step.Before.Edges;
    private readonly DenseStep dense = new(step.Before);
    private readonly int[] innerNodes =
    [
        .. step
            .Before.Edges.SelectMany(edge => new[] { edge.Tail, edge.Head })
            .Except([step.Source, step.Sink])
            .Order(),
    ];
    private DenseLaplacian? laplacian;

    public void Run()
    {
        checks.Step = step.Number;
        if (step.Kind == StepKind.Balance)
        {
            CompareBalance(step.Solves[0]);
            return;
        }

        CompareResistances(step.Solves[0]);
        CompareLongStep(step.Solves[0], step.Solves[1]);
    }

    private void CompareLongStep(SolveRecord predictor, SolveRecord corrector)
    {
        var gap = dense.Gap.ToDouble();
        var edgeCount = edges.Count(edge => edge.Tail != edge.Head);
        var density = Math.Sqrt(Math.Max(1, edgeCount / (2.0 * innerNodes.Length)));
        var limits = new ClippingLimits(0.01 * edgeCount / density, 0.02 * gap * density);

        CompareTargets(StepChecks.Predictor, predictor, 0, _ => default);
        var predicted = CompareSolve(
            StepChecks.Predictor,
            predictor,
            step.Before.Potentials,
            0.04 * Math.Sqrt(gap / density)
        );
        CompareLengths(predictor, predicted, limits);

        var (flowLength, slackLength) = predictor.Longest;
        var target = dense.CorrectorTarget(predicted, predictor);
        CompareTargets(StepChecks.Corrector, corrector, target, edge =>
            DenseStep.SecondOrderTerm(edges[edge], predicted[edge], flowLength, slackLength)
        );
        var corrected = CompareSolve(
            StepChecks.Corrector,
            corrector,
            predictor.Potentials,
            0.02 * Math.Sqrt(gap / density)
        );
        CompareLengths(corrector, corrected, limits);
        CompareMove(corrected, corrector.Longest);
    }

    private void CompareBalance(SolveRecord solve)
    {
        CompareDemands(StepChecks.Balance, solve, _ => (0, 0));
        CompareError(solve, new double[solve.Potentials.Length], solve.AllowedError);
        CompareResiduals(StepChecks.Balance, edge =>
            solve.Conductances[edge] * DenseStep.Drop(edges[edge], solve.Potentials)
        );
    }

    private void CompareResistances(SolveRecord solve) =>
        CompareEdges(StepChecks.Resistance, "the resistance", edge =>
            edges[edge].Tail == edges[edge].Head
                ? default
                : Discrepancy.Relative(1 / solve.Conductances[edge], dense.Resistances[edge].ToDouble(), RoundOff)
        );

    private void CompareTargets(string check, SolveRecord solve, Wide target, Func<int, WidePair> secondOrder)
    {
        CompareEdges(check, "the forward target", edge =>
            Product(solve.Targets[edge].Forward * edges[edge].Residual.Forward, secondOrder(edge).Forward)
        );
        CompareEdges(check, "the backward target", edge =>
            Product(solve.Targets[edge].Backward * edges[edge].Residual.Backward, secondOrder(edge).Backward)
        );

        Discrepancy Product(double engine, Wide term) =>
            new(
                engine,
                DenseStep.Max(target - term, 0).ToDouble(),
                SingleRoundOff * (target.ToDouble() + Math.Abs(term.ToDouble()))
            );
    }

    /// <summary>Returns the direction that the engine's potentials give.</summary>
    private NewtonStep[] CompareSolve(string check, SolveRecord solve, double[] start, double allowedError)
    {
        var atStart = dense.Direction(solve.Targets, start);
        CompareDemands(check, solve, edge =>
            (
                atStart[edge].Flow,
                solve.Conductances[edge]
                    * (
                        Math.Abs(DenseStep.Drop(edges[edge], start).ToDouble())
                        + solve.Targets[edge].Forward
                        + solve.Targets[edge].Backward
                    )
            )
        );
        CompareError(solve, start, allowedError);
        return dense.Direction(solve.Targets, solve.Potentials);
    }

    /// <summary>
    /// Each edge adds a flow, and has the size of the terms that went into it, which its round-off follows.
    /// </summary>
    private void CompareDemands(string check, SolveRecord solve, Func<int, (Wide Flow, double Size)> added)
    {
        var inflows = dense.Inflows(solve.Demands.Length, edge => added(edge).Flow);
        var sizes = new double[inflows.Length];
        foreach (var (index, edge) in edges.Index())
        {
            var size = edge.Capacity.Forward + edge.Capacity.Backward + added(index).Size;
            sizes[edge.Tail] += size;
            sizes[edge.Head] += size;
        }

        CompareNodes(check, "the demand", node =>
            new(solve.Demands[node], inflows[node].ToDouble(), RoundOff * sizes[node])
        );
    }

    private void CompareError(SolveRecord solve, double[] start, double allowedError)
    {
        if (innerNodes.Length > MostDenseNodes)
        {
            checks.NotApplicable(StepChecks.Solve);
            return;
        }

        var unmet = Array.ConvertAll(solve.Demands, demand => (Wide)demand);
        foreach (var (edge, conductance) in edges.Zip(solve.Conductances))
        {
            var flow = conductance * (DenseStep.Drop(edge, solve.Potentials) - DenseStep.Drop(edge, start));
            unmet[edge.Tail] -= flow;
            unmet[edge.Head] += flow;
        }

        // A potential is stored to one rounding error, and each edge turns that into flow.
        var roundOff = Math.ScaleB(solve.Potentials.Max(Math.Abs), -51) * Math.Sqrt(solve.Conductances.Sum());
        laplacian ??= new DenseLaplacian(innerNodes, edges, solve.Conductances);
        checks.AtMost(
            StepChecks.Solve,
            Math.Sqrt(laplacian.Energy(unmet)),
            (PreconditionerFactor * allowedError) + roundOff,
            "the true error in the L-norm"
        );
    }

    /// <summary>A sample of the edges gets its share of the limits.</summary>
    private void CompareLengths(SolveRecord solve, NewtonStep[] direction, ClippingLimits limits)
    {
        var (engine, edges) = (solve.Longest, this.edges.Where((_, edge) => solve.Judged[edge]).ToArray());
        direction = [.. direction.Where((_, edge) => solve.Judged[edge])];
        limits = new ClippingLimits(limits.Edges / solve.Stride, limits.Flow / solve.Stride);
        Compare("the flow's step length", engine.Flow, stretch =>
            DenseLengths.ForFlow(edges, direction, limits, stretch)
        );
        Compare("the potentials' step length", engine.Potentials, stretch =>
            DenseLengths.ForSlacks(edges, direction, limits, stretch)
        );

        // A length jumps where an edge begins to block, so round-off can give it either of two values.
        void Compare(string quantity, double found, Func<double, double> longest) =>
            Discrepancy.Require(
                checks,
                StepChecks.Length,
                [0],
                _ =>
                    Discrepancy.Relative(
                        found,
                        Math.Clamp(found, longest(1 + RoundOff), longest(1 - RoundOff)),
                        RoundOff
                    ),
                _ => quantity
            );
    }

    private void CompareMove(NewtonStep[] direction, StepLengths lengths)
    {
        var after = step.After.Edges;
        CompareResiduals(StepChecks.Move, edge => lengths.Flow * direction[edge].Flow);
        CompareEdges(StepChecks.Move, "the forward slack", edge =>
            Slack(after[edge].Slack.Forward, edges[edge].Slack.Forward, direction[edge].Slack.Forward)
        );
        CompareEdges(StepChecks.Move, "the backward slack", edge =>
            Slack(after[edge].Slack.Backward, edges[edge].Slack.Backward, direction[edge].Slack.Backward)
        );

        var (from, to) = (step.Before.Potentials, step.Solves[^1].Potentials);
        CompareNodes(StepChecks.Move, "the potential", node =>
            new(
                step.After.Potentials[node],
                (from[node] + (lengths.Potentials * ((Wide)to[node] - from[node]))).ToDouble(),
                RoundOff * (Math.Abs(from[node]) + Math.Abs(to[node]))
            )
        );

        Discrepancy Slack(double engine, double before, Wide change) =>
            Discrepancy.Relative(engine, DenseStep.Slack(before, lengths.Potentials * change).ToDouble(), RoundOff);
    }

    private void CompareResiduals(string check, Func<int, Wide> change)
    {
        var (after, expected) = (
            step.After.Edges,
            edges.Select((edge, index) => DenseStep.Residuals(edge, change(index))).ToArray()
        );
        CompareEdges(check, "the forward residual capacity", edge =>
            Discrepancy.Relative(after[edge].Residual.Forward, expected[edge].Forward.ToDouble(), RoundOff)
        );
        CompareEdges(check, "the backward residual capacity", edge =>
            Discrepancy.Relative(after[edge].Residual.Backward, expected[edge].Backward.ToDouble(), RoundOff)
        );
    }

    private void CompareEdges(string check, string quantity, Func<int, Discrepancy> compare) =>
        Discrepancy.Require(checks, check, Enumerable.Range(0, edges.Length), compare, edge =>
            $"{quantity} of the edge from node {edges[edge].Tail + 1} to node {edges[edge].Head + 1}"
        );

    private void CompareNodes(string check, string quantity, Func<int, Discrepancy> compare) =>
        Discrepancy.Require(checks, check, innerNodes, compare, node => $"{quantity} of node {node + 1}");
}
