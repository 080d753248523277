using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Searches;

namespace ElectricalFlow.Strict;

/// <summary>The combinatorial solver on a network, from flows that another method found.</summary>
internal static class WarmStart
{
    /// <summary>The exact maximum, from integral flows within capacities. They need not be conserved.</summary>
    public static EngineAnswer Finish(Network network, long[] flows, CancellationToken cancellationToken)
    {
        // Capacities that need scaling are solved from nothing, and all of their flow counts as the finish's.
        long contained = 0;
        using var context = SolveContext.OnOneThread(cancellationToken: cancellationToken);
        var limit = CapacityScaling.SummableCapacity(network.ArcCount);
        var answer = CapacityScaling.Solve(network, limit, SolvePhase, cancellationToken);
        return answer with { Statistics = answer.Statistics with { FinishUnits = answer.Value - contained } };

        EngineAnswer SolvePhase(Network phase, bool isOnly)
        {
            using var placement = new ArcPlacement(phase, context);
            if (phase == network)
            {
                Load(placement, flows);
                contained = Math.Max(0, placement.ContainedValue());
            }

            var search = new FlowSearch(placement.Graph, context);
            return new FlowRecovery(placement, search, context).ToAnswer(search.FindCut(isBounded: false)!);
        }
    }

    /// <summary>Adds a flow for each arc between inner nodes.</summary>
    public static void Load(ArcPlacement placement, long[] flows)
    {
        var (network, marks) = (placement.Network, placement.Slots.Marks);
        foreach (var arc in Enumerable.Range(0, flows.Length).Where(arc => marks[arc] != ArcSlots.Outside))
        {
            var leader = marks[arc] < 0 ? -2 - marks[arc] : arc;
            var (tail, head) = (network.Tails[leader], network.Heads[leader]);
            placement.Graph.Push(tail, head, marks[leader], tail == network.Tails[arc] ? flows[arc] : -flows[arc]);
        }
    }
}
