using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Graphs;

/// <summary>
/// Reads the pseudoflow of a graph back onto its network's arcs. The sums are bounded by that of all
/// capacities, so the longest loops are unchecked.
/// </summary>
internal sealed class ArcFlows(Network network, ArcSlots slots, ResidualGraph graph)
{
    /// <summary>
    /// The pseudoflow on each arc. No two arcs of an edge flow against each other, and a node's terminal arcs take back
    /// as much of its imbalance as they can. This uses up the excesses.
    /// </summary>
    public long[] Read(WorkerPair workers)
    {
        var flows = GC.AllocateUninitializedArray<long>(network.ArcCount);
        workers.Run(half => ReadInner(half, flows));
        ReadTerminal(flows);
        return flows;
    }

    [MethodImpl(Compile.Hot)]
    private void ReadInner(int half, long[] flows)
    {
        var (start, end) = slots.Half(half);
        Pages.Touch(flows.AsSpan(start..end));
        var (marks, hasFollowers, last) = (slots.Marks, false, slots.FollowersEnd(half));
        var tails = network.Tails;
        var capacities = network.Capacities;
        unchecked
        {
            // A leader first holds the net flow of its whole edge.
            for (var arc = start; arc < last; arc++)
            {
                var mark = marks.At(arc);
                if (mark >= 0 && arc < end)
                {
                    flows[arc] = capacities[arc] - graph.Residual(mark);
                }
                else if (-2 - mark >= start && -2 - mark < end)
                {
                    var isParallel = tails[-2 - mark] == tails[arc];
                    flows[-2 - mark] += isParallel ? capacities[arc] : network.ReverseCapacity(arc);
                    hasFollowers = true;
                }
            }

            // Each follower takes what it can, and the rest then fits the leader.
            for (var arc = start; hasFollowers && arc < last; arc++)
            {
                if (-2 - marks.At(arc) is var leader && leader >= start && leader < end)
                {
                    var sign = tails[leader] == tails[arc] ? 1 : -1;
                    var flow = Kernels.Clamp(sign * flows[leader], -network.ReverseCapacity(arc), capacities[arc]);
                    flows[leader] -= sign * (flows[arc] = flow);
                }
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void ReadTerminal(long[] flows)
    {
        var (excess, end) = (graph.Excess, flows.Length);
        for (var index = slots.NextOutside(0, end); index < end; index = slots.NextOutside(index + 1, end))
        {
            var arc = new TerminalArc(network, index);
            var unused = Kernels.Clamp(arc.Sign * excess[arc.Node], 0, arc.Capacity);
            excess[arc.Node] -= arc.Sign * unused;
            flows[index] = arc.Direction * (arc.Capacity - unused);
        }
    }
}
