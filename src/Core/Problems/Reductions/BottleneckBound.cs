namespace ElectricalFlow;

/// <summary>
/// A bound on the maximum flow that is at most 4m times too high, whatever the range of the capacities. A search that
/// always takes the widest arc reaches the sink at some width w. So w can be routed, and what the search had reached
/// before it came down to w is a cut of arcs that are no wider. Widths are compared only by their binary exponents.
/// </summary>
internal static class BottleneckBound
{
    private const int Unreached = int.MinValue;

    /// <summary>
    /// For each crossing, a power of two that is from 1 to 4 times its capacity. The ends of int are 0 and ∞.
    /// </summary>
    public static int[] Exponents(Incidence graph)
    {
        var arcs = graph.Arcs;
        var exponents = new int[2 * arcs.Count];
        for (var crossing = 0; crossing < exponents.Length; crossing++)
        {
            graph.CancellationToken.ThrowIfCancellationRequested();
            exponents[crossing] = int.CreateSaturating(Math.Ceiling(arcs.Capacity(crossing).Log2Bound));
        }

        return exponents;
    }

    /// <summary>The bound's log₂, or −∞ if nothing can flow. There must be no infinite path.</summary>
    public static double Log2(Incidence graph, int[] exponents, int source, int sink)
    {
        var (arcs, widths) = (graph.Arcs, Widths(graph, exponents, source, sink));
        var (bottleneck, sum) = (widths[sink], 0.0);
        if (bottleneck == Unreached)
        {
            return double.NegativeInfinity;
        }

        for (var crossing = 0; crossing < exponents.Length; crossing++)
        {
            if (
                exponents[crossing] != Unreached
                && widths[arcs.Start(crossing)] > bottleneck
                && widths[arcs.End(crossing)] <= bottleneck
            )
            {
                sum += Math.ScaleB(1, exponents[crossing] - bottleneck);
            }
        }

        // The margin covers the round-off in this sum, and terms too small for it.
        return bottleneck + Math.Log2(sum) + 0.01;
    }

    /// <summary>The exponent of the widest path to each node, as far as it is known when the sink is reached.</summary>
    private static int[] Widths(Incidence graph, int[] exponents, int source, int sink)
    {
        var arcs = graph.Arcs;
        var widths = new int[arcs.NodeCount];
        Array.Fill(widths, Unreached);
        var (open, narrower) = (new Queue<int>(), new PriorityQueue<int, int>());
        var width = int.MaxValue;
        Reach(source);
        while (widths[sink] == Unreached && open.Count + narrower.Count > 0)
        {
            if (!open.TryDequeue(out var node))
            {
                var widest = narrower.Dequeue();
                width = exponents[widest];
                Reach(arcs.End(widest));
                continue;
            }

            foreach (var (crossing, neighbour) in graph.Exits(node))
            {
                if (widths[neighbour] != Unreached || exponents[crossing] == Unreached)
                {
                    continue;
                }

                if (exponents[crossing] >= width)
                {
                    Reach(neighbour);
                }
                else
                {
                    narrower.Enqueue(crossing, -exponents[crossing]);
                }
            }
        }

        return widths;

        void Reach(int node)
        {
            if (widths[node] == Unreached)
            {
                widths[node] = width;
                open.Enqueue(node);
            }
        }
    }
}
