using ElectricalFlow.Optimized.Checks;
using Wide = ElectricalFlow.DoubleDouble;

namespace ElectricalFlow.Harness.LongSteps;

/// <summary>A double-double for each direction of an edge.</summary>
internal readonly record struct WidePair(Wide Forward, Wide Backward);

/// <summary>A full Newton step on one edge: the change of its flow and of its two dual slacks.</summary>
internal readonly record struct NewtonStep(Wide Flow, WidePair Slack);

/// <summary>
/// The optimized engine's step from one state, written from its equations, an edge at a time and in double-double. It
/// shares no code and no constant with the engine. An edge has residual capacities s⁺, s⁻ and dual slacks z⁺, z⁻. A
/// step aims at products s⁺z⁺ = τ⁺ and s⁻z⁻ = τ⁻, with z⁺ − z⁻ the edge's potential drop, and at conservation.
/// </summary>
internal sealed class DenseStep
{
    /// <summary>A step uses at most this share of any residual capacity or slack.</summary>
    public const double UsableShare = 0.97;

    private readonly PathEdge[] edges;

    public DenseStep(PathState state)
    {
        edges = state.Edges;
        foreach (var edge in edges)
        {
            Gap +=
                ((Wide)edge.Residual.Forward * edge.Slack.Forward)
                + ((Wide)edge.Residual.Backward * edge.Slack.Backward);
        }

        Mean = Gap / (2.0 * edges.Length);
        Resistances = Array.ConvertAll(edges, edge =>
            ((Wide)edge.Slack.Forward / edge.Residual.Forward)
            + ((Wide)edge.Slack.Backward / edge.Residual.Backward)
            + (1e-13 / Mean)
        );
    }

    /// <summary>The duality gap, Σ sz.</summary>
    public Wide Gap { get; }

    /// <summary>μ.</summary>
    public Wide Mean { get; }

    /// <summary>
    /// z⁺/s⁺ + z⁻/s⁻, which on the central path is μ times the paper's rₑ, and a floor against round-off.
    /// </summary>
    public Wide[] Resistances { get; }

    public static Wide Drop(PathEdge edge, double[] potentials) => (Wide)potentials[edge.Tail] - potentials[edge.Head];

    /// <summary>Keeps a change of flow within a share of the residual capacities.</summary>
    public static Wide Clip(PathEdge edge, Wide flow, double share) =>
        Min(Max(flow, (Wide)(-share) * edge.Residual.Backward), (Wide)share * edge.Residual.Forward);

    /// <summary>
    /// Solves each edge's linearized equations s⁺Δz⁺ − z⁺Δf = τ⁺ − s⁺z⁺ and s⁻Δz⁻ + z⁻Δf = τ⁻ − s⁻z⁻, for given new
    /// potentials. The targets are τ/s.
    /// </summary>
    public NewtonStep[] Direction(BothWays[] targets, double[] potentials)
    {
        var steps = new NewtonStep[edges.Length];
        foreach (var (index, edge) in edges.Index())
        {
            var target = targets[index];
            var flow = (Drop(edge, potentials) - target.Forward + target.Backward) / Resistances[index];
            var forward =
                (Wide)target.Forward - edge.Slack.Forward + (edge.Slack.Forward * flow / edge.Residual.Forward);
            var backward =
                (Wide)target.Backward - edge.Slack.Backward - (edge.Slack.Backward * flow / edge.Residual.Backward);
            steps[index] = new NewtonStep(flow, new WidePair(forward, backward));
        }

        return steps;
    }

    /// <summary>
    /// Each node's net inflow once the given flow is added to each edge. New potentials must cancel it.
    /// </summary>
    public Wide[] Inflows(int nodeCount, Func<int, Wide> added)
    {
        var inflows = new Wide[nodeCount];
        foreach (var (index, edge) in edges.Index())
        {
            var flow = (Wide)edge.Residual.Backward - edge.Capacity.Backward + added(index);
            inflows[edge.Head] += flow;
            inflows[edge.Tail] -= flow;
        }

        return inflows;
    }

    /// <summary>
    /// Mehrotra's rule: the more of the gap the predictor would close, the lower the product to aim at. In a
    /// sample, each edge stands for those that are left out.
    /// </summary>
    public Wide CorrectorTarget(NewtonStep[] predictor, SolveRecord solve)
    {
        var (flowLength, slackLength) = solve.Longest;
        Wide gap = 0;
        foreach (var (edge, step) in edges.Zip(predictor).Where((_, index) => solve.Judged[index]))
        {
            var flow = Clip(edge, flowLength * step.Flow, 1);
            gap += (edge.Residual.Forward - flow) * Max(0, edge.Slack.Forward + (slackLength * step.Slack.Forward));
            gap += (edge.Residual.Backward + flow) * Max(0, edge.Slack.Backward + (slackLength * step.Slack.Backward));
        }

        gap *= solve.Stride;
        return Min(Max(gap / Gap * (gap / Gap), 0.01), 1) * Mean;
    }

    /// <summary>
    /// The term Δs·Δz that the linearized equations leave out of each product, which the corrector takes off its
    /// target. It is that of the predictor at the square roots of its lengths, kept within the bounds.
    /// </summary>
    public static WidePair SecondOrderTerm(PathEdge edge, NewtonStep predictor, double flowLength, double slackLength)
    {
        var flow = Clip(edge, Math.Sqrt(flowLength) * predictor.Flow, 1);
        var forward = Max(Math.Sqrt(slackLength) * predictor.Slack.Forward, -edge.Slack.Forward);
        var backward = Max(Math.Sqrt(slackLength) * predictor.Slack.Backward, -edge.Slack.Backward);
        return new WidePair(-flow * forward, flow * backward);
    }

    /// <summary>The residual capacities after a change of flow, of which the edge takes what it can.</summary>
    public static WidePair Residuals(PathEdge edge, Wide change)
    {
        var flow = Clip(edge, change, UsableShare);
        return new WidePair(edge.Residual.Forward - flow, edge.Residual.Backward + flow);
    }

    /// <summary>A slack after a change, of which it takes what it can.</summary>
    public static Wide Slack(double slack, Wide change) => slack + Max(change, (Wide)(-UsableShare) * slack);

    public static Wide Max(Wide first, Wide second) => first < second ? second : first;

    private static Wide Min(Wide first, Wide second) => first > second ? second : first;
}
