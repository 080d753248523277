using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ElectricalFlow.Optimized.Combinatorial;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// Fixes the nodes whose side is plain to see. A node whose excess is more than all its arcs can carry away is on the
/// source side of every minimum cut, so it may join the source: its arcs count as full, and that can fix its neighbours
/// in turn. The same goes for deficits and the sink. No path is ever searched for.
/// </summary>
internal sealed class NodeFixing(ResidualGraph graph)
{
    /// <summary>
    /// A hub is tested again for each round that touches it, so the rounds end after this many searches.
    /// </summary>
    private const int MostSearches = 4;

    /// <summary>
    /// On a smaller network fixing saves no time, and would often leave the electrical steps nothing.
    /// </summary>
    private const int LeastArcs = 1000;

    /// <summary>The arcs that were filled, in order. An amount is negative where a deficit was passed on.</summary>
    private readonly List<(int Node, int Arc, long Amount)> fills = [];

    /// <summary>1 for a node on the source side, −1 for one on the sink side, and 0 for the others.</summary>
    public sbyte[] Sides { get; } = FreshArrays.Zeroed<sbyte>(graph.NodeCount);

    public static bool Repays(Network network) => network.ArcCount >= LeastArcs;

    public void Run(WorkerPair workers)
    {
        var found = new List<int>[2];
        workers.Run(half => found[half] = FindAmong(WorkerPair.Half(half, graph.NodeCount)));
        found[0].AddRange(found[1]);
        Spread(found[0], found[1]);
    }

    /// <summary>Fills the same arcs of a graph that was built again.</summary>
    [MethodImpl(Compile.Hot)]
    public void Repeat()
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
    public void TakeBack(long[] supplies)
    {
        for (var index = fills.Count - 1; index >= 0; index--)
        {
            var (node, arc, amount) = fills[index];
            var (head, side) = (graph.Arcs[arc].Head, Math.Sign(amount));
            var surplus = (side * graph.Excess[head]) - Math.Max(0, side * supplies[head]);
            if (surplus > 0)
            {
                graph.Push(node, head, arc, -side * Math.Min(surplus, Math.Min(side * amount, Room(arc, -side))));
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private List<int> FindAmong(Range nodes)
    {
        List<int> found = [];
        for (var node = nodes.Start.Value; node < nodes.End.Value; node++)
        {
            if (IsPlain(node))
            {
                found.Add(node);
            }
        }

        return found;
    }

    /// <summary>A round's nodes are all fixed before any arc is filled, so the arcs among them stay empty.</summary>
    [MethodImpl(Compile.Hot)]
    private void Spread(List<int> found, List<int> touched)
    {
        var isTouched = FreshArrays.Zeroed<bool>(graph.NodeCount);
        for (var work = 0L; found.Count > 0 && work < MostSearches * graph.SearchCost;)
        {
            touched.Clear();
            foreach (var node in CollectionsMarshal.AsSpan(found))
            {
                Sides[node] = (sbyte)Math.Sign(graph.Excess[node]);
            }

            for (var index = 0; index < found.Count; index++)
            {
                Fill(Visit(found, index), touched, isTouched);
            }

            found.Clear();
            for (var index = 0; index < touched.Count; index++)
            {
                var node = Visit(touched, index);
                work += 1 + graph.First[node + 1] - graph.First[node];
                isTouched[node] = false;
                if (IsPlain(node))
                {
                    found.Add(node);
                }
            }
        }
    }

    /// <summary>Returns a node of a list, and asks for the rows of those that come a little later.</summary>
    [MethodImpl(Compile.Inline)]
    private int Visit(List<int> nodes, int index)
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
    private long Room(int arc, int side) => side > 0 ? graph.Residual(arc) : graph.ResidualBack(arc);

    [MethodImpl(Compile.Inline)]
    private bool IsPlain(int node)
    {
        var (side, spare) = (Math.Sign(graph.Excess[node]), Math.Abs(graph.Excess[node]));
        for (int arc = graph.First[node], end = graph.First[node + 1]; arc < end && spare > 0; arc++)
        {
            spare -= Sides[graph.Arcs[arc].Head] == 0 ? Room(arc, side) : 0;
        }

        return spare > 0;
    }

    [MethodImpl(Compile.Inline)]
    private void Fill(int node, List<int> touched, bool[] isTouched)
    {
        for (int arc = graph.First[node], end = graph.First[node + 1], side = Sides[node]; arc < end; arc++)
        {
            var head = graph.Arcs[arc].Head;
            if (Sides[head] == side)
            {
                continue;
            }

            if (Room(arc, side) is > 0 and var room)
            {
                graph.Push(node, head, arc, side * room);
                fills.Add((node, arc, side * room));
            }

            if (Sides[head] == 0 && !isTouched[head])
            {
                isTouched[head] = true;
                touched.Add(head);
            }
        }
    }
}
