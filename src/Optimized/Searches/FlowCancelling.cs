using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// Returns excess the way that it came, by taking flow off the arcs that bring it, furthest downstream first. That
/// takes one pass once the cycles of flow are cancelled, however far it goes. Deficits are its mirror image.
/// </summary>
/// <param name="graph">No node's excess may be more than flows into it.</param>
/// <param name="empty">The same graph with no flow.</param>
/// <param name="arena">For its own buffers.</param>
internal sealed class FlowCancelling<TDirection>(ResidualGraph graph, ResidualGraph empty, Arena arena)
    where TDirection : struct, IDirection
{
    private const byte Unseen = 0;
    private const byte OnPath = 1;
    private const byte Finished = 2;

    private readonly Buffer<byte> states = arena.Zeroed<byte>(graph.NodeCount);
    private readonly Buffer<int> current = arena.Allocate<int>(graph.NodeCount);
    private readonly Buffer<int> path = arena.Allocate<int>(graph.NodeCount);

    /// <summary>Each node comes after all that send it flow.</summary>
    private readonly Buffer<int> order = arena.Allocate<int>(graph.NodeCount);
    private int ordered;

    public long Work { get; private set; }

    /// <summary>Returns false, with no excess moved, if the cycles take more work than the limit.</summary>
    [MethodImpl(Compile.Hot)]
    public bool Run(long limit)
    {
        graph.First.AsSpan(..^1).CopyTo(current);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            if (TDirection.Sign * graph.Excess[node] > 0 && states[node] == Unseen && !Order(node, limit))
            {
                return false;
            }
        }

        for (var position = ordered - 1; position >= 0; position--)
        {
            var node = order[position];
            for (
                var arc = graph.First[node];
                TDirection.Sign * graph.Excess[node] > 0 && arc < graph.First[node + 1];
                arc++, Work++
            )
            {
                if (Math.Min(Inflow(arc), TDirection.Sign * graph.Excess[node]) is > 0 and var amount)
                {
                    graph.Push(node, graph.Arcs[arc].Head, arc, TDirection.Sign * amount);
                }
            }
        }

        return true;
    }

    /// <summary>The flow that comes from an arc's head to its tail, if that is positive.</summary>
    [MethodImpl(Compile.Inline)]
    private long Inflow(int arc) =>
        graph.Arcs[arc].Leaves<TDirection>() ? graph.Residual<TDirection>(arc) - empty.Residual<TDirection>(arc) : 0;

    /// <summary>A depth-first search upstream.</summary>
    [MethodImpl(Compile.Hot)]
    private bool Order(int root, long limit)
    {
        var (depth, visits) = (0, Work);
        (path[0], states[root]) = (root, OnPath);
        while (depth >= 0 && visits <= limit)
        {
            var node = path[depth];
            var (arc, end) = (current[node], graph.First[node + 1]);
            while (arc < end && (Inflow(arc) <= 0 || states[graph.Arcs[arc].Head] == Finished))
            {
                arc++;
            }

            visits += 1 + arc - current[node];
            current[node] = arc;
            if (arc == end)
            {
                (states[node], order[ordered++]) = (Finished, node);
                depth--;
            }
            else if (graph.Arcs[arc].Head is var head && states[head] == Unseen)
            {
                (path[++depth], states[head]) = (head, OnPath);
            }
            else
            {
                depth = CancelCycle(head, depth, ref visits);
            }
        }

        Work = visits;
        return depth < 0;
    }

    /// <summary>
    /// The path's end has flow from one of its own nodes. Returns the depth of the first arc that empties.
    /// </summary>
    private int CancelCycle(int head, int depth, ref long visits)
    {
        var start = path.AsSpan(..(depth + 1)).LastIndexOf(head);
        var (amount, emptied) = (long.MaxValue, start);
        for (var position = start; position <= depth; position++)
        {
            if (Inflow(current[path[position]]) is var inflow && inflow < amount)
            {
                (amount, emptied) = (inflow, position);
            }
        }

        for (var position = start; position <= depth; position++, visits += 2)
        {
            var (node, arc) = (path[position], current[path[position]]);
            graph.Send(node, graph.Arcs[arc].Head, arc, TDirection.Sign * amount);
            states[node] = position > emptied ? Unseen : OnPath;
        }

        return emptied;
    }
}
