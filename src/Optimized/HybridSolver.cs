using ElectricalFlow.Optimized.Combinatorial;
using ElectricalFlow.Optimized.Reductions;

namespace ElectricalFlow.Optimized;

/// <summary>
/// For those who just want the answer. Combinatorial searches run first, under a budget of O(m log m) work, and
/// electrical steps take over if they stall, so their quadratic cases stay fast. <see cref="SolveStatistics.Path"/>
/// says which of the two answered.
/// </summary>
public sealed class HybridSolver : MaxFlowSolver
{
    /// <inheritdoc/>
    public override string Name => "hybrid";

    internal override EngineAnswer FindMaximum(
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    ) => Solve(network, new SolveContext(options, cancellationToken), wantsFlow: true);

    internal override EngineAnswer FindCut(
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    ) => Solve(network, new SolveContext(options, cancellationToken), wantsFlow: false);

    private static EngineAnswer Solve(Network network, SolveContext context, bool wantsFlow)
    {
        var path = "combinatorial";
        var answer = CapacityScaling.Solve(network, CapacityScaling.SummableCapacity(network), (phase, isOnly) =>
        {
            // Each scaling phase builds on the flow of the last.
            if (TrySearch(phase, context, wantsFlow || !isOnly) is { } found)
            {
                return found;
            }

            path = "electrical";
            return new OptimizedSolver().FindMaximum(phase, context);
        });
        return context.Close(answer, path);
    }

    private static EngineAnswer? TrySearch(Network network, SolveContext context, bool wantsFlow)
    {
        using var workers = new WorkerPair(context.Options.Threads, network.ArcCount);
        var placement = new ArcPlacement(network, workers);
        context.Lap(Phase.Setup);
        var search = new FlowSearch(placement.Graph, workers, context.CancellationToken);
        var answer = search.FindCut(isBounded: true) switch
        {
            null => null,
            var side => wantsFlow
                ? new FlowRecovery(placement, search, workers).ToAnswer(side)
                : ToCut(placement, side),
        };
        context.Searched(search.Searches);
        context.Lap(Phase.Finish);
        return answer is null ? null : answer with { Statistics = new SolveStatistics { FinishUnits = answer.Value } };
    }

    private static EngineAnswer ToCut(ArcPlacement placement, bool[] sourceSide)
    {
        sourceSide[placement.Network.Source] = true;
        return new EngineAnswer(placement.ContainedValue(), [], sourceSide, new SolveStatistics())
        {
            ReadPseudoflow = () =>
            {
                using var workers = new WorkerPair(threadLimit: 1, size: 0);
                return placement.Flows.Read(workers);
            },
        };
    }
}
