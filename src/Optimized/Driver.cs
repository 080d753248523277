using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Layouts;
using ElectricalFlow.Optimized.PathFollowing;
using ElectricalFlow.Optimized.Reductions;
using ElectricalFlow.Optimized.Rounding;
using ElectricalFlow.Optimized.Searches;

namespace ElectricalFlow.Optimized;

/// <summary>One solve of a fast engine. Only this class knows the order of the stages, and who watches them.</summary>
internal sealed class Driver : IDisposable
{
    private readonly SolveSettings settings;
    private readonly SolveContext context;
    private readonly SolveChecks? checks;

    /// <summary>The graph of a search that stopped at the cut.</summary>
    private ArcPlacement? searched;

    public Driver(Network network, SolveOptions options, SolveSettings settings, CancellationToken cancellationToken)
    {
        this.settings = settings;
        context = new SolveContext(options, network.ArcCount, settings.Thresholds, settings.Storage, cancellationToken);
        checks = options.Trace is null ? null : new SolveChecks(options.Trace, context, settings.OnStep);
    }

    /// <summary>
    /// The searches alone, or null if they give up. With no flow, the answer reads this driver's graph.
    /// </summary>
    public EngineAnswer? TrySearch(Network network, bool wantsFlow)
    {
        var placement = searched = new ArcPlacement(network, context);
        context.Lap(Phase.Setup);
        var search = new FlowSearch(placement.Graph, context, checks?.Searches());
        var answer = search.FindCut(isBounded: true) switch
        {
            null => null,
            var side => wantsFlow
                ? new FlowRecovery(placement, search, context).ToAnswer(side)
                : ToCut(placement, side),
        };
        if (answer?.ReadPseudoflow is null)
        {
            placement.Dispose();
        }

        context.Searched(search.Searches);
        context.Lap(Phase.Finish);
        return answer is null ? null : answer with { Statistics = new SolveStatistics { FinishUnits = answer.Value } };
    }

    public EngineAnswer SolveElectrically(Network network)
    {
        var limit = CapacityScaling.ResolvedCapacity(network.ArcCount, context.Thresholds.PhaseCapacity);
        return CapacityScaling.Solve(network, limit, (phase, _) => SolvePhase(phase), context.CancellationToken);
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

    private EngineAnswer ToCut(ArcPlacement placement, bool[] sourceSide)
    {
        sourceSide[placement.Network.Source] = true;
        return new EngineAnswer(placement.ContainedValue(), [], sourceSide, new SolveStatistics())
        {
            ReadPseudoflow = () => placement.Flows.Read(context.Workers),
        };
    }

    /// <summary>
    /// The steps do not read the residual graph, and building it takes less time than one of them. So it is built once
    /// for the reductions and once for the finish, and its memory serves the steps in between.
    /// </summary>
    private EngineAnswer SolvePhase(Network given)
    {
        var allowance = new FinishAllowance(given.ArcCount);
        var fixesNodes = given.ArcCount >= context.Thresholds.FixingArcs;
        var (network, bound) = Tightening.Of(given, sparesTerminalArcs: fixesNodes, context);
        using var arena = context.Storage.Open();
        var fixing = new NodeFixing(network.NodeCount, arena);
        using var live = Reduce(network, fixing, fixesNodes, bound);
        using var rounded = Follow(live.Graph, allowance);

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

    private LiveGraph Reduce(Network network, NodeFixing fixing, bool fixesNodes, long bound)
    {
        using var placement = new ArcPlacement(network, context);
        context.Edges += placement.Graph.CountEdges();
        if (fixesNodes)
        {
            fixing.Run(placement.Graph, context);
        }

        var live = new LiveGraph(placement, fixing.Sides, context);
        context.LiveEdges += live.Graph.Layout.EdgeCount;
        checks?.BeginPhase(placement.Graph, live.Graph.Layout.EdgeCount, bound);
        context.Lap(Phase.Setup);
        return live;
    }

    /// <summary>Null if round-off defeats every kind of step.</summary>
    private RoundedFlow? Follow(FlowGraph graph, FinishAllowance allowance)
    {
        var rounded =
            graph.Layout.EdgeCount == 0 ? RoundedFlow.None(context.Storage)
            : settings.LongSteps ? Follow(graph, allowance, longSteps: true)
            : null;
        var resort = LastResort.None;
        if (rounded is null)
        {
            rounded = Follow(graph, allowance, longSteps: false);
            resort = rounded is null ? LastResort.Finisher : LastResort.ShortSteps;
        }

        context.FellBack(resort);
        checks?.Fallback(resort);
        return rounded;
    }

    private RoundedFlow? Follow(FlowGraph graph, FinishAllowance allowance, bool longSteps)
    {
        using var follower = new PathFollower(graph, allowance, longSteps, context, checks?.Path());
        while (true)
        {
            using var arena = context.Storage.Open();
            if (follower.Advance(arena) is not var (flow, sourceSide))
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
        var search = new FlowSearch(placement.Graph, context, checks?.Searches())
        {
            HasLittleLeft = rounded is not null,
        };
        var sourceSide = rounded is { IsMaximal: true } ? search.ReadCut() : search.FindCut(isBounded: false)!;
        var recovery = new FlowRecovery(placement, search, context);
        fixing.TakeBack(placement.Graph, recovery.Supplies);
        var answer = recovery.ToAnswer(sourceSide);
        context.Searched(search.Searches);
        checks?.AfterFinish((long)answer.Value - before, allowance.Shortfall((long)answer.Value));
        context.Lap(Phase.Finish);
        return answer with { Statistics = new SolveStatistics { FinishUnits = answer.Value - before } };
    }
}
