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
    private readonly Dictionary<int, int> exits;
    private readonly bool[] side;
    private readonly List<int> tails = [];
    private readonly List<int> heads = [];
    private readonly List<bool> isOpen = [];

    /// <summary>Collects the residual arcs within one side of the cut.</summary>
    private ExtremeCutCertificate(
        FlowProblem problem,
        IReadOnlyList<ExactNumber> flows,
        Cut cut,
        bool isSourceSide,
        CancellationToken cancellationToken
    )
    {
        var (arcs, limited) = (problem.Arcs, problem.NodeCapacities.Keys.ToArray());
        exits = limited.Index().ToDictionary(node => node.Item, node => arcs.NodeCount + node.Index);
        side = [.. cut.Entries.Concat(limited.Select(node => cut.Exits[node])).Select(held => held == isSourceSide)];
        var (entering, leaving) = (new ExactSums(limited.Length), new ExactSums(limited.Length));
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (tail, head) = (arcs.Tails[arc], arcs.Heads[arc]);
            if (Exit(tail) == tail && Exit(head) == head)
            {
                if (side[tail] && side[head])
                {
                    Add(tail, head, arcs.Least(arc), flows[arc], arcs.Capacities[arc]);
                }

                continue;
            }

            var flow = flows[arc];
            Add(Exit(tail), head, arcs.LowerBounds[arc], ExactNumber.Max(flow, 0), arcs.Capacities[arc]);
            Add(Exit(head), tail, 0, ExactNumber.Max(-flow, 0), arcs.ReverseCapacities[arc]);
            var (from, to) = arcs.Direction(arc, flow);
            Count(leaving, from, flow);
            Count(entering, to, flow);
        }

        foreach (var (index, node) in limited.Index())
        {
            Add(node, Exit(node), 0, ExactNumber.Max(entering[index], leaving[index]), problem.NodeCapacities[node]);
        }

        void Count(ExactSums sums, int node, ExactNumber flow)
        {
            if (Exit(node) != node)
            {
                sums.Add(Exit(node) - arcs.NodeCount, flow.Abs());
            }
        }
    }

    public static void RequireSmallest(
        FlowProblem problem,
        IReadOnlyList<ExactNumber> flows,
        Cut cut,
        CancellationToken cancellationToken = default
    )
    {
        var graph = new ExtremeCutCertificate(problem, flows, cut, isSourceSide: true, cancellationToken);
        Require(graph.Covers(problem.Sources, graph.tails, graph.heads), "the cut's source side is not the smallest");
    }

    public static void RequireLargest(FlowProblem problem, IReadOnlyList<ExactNumber> flows, Cut cut)
    {
        var graph = new ExtremeCutCertificate(problem, flows, cut, isSourceSide: false, CancellationToken.None);
        Require(
            graph.Covers(problem.Sinks.ConvertAll(graph.Exit), graph.heads, graph.tails),
            "the cut's source side is not the largest"
        );
    }

    private int Exit(int node) => exits.TryGetValue(node, out var exit) ? exit : node;

    private void Add(int tail, int head, ExactNumber least, ExactNumber flow, ExactNumber most)
    {
        if (side[tail] && side[head])
        {
            tails.Add(tail);
            heads.Add(head);
            isOpen.Add(flow < most);
            isOpen.Add(flow > least);
        }
    }

    private bool Covers(List<int> roots, List<int> from, List<int> to)
    {
        var reached = new bool[side.Length];
        roots.ForEach(root => reached[root] = true);
        new Adjacency(side.Length, AsSpan(from), AsSpan(to), AsSpan(isOpen)).Spread(reached);
        return reached.SequenceEqual(side);
    }
}
