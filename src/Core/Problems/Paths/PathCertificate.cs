using static ElectricalFlow.ProblemCertificate;

namespace ElectricalFlow;

/// <summary>The exact checks of a cycle-free flow and of a decomposition.</summary>
internal static class PathCertificate
{
    /// <summary>
    /// The new flow moves the same amounts within the limits, and its nodes have an order that all its optional flow
    /// follows.
    /// </summary>
    public static void RequireCycleFree(
        FlowProblem problem,
        IReadOnlyList<ExactNumber> original,
        IReadOnlyList<ExactNumber> flows,
        CancellationToken cancellationToken = default
    )
    {
        var arcs = problem.Arcs;
        RequireRouted(problem, flows, arcs.NetInflows(original, cancellationToken), cancellationToken);
        bool IsOptional(int arc) => flows[arc].Abs() > arcs.LowerBounds[arc];
        var exits = arcs.AlongFlow(flows, IsOptional);
        var waiting = new int[arcs.NodeCount];
        foreach (var arc in Enumerable.Range(0, arcs.Count).Where(IsOptional))
        {
            waiting[arcs.Direction(arc, flows[arc]).To]++;
        }

        var ready = new Stack<int>(Enumerable.Range(0, arcs.NodeCount).Where(node => waiting[node] == 0));
        while (ready.TryPop(out var node))
        {
            foreach (var (_, next) in exits.Exits(node))
            {
                if (--waiting[next] == 0)
                {
                    ready.Push(next);
                }
            }
        }

        Require(waiting.All(count => count == 0), "the flow has a cycle");
    }

    /// <summary>
    /// Each part follows the flow from a sender to a receiver, or back to its start, and together they are the flow.
    /// </summary>
    public static void RequireSum(ArcTable arcs, IReadOnlyList<ExactNumber> flows, IEnumerable<FlowPath> paths)
    {
        var inflows = arcs.NetInflows(flows);
        var left = flows.Select(flow => flow.Abs()).ToArray();
        foreach (var path in paths)
        {
            var (first, last) = (path.Nodes[0], path.Nodes[^1]);
            Require(path.ExactAmount > 0 && path.Nodes.Count == path.Arcs.Count + 1, "a path is empty");
            Require(first == last || (inflows[first] < 0 && inflows[last] > 0), "a path starts or ends on the way");
            for (var step = 0; step < path.Arcs.Count; step++)
            {
                var arc = path.Arcs[step];
                Require(
                    arcs.Direction(arc, flows[arc]) == (path.Nodes[step], path.Nodes[step + 1]),
                    "a path leaves the flow"
                );
                left[arc] -= path.ExactAmount;
            }
        }

        Require(left.All(amount => amount == 0), "the paths do not add up to the flow");
    }
}
