using ElectricalFlow.Generator;

namespace ElectricalFlow.Harness;

/// <summary>
/// Draws a network of about a given size: a random one or a member of a family, often distorted. It asks the random
/// stream directly, since FsCheck's generators are too slow to call for each of 10⁵ arcs.
/// </summary>
internal sealed class SizedNetworks(SplitMix random, Audience audience)
{
    /// <summary>The families that make combinatorial solvers quadratic cost them little up to this size.</summary>
    private const int LargestWorstCase = 4_000;

    /// <summary>The last shape, parallel arcs, gets more turns on our engines, which merge them.</summary>
    private int Shapes => audience == Audience.Foreign ? 7 : 9;

    public (string Kind, ArcList Network) Draw(int arcs)
    {
        if (audience == Audience.Foreign && arcs > LargestWorstCase && random.OneIn(6))
        {
            return ("many-nodes", Distortions.AmongManyNodes(random, Base(random.Magnitude(10, 300)).Network));
        }

        var (kind, network) = random.Percent(ExtendedShare(arcs)) ? Extended(arcs) : Base(arcs);
        (int Chance, Func<ArcList, ArcList> Apply)[] changes =
        [
            (audience == Audience.Foreign ? 8 : 35, network => Distortions.Rescale(random, network)),
            (8, network => Distortions.AddUnusedNodes(random, network)),
            (35, Distortions.Reverse),
            (50, network => Distortions.ShuffleNodes(random, network)),
            (50, network => Distortions.ShuffleArcs(random, network)),
        ];
        foreach (var (chance, apply) in changes)
        {
            network = random.Percent(chance) ? apply(network) : network;
        }

        return (kind, network);
    }

    /// <summary>
    /// Only a large added part passes a solver's limits, so among small cases random shapes get more turns.
    /// </summary>
    private int ExtendedShare(int arcs) =>
        arcs switch
        {
            _ when ProbesSixteenBits(arcs) => 85,
            > 2_000 => 55,
            _ => 25,
        };

    /// <summary>
    /// Such cases are few, so most go to the shapes that have over 2¹⁶ nodes, levels or queued entries.
    /// </summary>
    private bool ProbesSixteenBits(int arcs) => audience == Audience.Foreign && arcs > ushort.MaxValue;

    /// <summary>A smaller network, and a part that takes the rest of the arcs.</summary>
    private (string Kind, ArcList Network) Extended(int arcs)
    {
        var kept = arcs * (ProbesSixteenBits(arcs) ? 2 : random.Pick(2, 10, 50, 90)) / 100;
        var choice = random.Below(ProbesSixteenBits(arcs) ? 5 : Shapes);
        if (choice < 2)
        {
            // Every augmenting path runs along the whole chain.
            kept = Math.Min(kept, Topology.MostDepth(arcs));
        }

        var network = Base(Math.Max(4, kept)).Network;
        var added = Math.Max(2, arcs - kept);
        var mostBits = audience == Audience.Foreign ? random.Pick(0, 4, 12, 62) : 62;
        return choice switch
        {
            0 or 1 => ("long-chains", Distortions.AddChains(random, network, added)),
            2 or 3 => ("added-fan", Distortions.AddFan(random, network, added)),
            4 => ("added-hub", Distortions.AddHub(random, network, added)),
            5 => ("joined", Distortions.Join(random, network, Base(added).Network)),
            _ => ("parallel-arcs", Distortions.AddParallelArcs(random, network, added, mostBits)),
        };
    }

    private (string Kind, ArcList Network) Base(int arcs)
    {
        if (random.Percent(audience == Audience.Foreign ? 20 : 55))
        {
            return ("family", Member(arcs));
        }

        // In a large sparse graph, the few arcs at two ordinary nodes are the minimum cut, and nothing else matters.
        if (random.Percent(arcs <= 3_000 ? 20 : 3))
        {
            return ("sparse", RandomNetworks.Plain(random, arcs));
        }

        if (random.Percent(10))
        {
            return ("comb", RandomNetworks.Comb(random, arcs));
        }

        if (arcs <= LargestWorstCase && random.Percent(15))
        {
            return ("ring-road", RandomNetworks.RingRoad(random, arcs));
        }

        if (random.Percent(20))
        {
            return ("mosaic", RandomNetworks.Mosaic(random, arcs));
        }

        var graph = Topology.Draw(random, arcs * 4 / 5);
        return random.OneIn(2)
            ? ("planted-flow", RandomNetworks.Planted(random, graph))
            : (graph.Name, RandomNetworks.BetweenTerminals(random, graph));
    }

    private ArcList Member(int arcs)
    {
        var anyFamily = arcs <= LargestWorstCase || audience == Audience.LongSteps;
        var family = random.Pick([.. Families.All.Where(family => anyFamily || family.Group != "combinatorial")]);
        var doubled = family.Undirected && audience == Audience.Foreign;
        var network = Families.Generate(family.Name, Math.Max(1, doubled ? arcs / 2 : arcs), random.Next()).Network;
        return audience == Audience.Foreign ? ArcList.Directed(network) : ArcList.Of(network);
    }
}

/// <summary>Whom cases are drawn for.</summary>
internal enum Audience
{
    /// <summary>Someone else's solver, which knows directed arcs only and is most likely combinatorial.</summary>
    Foreign,

    /// <summary>Our engines, with OR-Tools or the paper's short steps among them.</summary>
    OwnEngines,

    /// <summary>Only our engines that take long steps, which no family makes quadratic.</summary>
    LongSteps,
}
