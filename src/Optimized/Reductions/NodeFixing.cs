using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// Fixes the nodes whose side is plain to see. A node whose excess is more than all its arcs can carry away is on the
/// source side of every minimum cut, so it may join the source: its arcs count as full, and that can fix its neighbours
/// in turn. The same goes for deficits and the sink. No path is ever searched for.
/// </summary>
internal sealed class NodeFixing(int nodeCount, Arena arena)
{
    /// <summary>The arcs that were filled, in order. An amount is negative where a deficit was passed on.</summary>
    private readonly List<(int Node, int Arc, long Amount)> fills = [];

    /// <summary>1 for a node on the source side, −1 for one on the sink side, and 0 for the others.</summary>
    public Buffer<sbyte> Sides { get; } = arena.Zeroed<sbyte>(nodeCount);

    public void Run(ResidualGraph graph, SolveContext context)
    {
        var found = new List<int>[2];
        context.Workers.Run(half => found[half] = FindAmong(graph, WorkerPair.Half(half, graph.NodeCount)));
        found[0].AddRange(found[1]);
        Spread(graph, found[0], found[1], context);
    }

    /// <summary>Fills the same arcs of a graph that was built again.</summary>
    [MethodImpl(Compile.Hot)]
    public void Repeat(ResidualGraph graph)
    {
        foreach (var (node, arc, amount) in CollectionsMarshal.AsSpan(fills))
        {
            graph.Push(node, graph.Arcs[arc].Head, arc, amount);
        }
    }

    /// <summary>
    /// Once the cut is found, empties the filled arcs, last first, of what their heads have not used and their own
    /// terminal arcs cannot take back.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void TakeBack(ResidualGraph graph, ReadOnlySpan<long> supplies)
    {
        for (var index = fills.Count - 1; index >= 0; index--)
        {
            var (node, arc, amount) = fills[index];
            var (head, side) = (graph.Arcs[arc].Head, Math.Sign(amount));
            var surplus = (side * graph.Excess[head]) - Math.Max(0, side * supplies[head]);
            if (surplus > 0)
            {
                graph.Push(
                    node,
                    head,
                    arc,
                    -side * Math.Min(surplus, Math.Min(side * amount, Residual(graph, arc, -side)))
                );
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private List<int> FindAmong(ResidualGraph graph, Range nodes)
    {
        List<int> found = [];
        for (var node = nodes.Start.Value; node < nodes.End.Value; node++)
        {
            if (IsPlain(graph, node))
            {
                found.Add(node);
            }
        }

        return found;
    }

    /// <summary>A round's nodes are all fixed before any arc is filled, so the arcs among them stay empty.</summary>
    [MethodImpl(Compile.Hot)]
    private void Spread(ResidualGraph graph, List<int> found, List<int> touched, SolveContext context)
    {
        using var scratch = context.Storage.Open();
        Span<bool> isTouched = scratch.Zeroed<bool>(graph.NodeCount);
        for (var work = 0L; found.Count > 0 && work < context.Thresholds.FixingSearches * graph.SearchCost;)
        {
            touched.Clear();
            foreach (var node in CollectionsMarshal.AsSpan(found))
            {
                Sides[node] = (sbyte)Math.Sign(graph.Excess[node]);
            }

            for (var index = 0; index < found.Count; index++)
            {
                Fill(graph, Visit(graph, found, index), touched, isTouched);
            }

            found.Clear();
            for (var index = 0; index < touched.Count; index++)
            {
                var node = Visit(graph, touched, index);
                work += 1 + graph.First[node + 1] - graph.First[node];
                isTouched[node] = false;
                if (IsPlain(graph, node))
                {
                    found.Add(node);
                }
            }
        }
    }

    /// <summary>Returns a node of a list, and asks for the rows of those that come a little later.</summary>
    [MethodImpl(Compile.Inline)]
    private static int Visit(ResidualGraph graph, List<int> nodes, int index)
    {
        if (index + 12 < nodes.Count)
        {
            graph.First.Prefetch(nodes[index + 12]);
            graph.Excess.Prefetch(nodes[index + 12]);
            graph.Prefetch(graph.First[nodes[index + 6]]);
        }

        return nodes[index];
    }

    [MethodImpl(Compile.Inline)]
    private static long Residual(ResidualGraph graph, int arc, int side) =>
        side > 0 ? graph.Residual(arc) : graph.ResidualBack(arc);

    [MethodImpl(Compile.Inline)]
    private bool IsPlain(ResidualGraph graph, int node)
    {
        var (side, spare) = (Math.Sign(graph.Excess[node]), Math.Abs(graph.Excess[node]));
        for (int arc = graph.First[node], end = graph.First[node + 1]; arc < end && spare > 0; arc++)
        {
            spare -= Sides[graph.Arcs[arc].Head] == 0 ? Residual(graph, arc, side) : 0;
        }

        return spare > 0;
    }

    [MethodImpl(Compile.Inline)]
    private void Fill(ResidualGraph graph, int node, List<int> touched, Span<bool> isTouched)
    {
        for (int arc = graph.First[node], end = graph.First[node + 1], side = Sides[node]; arc < end; arc++)
        {
            var head = graph.Arcs[arc].Head;
            if (Sides[head] == side)
            {
                continue;
            }

            if (Residual(graph, arc, side) is > 0 and var residual)
            {
                graph.Push(node, head, arc, side * residual);
                fills.Add((node, arc, side * residual));
            }

            if (Sides[head] == 0 && !isTouched[head])
            {
                isTouched[head] = true;
                touched.Add(head);
            }
        }
    }
}
