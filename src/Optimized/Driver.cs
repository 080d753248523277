using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Layouts;
using ElectricalFlow.Optimized.PathFollowing;
using ElectricalFlow.Optimized.Reductions;
using ElectricalFlow.Optimized.Rounding;
using ElectricalFlow.Optimized.Searches;

namespace ElectricalFlow.Optimized;

/// <summary>One solve of a fast engine. Only this class knows the order of the stages, and who watches them.</summary>
internal sealed partial class Driver : IDisposable
{
    private readonly Network input;
    private readonly SolveContext context;
    private readonly SolveChecks? checks;

    public Driver(Network network, SolveOptions options, SolveSettings settings, CancellationToken cancellationToken)
    {
        input = network;
        context = new SolveContext(options, network.ArcCount, settings.Thresholds, settings.Storage, cancellationToken);
        checks = options.Trace is null
            ? null
            : new SolveChecks(options.Trace, context, settings.OnStep, settings.Judge);
    }

    /// <summary>Long steps, and the coupled method wherever they give up.</summary>
    public EngineAnswer SolveElectrically(Network network) =>
        SolveInPhases(network, context.Thresholds.PhaseCapacity, phase => SolvePhase(phase, null) ?? HandOver(phase));

    public EngineAnswer SolveCoupled(Network network, Outliers outliers)
    {
        context.ShortSteps ??= 0;
        context.Boosts = outliers == Outliers.Boosted ? 0 : null;
        var capacity = Math.Min(
            context.Thresholds.PhaseCapacity,
            context.Thresholds.ConservedCapacity / Math.Max(1, network.ArcCount)
        );
        return SolveInPhases(network, capacity, phase => SolvePhase(phase, outliers)!);
    }

    /// <summary>Adds the statistics, and ends the trace.</summary>
    public EngineAnswer Close(EngineAnswer answer)
    {
        answer = context.Close(answer);
        checks?.Close(answer);
        return answer;
    }

    public void Dispose()
    {
        searched?.Dispose();
        context.Dispose();
    }

    private EngineAnswer SolveInPhases(Network network, long capacity, Func<Network, EngineAnswer> solvePhase)
    {
        var limit = CapacityScaling.ResolvedCapacity(network.ArcCount, capacity);
        return CapacityScaling.Solve(network, limit, (phase, _) => solvePhase(phase), context.CancellationToken);
    }

    /// <summary>
    /// The coupled method cannot go on from a flow that is not coupled, so it starts the phase again.
    /// </summary>
    private EngineAnswer HandOver(Network phase)
    {
        FallBack(LastResort.Coupled);
        return SolveCoupled(phase, Outliers.Clipped);
    }

    private void FallBack(LastResort resort)
    {
        context.FellBack(resort);
        checks?.Fallback(resort);
    }

    /// <summary>
    /// By the coupled method if it is told what to do about outliers. Otherwise by long steps, and null if they give
    /// up. The steps do not read the residual graph, and building it takes less time than one of them. So it is built
    /// once for the reductions and once for the finish, and its memory serves the steps in between.
    /// </summary>
    private EngineAnswer? SolvePhase(Network given, Outliers? coupled)
    {
        var allowance = new FinishAllowance(given.ArcCount);
        var fixesNodes = given.ArcCount >= context.Thresholds.FixingArcs;
        var (network, bound) = Tightening.Of(given, sparesTerminalArcs: fixesNodes, context);
        using var arena = context.Storage.Open();
        var fixing = new NodeFixing(network.NodeCount, arena);
        using var live = Reduce(network, fixing, fixesNodes, bound, isCoupled: coupled is not null);
        using var rounded = Follow(live.Graph, allowance, coupled);
        if (rounded is null && coupled is null)
        {
            return null;
        }

        FallBack(rounded is null ? LastResort.Finisher : LastResort.None);
        using var placement = new ArcPlacement(network, context);
        fixing.Repeat(placement.Graph);
        if (rounded is not null)
        {
            live.Apply(rounded.Flows, placement.Graph);
            checks?.BeforeFinish(placement, live.SourceSide(rounded.SourceSide), allowance);
        }

        context.Lap(Phase.Setup);
        return Finish(placement, fixing, rounded, allowance);
    }

    private LiveGraph Reduce(Network network, NodeFixing fixing, bool fixesNodes, long bound, bool isCoupled)
    {
        using var placement = new ArcPlacement(network, context);
        context.Edges += placement.Graph.CountEdges();
        if (fixesNodes)
        {
            fixing.Run(placement.Graph, context);
        }

        var live = new LiveGraph(placement, fixing.Sides, isUndirected: isCoupled, context);
        context.LiveEdges += live.Graph.Layout.EdgeCount;
        checks?.BeginPhase(
            isCoupled ? null : placement.Graph,
            live.Graph.Layout.EdgeCount,
            bound,
            network.Tails == input.Tails
        );
        context.Lap(Phase.Setup);
        return live;
    }

    /// <summary>Null if the steps give up.</summary>
    private RoundedFlow? Follow(FlowGraph graph, FinishAllowance allowance, Outliers? coupled)
    {
        if (graph.Layout.EdgeCount == 0)
        {
            return RoundedFlow.None(context.Storage);
        }

        using IFlowSource path = coupled is { } outliers
            ? new CoupledPath(graph, allowance, outliers, context, checks?.Coupled(), checks?.Solves())
            : new PathFollower(graph, allowance, context, checks?.Path());
        while (true)
        {
            using var arena = context.Storage.Open();
            if (path.Advance(arena) is not var (flow, sourceSide))
            {
                return null;
            }

            if (RoundedFlow.Try(flow, sourceSide, allowance, context, checks?.Rounding()) is { } rounded)
            {
                return rounded;
            }
        }
    }

    private EngineAnswer Finish(
        ArcPlacement placement,
        NodeFixing fixing,
        RoundedFlow? rounded,
        FinishAllowance allowance
    )
    {
        var before = placement.ContainedValue();
        var search = NewSearch(placement.Graph, hasLittleLeft: rounded is not null);
        var sourceSide = rounded is { IsMaximal: true } ? search.ReadCut() : search.FindCut(isBounded: false)!;
        var recovery = new FlowRecovery(placement, search, context);
        fixing.TakeBack(placement.Graph, recovery.Supplies);
        var answer = recovery.ToAnswer(sourceSide);
        context.Searched(search.Searches, placement.Network);
        checks?.AfterFinish((long)answer.Value - before, allowance.Shortfall((long)answer.Value));
        context.Lap(Phase.Finish);
        return answer with { Statistics = new SolveStatistics { FinishUnits = answer.Value - before } };
    }
}
