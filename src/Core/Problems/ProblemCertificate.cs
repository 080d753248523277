namespace ElectricalFlow;

/// <summary>
/// Checks an answer exactly against the problem as the user stated it, so that no reduction has to be trusted.
/// </summary>
internal static class ProblemCertificate
{
    /// <summary>A flow within all limits, which only sources send and only sinks receive, with this value.</summary>
    public static void RequireFlow(
        FlowProblem problem,
        IReadOnlyList<ExactNumber> flows,
        ExactNumber value,
        CancellationToken cancellationToken = default
    )
    {
        var inflows = RequireWithinLimits(problem, flows, cancellationToken);
        Require(problem.Sources.All(node => inflows[node] <= 0), "a source receives flow");
        Require(problem.Sinks.All(node => inflows[node] >= 0), "a sink sends flow");
        Require(problem.Sinks.Select(node => inflows[node]).Sum() == value, "the flow has another value");
        var terminals = problem.Sources.Concat(problem.Sinks).ToHashSet();
        Require(
            Enumerable.Range(0, inflows.Length).All(node => inflows[node] == 0 || terminals.Contains(node)),
            "flow is lost"
        );
    }

    public static void RequireRouted(
        FlowProblem problem,
        IReadOnlyList<ExactNumber> flows,
        ExactNumber[] demands,
        CancellationToken cancellationToken = default
    ) => Require(RequireWithinLimits(problem, flows, cancellationToken).SequenceEqual(demands), "a demand is not met");

    /// <summary>Returns the capacity of a cut that has every source on one side and every sink on the other.</summary>
    public static ExactNumber RequireSeparating(FlowProblem problem, Cut cut)
    {
        Require(
            problem.Sources.All(node => cut.Entries[node]) && !problem.Sinks.Any(node => cut.Exits[node]),
            "the cut does not separate"
        );
        return RequireCut(cut);
    }

    public static void RequireMinimum(FlowProblem problem, Cut cut, ExactNumber value) =>
        Require(RequireSeparating(problem, cut) == value, "the cut's capacity is not the flow's value");

    /// <summary>
    /// Hoffman's condition, broken: returns the shortfall. No net flow can enter a side that has no sink, or has every
    /// source.
    /// </summary>
    public static ExactNumber RequireLowerBoundsUnmet(FlowProblem problem, Cut cut)
    {
        Require(
            !problem.Sinks.Any(node => cut.Exits[node]) || problem.Sources.All(node => cut.Entries[node]),
            "the witness can drain"
        );
        return RequireShortfall(cut, 0);
    }

    /// <summary>
    /// Gale's condition, broken: returns the shortfall. Supply arrives where flow enters a node, and demand goes where
    /// it leaves.
    /// </summary>
    public static ExactNumber RequireDemandsUnmet(Cut cut, ExactNumber[] demands) =>
        RequireShortfall(
            cut,
            demands.Select((demand, node) => (demand < 0 ? cut.Entries : cut.Exits)[node] ? -demand : 0).Sum()
        );

    public static ExactNumber RequireShortfall(Cut cut, ExactNumber mustLeave)
    {
        var capacity = RequireCut(cut);
        Require(capacity < mustLeave, "the witness is not violated");
        return mustLeave - capacity;
    }

    public static void RequireInfinite(FlowProblem problem, IReadOnlyList<int> path)
    {
        var arcs = problem.Arcs;
        var steps = path.Zip(path.Skip(1)).ToHashSet();
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            if (arcs.Capacities[arc].IsInfinite)
            {
                steps.Remove((arcs.Tails[arc], arcs.Heads[arc]));
            }

            if (arcs.ReverseCapacities[arc].IsInfinite)
            {
                steps.Remove((arcs.Heads[arc], arcs.Tails[arc]));
            }
        }

        Require(
            problem.Sources.Contains(path[0]) && problem.Sinks.Contains(path[^1]),
            "the path does not join a source to a sink"
        );
        Require(steps.Count == 0 && !path.Any(problem.NodeCapacities.ContainsKey), "the path has a limit");
    }

    /// <summary>Checks the bounds of arcs and the capacities of nodes, and returns each node's net inflow.</summary>
    public static ExactNumber[] RequireWithinLimits(
        FlowProblem problem,
        IReadOnlyList<ExactNumber> flows,
        CancellationToken cancellationToken = default
    )
    {
        var arcs = problem.Arcs;
        Require(flows.Count == arcs.Count, "the flows do not match the arcs");
        var inflows = new ExactSums(arcs.NodeCount);
        var entering = problem.NodeCapacities.Count > 0 ? new ExactSums(arcs.NodeCount) : null;
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var flow = flows[arc];
            Require(
                !flow.IsInfinite && arcs.Least(arc) <= flow && flow <= arcs.Capacities[arc],
                "an arc's flow is out of its bounds"
            );
            inflows.Move(arcs.Tails[arc], arcs.Heads[arc], flow);
            entering?.Add(arcs.Direction(arc, flow).To, flow.Abs());
        }

        foreach (var (node, capacity) in problem.NodeCapacities)
        {
            var leaving = entering![node] - inflows[node];
            Require(ExactNumber.Max(entering[node], leaving) <= capacity, "a node is overfull");
        }

        return inflows.Totals();
    }

    public static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new CertificateException($"the answer fails its certificate: {fault}");
        }
    }

    private static ExactNumber RequireCut(Cut cut)
    {
        Require(cut.Entries.Zip(cut.Exits).All(node => node.First || !node.Second), "the cut crosses a node backwards");
        return cut.ExactCapacity;
    }
}
