using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Combinatorial;
using ElectricalFlow.Optimized.PathFollowing;
using ElectricalFlow.Optimized.Reductions;

namespace ElectricalFlow.Optimized;

/// <summary>
/// Maximum flow by electrical flows, with the long steps of an interior-point method. They bring the flow to within √m
/// units of the maximum, for m arcs, and to within 5% of it. An exact solver adds the rest. Exact for all 64-bit
/// capacities; the answer does not depend on the number of threads.
/// </summary>
public sealed class OptimizedSolver : MaxFlowSolver
{
    /// <inheritdoc/>
    public override string Name => "optimized";

    /// <summary>False to go straight to the short steps that are otherwise the fallback.</summary>
    internal bool LongSteps { get; init; } = true;

    /// <summary>True to fix nodes in small networks too.</summary>
    internal bool AlwaysFixesNodes { get; init; }

    /// <summary>See <see cref="SolveContext.OnStep"/>.</summary>
    internal Action<StepRecord>? OnStep { get; init; }

    internal override EngineAnswer FindMaximum(
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        var context = new SolveContext(options, cancellationToken) { OnStep = OnStep };
        return context.Close(FindMaximum(network, context));
    }

    internal EngineAnswer FindMaximum(Network network, SolveContext context) =>
        CapacityScaling.Solve(network, CapacityLimit(network), (phase, _) => SolvePhase(phase, context));

    /// <summary>
    /// A double must resolve a unit in the sum of all capacities, which bounds every edge that parallel arcs merge
    /// into. But a phase must gain more than the m units that it can leave.
    /// </summary>
    private static long CapacityLimit(Network network)
    {
        long arcs = Math.Max(1, network.ArcCount);
        return Math.Min(
            Math.Min(1L << 36, Math.Max((1L << 52) / arcs, 16 * arcs)),
            CapacityScaling.SummableCapacity(network)
        );
    }

    private static EngineAnswer Finish(
        ArcPlacement placement,
        NodeFixing fixing,
        Handover handover,
        WorkerPair workers,
        SolveContext context
    )
    {
        var before = placement.ContainedValue();
        var search = new FlowSearch(placement.Graph, workers, context.CancellationToken)
        {
            HasLittleLeft = handover.Resort != LastResort.Finisher,
        };
        var sourceSide = handover.IsMaximal ? search.ReadCut() : search.FindCut(isBounded: false)!;
        var recovery = new FlowRecovery(placement, search, workers);
        fixing.TakeBack(recovery.Supplies);
        var answer = recovery.ToAnswer(sourceSide);
        context.Searched(search.Searches);
        return answer with { Statistics = new SolveStatistics { FinishUnits = answer.Value - before } };
    }

    private EngineAnswer SolvePhase(Network network, SolveContext context)
    {
        var allowance = new FinishAllowance(network.ArcCount);
        context.ReleaseMemory();
        using var workers = new WorkerPair(context.Options.Threads, network.ArcCount);
        var fixesNodes = AlwaysFixesNodes || NodeFixing.Repays(network);
        var (tightened, bound) = Tightening.Of(network, fixesNodes, workers);
        var placement = new ArcPlacement(tightened, workers);
        context.Edges += placement.Graph.CountEdges();
        var fixing = new NodeFixing(placement.Graph);
        if (fixesNodes)
        {
            fixing.Run(workers);
        }

        var handover = AddElectricalFlow(placement, fixing, bound, workers, context);
        context.FellBack(handover.Resort);
        context.ReleaseMemory();

        var answer = Finish(placement, fixing, handover, workers, context);
        context.Trace?.AfterFinish((long)answer.Statistics.FinishUnits, allowance.Shortfall((long)answer.Value));
        context.ParallelTime += workers.Elapsed;
        context.Lap(Phase.Finish);
        return answer;
    }

    /// <summary>
    /// Puts a rounded flow on the graph. It is never inlined, so that its arrays are garbage when it returns.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Handover AddElectricalFlow(
        ArcPlacement placement,
        NodeFixing fixing,
        long bound,
        WorkerPair workers,
        SolveContext context
    )
    {
        var (graph, network) = (placement.Graph, placement.Network);
        var allowance = new FinishAllowance(network.ArcCount);
        var live = new LiveGraph(graph, fixing.Sides, network.Source, network.Sink, workers);
        context.Trace?.BeginPhase(graph, live.Layout.EdgeCount, bound);
        context.LiveEdges += live.Layout.EdgeCount;
        var (rounded, resort) = Follow(
            live,
            new GraphLoan(placement, fixing, workers, context),
            allowance,
            workers,
            context
        );
        context.Trace?.Fallback(resort);
        if (rounded is not null)
        {
            live.Apply(rounded.Flows);
            context.Trace?.BeforeFinish(placement, live.SourceSide(rounded.SourceSide), allowance);
        }

        return new Handover(resort, rounded is { IsMaximal: true });
    }

    private (RoundedFlow? Flow, LastResort Resort) Follow(
        LiveGraph live,
        GraphLoan loan,
        FinishAllowance allowance,
        WorkerPair workers,
        SolveContext context
    )
    {
        if (live.Layout.EdgeCount == 0)
        {
            return (new RoundedFlow([], [], IsMaximal: true), LastResort.None);
        }

        context.ReleaseMemory();
        var follower = new PathFollower(live, loan, workers, context, allowance);
        context.Lap(Phase.Setup);
        if (LongSteps && follower.Follow(longSteps: true) is { } rounded)
        {
            return (rounded, LastResort.None);
        }

        rounded = follower.Follow(longSteps: false);
        return (rounded, rounded is null ? LastResort.Finisher : LastResort.ShortSteps);
    }

    /// <summary>How the electrical steps ended, and whether their flow fills a cut.</summary>
    private readonly record struct Handover(LastResort Resort, bool IsMaximal);
}
