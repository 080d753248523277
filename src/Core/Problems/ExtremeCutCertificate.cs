using static System.Runtime.InteropServices.CollectionsMarshal;
using static ElectricalFlow.ProblemCertificate;

namespace ElectricalFlow;

/// <summary>
/// Given a maximum flow and a minimum cut of a problem as it was stated, proves that the cut is the first or the last.
/// No residual arc leaves the source side of any minimum cut. So every such side holds all that the sources reach, and
/// nothing that reaches a sink. A node with a capacity counts as two points, its entry and its exit.
/// </summary>
internal sealed class ExtremeCutCertificate
{
    private readonly FlowProblem problem;
    private readonly bool fromSources;
    private readonly int[] limited;
    private readonly int[] exits;
    private readonly bool[] side;
    private readonly bool[] reached;
    private readonly (List<int> From, List<int> To, List<bool> IsOpen) pending = ([], [], []);

    private ExtremeCutCertificate(FlowProblem problem, Cut cut, bool fromSources)
    {
        (this.problem, this.fromSources, limited) = (problem, fromSources, [.. problem.NodeCapacities.Keys]);
        exits = [.. Enumerable.Range(0, problem.Arcs.NodeCount)];
        foreach (var (index, node) in limited.Index())
        {
            exits[node] = exits.Length + index;
        }

        side = Array.ConvertAll([.. cut.Entries, .. limited.Select(node => cut.Exits[node])], held =>
            held == fromSources
        );
        reached = new bool[side.Length];
        foreach (var root in fromSources ? problem.Sources : problem.Sinks.Select(node => exits[node]))
        {
            reached[root] = true;
        }
    }

    public static void RequireSmallest(
        FlowProblem problem,
        IReadOnlyList<ExactNumber> flows,
        Cut cut,
        CancellationToken cancellationToken = default
    ) =>
        Require(
            new ExtremeCutCertificate(problem, cut, fromSources: true).ReachesWholeSide(flows, cancellationToken),
            "the cut's source side is not the smallest"
        );

    public static void RequireLargest(FlowProblem problem, IReadOnlyList<ExactNumber> flows, Cut cut) =>
        Require(
            new ExtremeCutCertificate(problem, cut, fromSources: false).ReachesWholeSide(flows, CancellationToken.None),
            "the cut's source side is not the largest"
        );

    private bool ReachesWholeSide(IReadOnlyList<ExactNumber> flows, CancellationToken cancellationToken)
    {
        var arcs = problem.Arcs;
        var (entering, leaving) = (new ExactSums(limited.Length), new ExactSums(limited.Length));
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (tail, head) = (arcs.Tails[arc], arcs.Heads[arc]);
            if (exits[tail] != tail || exits[head] != head)
            {
                var flow = flows[arc];
                Follow(exits[tail], head, arcs.LowerBounds[arc], ExactNumber.Max(flow, 0), arcs.Capacities[arc]);
                Follow(exits[head], tail, 0, ExactNumber.Max(-flow, 0), arcs.ReverseCapacities[arc]);
                var (from, to) = arcs.Direction(arc, flow);
                Count(leaving, from, flow);
                Count(entering, to, flow);
            }
            else if (Matters(tail, head))
            {
                Follow(tail, head, arcs.Least(arc), flows[arc], arcs.Capacities[arc]);
            }
        }

        foreach (var (index, node) in limited.Index())
        {
            var through = ExactNumber.Max(entering[index], leaving[index]);
            Follow(node, exits[node], 0, through, problem.NodeCapacities[node]);
        }

        new Adjacency(side.Length, AsSpan(pending.From), AsSpan(pending.To), AsSpan(pending.IsOpen)).Spread(reached);
        return reached.SequenceEqual(side);
    }

    private void Count(ExactSums sums, int node, ExactNumber flow)
    {
        if (exits[node] != node)
        {
            sums.Add(exits[node] - exits.Length, flow.Abs());
        }
    }

    private bool Matters(int tail, int head) => side[tail] && side[head] && !(reached[tail] && reached[head]);

    /// <summary>Crosses an arc at once if one end is reached, and otherwise leaves it to the search.</summary>
    private void Follow(int tail, int head, ExactNumber least, ExactNumber flow, ExactNumber most)
    {
        if (!Matters(tail, head))
        {
            return;
        }

        var (from, to) = fromSources ? (tail, head) : (head, tail);
        if (reached[from])
        {
            reached[to] = flow < most;
        }
        else if (reached[to])
        {
            reached[from] = flow > least;
        }
        else
        {
            pending.From.Add(from);
            pending.To.Add(to);
            pending.IsOpen.AddRange(flow < most, flow > least);
        }
    }
}
