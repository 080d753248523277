using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace ElectricalFlow;

/// <summary>
/// Decides the sides of nodes. No minimum cut crosses a residual capacity that is above what a flow lacks of the
/// maximum. So all that the source's side reaches over such wide arcs joins it, and likewise for the sink's.
/// </summary>
/// <param name="network">Its capacities are at most the true ones.</param>
/// <param name="flows">A flow or a pseudoflow on it.</param>
/// <param name="wide">The least residual capacity that counts as wide.</param>
/// <param name="sides">1 for the source's side, −1 for the sink's, and 0 for a node that is not decided.</param>
internal sealed class WideReach(Network network, long[] flows, long wide, sbyte[] sides)
{
    /// <summary>
    /// If given, gets the crossing into each newly decided node from the one that decided it, in order.
    /// </summary>
    public List<int>? Tree { get; init; }

    /// <summary>Returns arcs, in order, among which are all that are left with an undecided end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Spread()
    {
        // One sweep decides most nodes, and leaves the search few arcs to list.
        var tails = network.Tails;
        var heads = network.Heads;
        List<int> open = [];
        for (var arc = 0; arc < tails.Length; arc++)
        {
            var (tail, head) = (tails[arc], heads[arc]);
            if (
                sides[tail] * sides[head] == 0
                && !TryCross(2 * arc, tail, head)
                && !TryCross((2 * arc) + 1, head, tail)
            )
            {
                open.Add(arc);
            }
        }

        Search(open);
        return open;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(List<int> open)
    {
        var (tails, heads, kept) = (new int[open.Count], new int[open.Count], 0);
        List<int> found = [];
        var arcs = AsSpan(open);
        foreach (var arc in arcs)
        {
            var (tail, head) = (network.Tails[arc], network.Heads[arc]);
            if (TryCross(2 * arc, tail, head))
            {
                found.Add(head);
            }
            else if (TryCross((2 * arc) + 1, head, tail))
            {
                found.Add(tail);
            }
            else if (sides[tail] * sides[head] == 0)
            {
                (tails[kept], heads[kept], arcs[kept++]) = (tail, head, arc);
            }
        }

        SetCount(open, kept);
        var graph = new Adjacency(sides.Length, tails.AsSpan(0, kept), heads.AsSpan(0, kept));
        for (var next = 0; next < found.Count; next++)
        {
            foreach (var (crossing, end) in graph.Exits(found[next]))
            {
                if (TryCross((2 * arcs[crossing / 2]) + (crossing % 2), found[next], end))
                {
                    found.Add(end);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCross(int crossing, int from, int to)
    {
        if (sides[from] == 0 || sides[to] != 0)
        {
            return false;
        }

        // The sink's side grows against the direction of the flow.
        var arc = crossing >> 1;
        var isForward = (crossing & 1) == 0 == sides[from] > 0;
        if ((isForward ? network.Capacities[arc] - flows[arc] : network.ReverseCapacity(arc) + flows[arc]) < wide)
        {
            return false;
        }

        sides[to] = sides[from];
        Tree?.Add(crossing);
        return true;
    }
}
