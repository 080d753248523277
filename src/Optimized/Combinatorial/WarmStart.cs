using ElectricalFlow.Optimized.Reductions;

namespace ElectricalFlow.Optimized.Combinatorial;

/// <summary>The combinatorial solver on a network, from flows that another method found.</summary>
internal static class WarmStart
{
    /// <summary>The exact maximum, from integral flows within capacities. They need not be conserved.</summary>
    public static EngineAnswer Finish(Network network, long[] flows, CancellationToken cancellationToken)
    {
        // Capacities that need scaling are solved from nothing, and all of their flow counts as the finish's.
        long contained = 0;
        using var workers = new WorkerPair(threadLimit: 1, size: 0);
        var answer = CapacityScaling.Solve(network, CapacityScaling.SummableCapacity(network), (phase, _) =>
        {
            var placement = new ArcPlacement(phase, workers);
            if (phase == network)
            {
                placement.Flows.Load(flows);
                contained = Math.Max(0, placement.ContainedValue());
            }

            var search = new FlowSearch(placement.Graph, workers, cancellationToken);
            return new FlowRecovery(placement, search, workers).ToAnswer(search.FindCut(isBounded: false)!);
        });
        return answer with { Statistics = answer.Statistics with { FinishUnits = answer.Value - contained } };
    }
}
