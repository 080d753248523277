namespace ElectricalFlow;

/// <summary>Finds a flow of a target value, or a cut below it. Lower bounds are not allowed.</summary>
internal static class TargetFlow
{
    public static FlowSolution Decide(FlowProblem problem, ExactNumber target, EngineCalls engine)
    {
        var expansion = new Expansion(problem, engine.CancellationToken);
        var (expanded, side) = DecideOnce(expansion, target, engine) ?? SupplyTarget(expansion, target, engine);
        if (expanded is null)
        {
            var cut = expansion.CutOf(side!);
            ProblemCertificate.RequireSeparating(problem, cut);
            return FlowSolution.Infeasible(problem, engine, cut, ProblemCertificate.RequireShortfall(cut, target));
        }

        var flows = expansion.FlowsOf(expanded);
        ProblemCertificate.RequireFlow(problem, flows, target, engine.CancellationToken);
        return new FlowSolution(problem, FlowStatus.Solved, engine) { ExactValue = target, ExactFlows = flows };
    }

    /// <summary>The engine's decision procedure, run once; null if the amounts do not fit one network.</summary>
    private static Decision? DecideOnce(Expansion expansion, ExactNumber target, EngineCalls engine)
    {
        // No flow reaches the ceiling, so it serves as the target where it is less. A cut below the target holds no
        // arc as large as the target, so wide arcs are lowered to that.
        var wide = new WideFlow(
            expansion.Arcs,
            expansion.Source,
            expansion.Sink,
            target.Unit,
            engine.CancellationToken
        );
        var asked = ExactNumber.Min(target, wide.Ceiling());
        if (asked.Log2Bound - wide.Unit.Log2 > 126 || wide.Narrow(asked) is not { } network)
        {
            return null;
        }

        var answer = engine.Decide(network, asked.Whole(wide.Unit).GetValueOrDefault(), wide.Unit);
        return new(answer.Flows is null ? null : Amounts.Of(answer.Flows, wide.Unit), answer.SourceSide);
    }

    /// <summary>A maximum flow from a new source that supplies only the target.</summary>
    private static Decision SupplyTarget(Expansion expansion, ExactNumber target, EngineCalls engine)
    {
        var arcs = expansion.Arcs.Copy(engine.CancellationToken);
        var supply = arcs.NodeCount;
        arcs.Add(supply, expansion.Source, target);
        var (value, flows, side) = new WideFlow(
            arcs,
            supply,
            expansion.Sink,
            default,
            engine.CancellationToken
        ).Maximize(engine);
        return value == target ? new([.. flows.SkipLast(1)], null) : new(null, side);
    }

    private sealed record Decision(IReadOnlyList<ExactNumber>? Flows, bool[]? SourceSide);
}
