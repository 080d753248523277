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
    /// The bound's log₂, or −∞ if nothing can flow. Each crossing has an <see cref="IResiduals.Exponent"/>, and there
    /// must be no infinite path.
    /// </summary>
    public static double Bits(Incidence graph, int source, int sink, int[] exponents)
    {
        var widths = Widths(graph, source, sink, exponents);
        return widths[sink] == Unreached
            ? double.NegativeInfinity
            : CutBits(graph.Arcs, exponents, widths, widths[sink]);
    }

    private static double CutBits(ArcTable arcs, int[] exponents, int[] widths, int bottleneck)
    {
        var sum = 0.0;
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            var leaves = widths[arcs.Tails[arc]] > bottleneck;
            var exponent = exponents[(2 * arc) + (leaves ? 0 : 1)];
            if (leaves != widths[arcs.Heads[arc]] > bottleneck && exponent != Unreached)
            {
                sum += Math.ScaleB(1, exponent - bottleneck);
            }
        }

        // The margin covers the round-off in this sum, and terms too small for it.
        return bottleneck + Math.Log2(sum) + 0.01;
    }

    /// <summary>The exponent of the widest path to each node, as far as it is known when the sink is reached.</summary>
    private static int[] Widths(Incidence graph, int source, int sink, int[] exponents)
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
