namespace ElectricalFlow;

/// <summary>
/// Meets demands and lower bounds (footnote 2 of the paper). Every arc first carries its lower bound. A new source then
/// offers each node's surplus and a new sink takes each deficit: a flow exists exactly when all of it gets through.
/// </summary>
internal static class Routing
{
    /// <summary>The demands must sum to 0, and the problem must have no sources or sinks.</summary>
    public static FlowSolution Solve(FlowProblem problem, ExactNumber[] demands, EngineCalls engine)
    {
        var expansion = new Expansion(problem, engine.CancellationToken);
        var surpluses = new ExactNumber[expansion.Arcs.NodeCount];
        for (var node = 0; node < demands.Length; node++)
        {
            surpluses[demands[node] < 0 ? node : expansion.Exit(node)] = -demands[node];
        }

        var (expanded, stuck) = Balance(expansion.Arcs, surpluses, engine);
        if (expanded is null)
        {
            var cut = expansion.CutOf(stuck);
            return FlowSolution.Infeasible(problem, engine, cut, ProblemCertificate.RequireDemandsUnmet(cut, demands));
        }

        var flows = expansion.FlowsOf(Array.AsReadOnly(expanded));
        ProblemCertificate.RequireRouted(problem, flows, demands, engine.CancellationToken);
        var total = demands.Where(amount => amount.Sign > 0).Sum();
        return new FlowSolution(problem, FlowStatus.Solved, engine) { ExactFlows = flows, ExactValue = total };
    }

    /// <summary>Flows that meet the lower bounds, in which the sink may return any amount to the source.</summary>
    public static (ExactNumber[]? Flows, bool[] Stuck) MeetLowerBounds(Expansion expansion, EngineCalls engine)
    {
        var closed = expansion.Arcs.Copy(engine.CancellationToken);
        closed.Add(expansion.Sink, expansion.Source, ExactNumber.Infinity);
        var (flows, stuck) = Balance(closed, new ExactNumber[closed.NodeCount], engine);
        return (flows?[..^1], stuck);
    }

    /// <summary>
    /// Returns flows that carry off every surplus, or else null and the nodes that cannot get rid of theirs.
    /// </summary>
    private static (ExactNumber[]? Flows, bool[] Stuck) Balance(
        ArcTable arcs,
        ExactNumber[] surpluses,
        EngineCalls engine
    )
    {
        var flows = new ExactNumber[arcs.Count];
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            engine.CancellationToken.ThrowIfCancellationRequested();
            flows[arc] = arcs.LowerBounds[arc];
            surpluses[arcs.Tails[arc]] -= flows[arc];
            surpluses[arcs.Heads[arc]] += flows[arc];
        }

        var residual = arcs.Residual(flows, engine.CancellationToken);
        var (source, sink) = (residual.NodeCount++, residual.NodeCount++);
        foreach (var (node, surplus) in surpluses.Index().Where(node => node.Item != 0))
        {
            residual.Add(surplus > 0 ? source : node, surplus > 0 ? node : sink, surplus.Abs());
        }

        var (value, added, side) = new WideFlow(residual, source, sink, default, engine.CancellationToken).Maximize(
            engine
        );
        return (
            value == surpluses.Where(amount => amount.Sign > 0).Sum()
                ? [.. flows.Zip(added, (least, more) => least + more)]
                : null,
            side
        );
    }
}
