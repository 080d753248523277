using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Searches;

namespace ElectricalFlow.Optimized;

// The hybrid's order: searches first, and electrical steps for the parts that they cannot finish.
internal sealed partial class Driver
{
    /// <summary>The graph of a search that stopped at the cut.</summary>
    private ArcPlacement? searched;

    /// <summary>The value that electrical steps have added to the phase at hand.</summary>
    private Int128 electricalUnits;
    private bool hasHandedOver;

    public SolveContext Context => context;

    public string Path => hasHandedOver ? "electrical" : "combinatorial";

    public FlowSearch NewSearch(ResidualGraph graph, bool hasLittleLeft = false) =>
        new(graph, context, checks?.Searches()) { HasLittleLeft = hasLittleLeft };

    /// <summary>With no flow, the answer reads this driver's graph.</summary>
    public EngineAnswer Search(Network network, bool wantsFlow)
    {
        electricalUnits = 0;
        return Search(network, wantsFlow, maySplit: true);
    }

    /// <summary>
    /// Completes the pseudoflow of searches that have given up. A hard component can starve an easy one, so where there
    /// are several, each is searched again alone.
    /// </summary>
    public void SolveHardParts(ResidualGraph graph, bool maySplit = true)
    {
        var (count, parts) = HardPart.Split(graph, context.Storage);
        foreach (var part in parts)
        {
            var answer =
                maySplit && count > 1
                    ? Search(part.Network, wantsFlow: true, maySplit: false)
                    : Electrify(part.Network);
            part.Apply(answer.Flows);
        }
    }

    private EngineAnswer Search(Network network, bool wantsFlow, bool maySplit)
    {
        if (context.Thresholds.IsSmall(network))
        {
            var (whole, searches) = SmallSearch.Solve(network);
            context.Searched(searches, network);
            return whole;
        }

        var placement = new ArcPlacement(network, context);
        searched = wantsFlow ? searched : placement;
        context.Lap(Phase.Setup);
        var search = NewSearch(placement.Graph);
        if (search.FindCut(isBounded: true) is not { } side)
        {
            SolveHardParts(placement.Graph, maySplit);
            side = search.ReadCut();
        }

        var units = electricalUnits;
        var answer = wantsFlow ? Recover(placement, search, side, maySplit) : ToCut(placement, side);

        // Returning excess adds no value.
        electricalUnits = units;
        context.Searched(search.Searches, network);
        context.Lap(Phase.Finish);
        return answer with { Statistics = new SolveStatistics { FinishUnits = Int128.Max(0, answer.Value - units) } };
    }

    private EngineAnswer Electrify(Network part)
    {
        var answer = SolveElectrically(part);
        electricalUnits += answer.Value - answer.Statistics.FinishUnits;
        hasHandedOver = true;
        return answer;
    }

    private EngineAnswer Recover(ArcPlacement placement, FlowSearch search, bool[] sourceSide, bool maySplit)
    {
        using (placement)
        {
            return new FlowRecovery(placement, search, context)
            {
                HandOver = graph => SolveHardParts(graph, maySplit),
            }.ToAnswer(sourceSide);
        }
    }

    private EngineAnswer ToCut(ArcPlacement placement, bool[] sourceSide)
    {
        sourceSide[placement.Network.Source] = true;
        return new EngineAnswer(placement.ContainedValue(), [], sourceSide, new SolveStatistics())
        {
            ReadPseudoflow = () => placement.Flows.Read(context.Workers),
        };
    }
}
