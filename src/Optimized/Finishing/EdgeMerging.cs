using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Finishing;

/// <summary>Between a network's arcs and the edges of its residual graph, one edge for each pair of nodes.</summary>
internal static class EdgeMerging
{
    /// <summary>Fills in where each node's row begins and each arc's slot, and returns the rows.</summary>
    [MethodImpl(Compile.Hot)]
    public static ResidualArc[] Build(Network network, int[] first, int[] slots)
    {
        var tails = network.Tails;
        var heads = network.Heads;
        var capacities = network.Capacities;
        var (source, sink) = (network.Source, network.Sink);
        FindLeaders(network, first, slots);
        for (var node = 1; node < first.Length; node++)
        {
            first[node] += first[node - 1];
        }

        var arcs = GC.AllocateUninitializedArray<ResidualArc>(first[^1]);
        var free = (int[])first.Clone();
        for (var arc = 0; arc < slots.Length; arc++)
        {
            var (tail, head, leader) = (tails[arc], heads[arc], slots[arc]);
            if (leader < 0)
            {
                continue;
            }

            var forward = head == source || tail == sink ? 0 : capacities[arc];
            var backward = tail == source || head == sink ? 0 : network.ReverseCapacity(arc);
            if (leader == arc)
            {
                var (slot, opposite) = (free[tail]++, free[head]++);
                arcs[slot] = new ResidualArc { Residual = forward, Head = head, Link = (opposite << 1) | (backward > 0 ? 1 : 0) };
                arcs[opposite] = new ResidualArc { Residual = backward, Head = tail, Link = (slot << 1) | (forward > 0 ? 1 : 0) };
                slots[arc] = slot;
            }
            else
            {
                var slot = tails[leader] == tail ? slots[leader] : arcs[slots[leader]].Opposite;
                ref var opposite = ref arcs[arcs[slot].Opposite];
                ResidualGraph.Set(ref arcs[slot], ref opposite, arcs[slot].Residual + forward, opposite.Residual + backward);
                slots[arc] = slot;
            }
        }

        return arcs;
    }

    /// <summary>Shares each edge's net flow among its arcs, the first ones first. No two of them flow against each other.</summary>
    [MethodImpl(Compile.Hot)]
    public static long[] Split(Network network, ResidualArc[] arcs, int[] slots)
    {
        var tails = network.Tails;
        var heads = network.Heads;
        var capacities = network.Capacities;
        var (source, sink) = (network.Source, network.Sink);

        // A residual capacity less the capacity is minus the net flow.
        for (var arc = 0; arc < slots.Length; arc++)
        {
            if (slots[arc] >= 0)
            {
                ref var forward = ref arcs[slots[arc]];
                forward.Residual -= heads[arc] == source || tails[arc] == sink ? 0 : capacities[arc];
                if (network.ReverseCapacity(arc) > 0 && tails[arc] != source && heads[arc] != sink)
                {
                    arcs[forward.Opposite].Residual -= network.ReverseCapacity(arc);
                }
            }
        }

        var flows = GC.AllocateUninitializedArray<long>(slots.Length);
        for (var arc = 0; arc < slots.Length; arc++)
        {
            long flow = 0;
            if (slots[arc] >= 0)
            {
                ref var forward = ref arcs[slots[arc]];
                flow = Math.Max(0, Math.Min(capacities[arc], -forward.Residual));
                forward.Residual += flow;
                if (network.ReverseCapacity(arc) > 0 && arcs[forward.Opposite].Residual < 0)
                {
                    flow = Math.Max(-network.ReverseCapacity(arc), arcs[forward.Opposite].Residual);
                    arcs[forward.Opposite].Residual -= flow;
                }
            }

            flows[arc] = flow;
        }

        return flows;
    }

    /// <summary>Finds for each arc the first one between the same nodes (−1 for a self loop), and counts the edges at each node.</summary>
    [MethodImpl(Compile.Hot)]
    private static void FindLeaders(Network network, int[] degreeAfter, int[] leaders)
    {
        var tails = network.Tails;
        var heads = network.Heads;

        // The arcs of each lower end form a list, threaded through the array that then takes their leaders.
        var listStart = new int[network.NodeCount];
        for (var arc = leaders.Length - 1; arc >= 0; arc--)
        {
            var lower = Math.Min(tails[arc], heads[arc]);
            leaders[arc] = listStart[lower] - 1;
            listStart[lower] = arc + 1;
        }

        var seen = new (int LowerPlusOne, int Leader)[network.NodeCount];
        for (var lower = 0; lower < listStart.Length; lower++)
        {
            var edges = 0;
            for (var arc = listStart[lower] - 1; arc >= 0;)
            {
                var (upper, next) = (tails[arc] ^ heads[arc] ^ lower, leaders[arc]);
                if (seen[upper].LowerPlusOne != lower + 1 && upper != lower)
                {
                    seen[upper] = (lower + 1, arc);
                    degreeAfter[upper + 1]++;
                    edges++;
                }

                leaders[arc] = upper == lower ? -1 : seen[upper].Leader;
                arc = next;
            }

            degreeAfter[lower + 1] += edges;
        }
    }
}
