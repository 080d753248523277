using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>What is hard about a network costs the hybrid only that part.</summary>
public class HardPartTests : StageFixture
{
    [Test]
    public void OnlyTheGadgetGoesToTheElectricalSteps()
    {
        var (easy, gadget) = (
            Families.Generate("rlg-long", 100_000, 1, null).Network,
            Far(Families.Generate("ak", 30_000, 1, null).Network, 1L << 40)
        );
        var shifted = gadget.Arcs.Select(arc => arc with { Tail = Shift(arc.Tail), Head = Shift(arc.Head) });
        var statistics = new HybridSolver()
            .Solve(Networks.Of(easy.Source, easy.Sink, [.. easy.Arcs, .. shifted]))
            .Statistics;
        Assert.That(statistics.Path, Is.EqualTo("electrical"));
        Assert.That(statistics.Edges, Is.InRange(1, gadget.ArcCount));

        int Shift(int node) =>
            node == gadget.Source ? easy.Source
            : node == gadget.Sink ? easy.Sink
            : node + easy.NodeCount;
    }

    [Test]
    public void ReturningExcessTakesFewSearches()
    {
        var result = new HybridSolver().Solve(Far(Families.Generate("zadeh", 60_000, 1, null).Network, 1));
        Assert.That(result.Statistics.FinishSearches, Is.LessThan(30));
    }

    [Test]
    public void OppositeArcsMergeWhereverTheyStand()
    {
        var grid = Families.Generate("grid", 70_000, 1, null).Network;
        var arcs = grid
            .Arcs.Where(arc => arc.Tail < arc.Head)
            .Select(arc => new Arc(arc.Tail, arc.Head, arc.Capacity))
            .ToArray();
        var both = Networks.Of(
            grid.Source,
            grid.Sink,
            [.. arcs, .. arcs.Select(arc => new Arc(arc.Head, arc.Tail, 3))]
        );
        Assert.That(
            Place(both).Graph.Arcs.Length,
            Is.EqualTo(Place(Networks.Of(grid.Source, grid.Sink, arcs)).Graph.Arcs.Length)
        );
        Assert.That(new HybridSolver().Solve(both).Value, Is.EqualTo(new Oracle.OrToolsSolver().Solve(both).Value));
    }

    /// <summary>Long paths to the terminals, so that trees give up before they meet.</summary>
    private static Network Far(Network network, long neck)
    {
        var (first, last) = (network.NodeCount, network.NodeCount + 99);
        var lead = Enumerable
            .Range(first, 100)
            .Select(node => new Arc(node, node == last ? network.Source : node + 1, 1L << 40));
        var tail = Enumerable
            .Range(last + 1, 100)
            .Select(node => new Arc(node == last + 1 ? network.Sink : node - 1, node, neck));
        return Networks.Of(first, last + 100, [.. network.Arcs, .. lead, .. tail]);
    }
}
