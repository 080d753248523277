using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Reductions;

namespace ElectricalFlow.Conformance;

/// <summary>Placing, tightening, fixing and the live graph, each by itself.</summary>
[Category("Kernels")]
[SetCulture("")]
public class EngineReductionTests : StageFixture
{
    [Test]
    public void ArcsBetweenTwoNodesAreOneEdgeAndTerminalArcsAreExcesses()
    {
        // The first five arcs are one half. Nothing enters the source or leaves the sink, and the direct arc is full.
        var placement = Place(
            Networks.Of(
                0,
                1,
                new(2, 3, 4),
                new(0, 2, 9),
                new(3, 2, 1L << 32, 2),
                new(2, 1, 3),
                new(3, 3, 5),
                new(1, 3, 8, 6),
                new(2, 0, 7),
                new(0, 1, 5),
                new(1, 0, 4),
                new(0, 2, 1)
            )
        );
        Assert.That(Describe(placement.Graph), Is.EqualTo("2>3:6 3>2:4294967296 | 0 0 7 -6"));
        Assert.That(placement.ContainedValue(), Is.EqualTo(3 + 5));
    }

    [Test]
    public void AnOppositeArcThatComesNextJoinsItsTwinAndAWideEdgeLeavesEarlierOnesWhole()
    {
        Arc[] half = [new(2, 3, 4, 1), new(3, 2, 20, 300), new(3, 4, 1L << 31), new(4, 3, 1L << 32), new(4, 3, 5)];
        var placement = Place(Networks.Of(0, 1, [.. half, .. half.Select(_ => new Arc(0, 2, 1))]));
        Assert.That(Describe(placement.Graph), Is.EqualTo("2>3:304 3>2:21 3>4:2147483648 4>3:4294967301 | 0 0 5 0 0"));
    }

    [Test]
    public void TighteningLeavesMoreThanTwiceWhatAnArcCanUse()
    {
        var (network, bound) = Tightening.Of(
            Networks.Of(
                0,
                5,
                new(0, 1, 3),
                new(1, 2, 100, 1),
                new(3, 2, 0, 100),
                new(3, 5, 25),
                new(0, 4, 15),
                new(4, 5, 7)
            ),
            sparesTerminalArcs: false,
            Context
        );
        Assert.That(bound, Is.EqualTo(18));
        Assert.That(
            network.Arcs.Select(arc => arc.Capacity + arc.ReverseCapacity),
            Is.EqualTo(new[] { 3, 10, 19, 25, 15, 7 })
        );
    }

    /// <summary>The second arc can lose 97, which must reach a 32nd of what is left, rounded down.</summary>
    [TestCase(3131, 3)]
    [TestCase(3132, 100)]
    public void TighteningThatTakesLittleOffIsNotKept(long direct, long width)
    {
        var network = Networks.Of(0, 2, new(0, 1, 1), new(1, 2, 100), new(0, 2, direct));
        Assert.That(
            Tightening.Of(network, sparesTerminalArcs: false, Context).Network.Arcs.Select(arc => arc.Capacity),
            Is.EqualTo(new[] { 1, width, direct })
        );
    }

    [TestCase(true, 900)]
    [TestCase(false, 5)]
    public void AWideArcAtATerminalIsLeftToFixItsNode(bool fixesNodes, long width)
    {
        var network = Networks.Of(0, 3, new(0, 1, 900), new(1, 2, 2), new(2, 3, 900));
        Assert.That(
            Tightening.Of(network, fixesNodes, Context).Network.Arcs.Select(arc => arc.Capacity),
            Is.EqualTo(new[] { width, 2, width })
        );
    }

    [Test]
    public void ANodeThatOneRoundDoesNotFixIsTestedAgainInTheNext()
    {
        var network = Networks.Of(
            0,
            5,
            new(0, 1, 100),
            new(1, 2, 10),
            new(1, 3, 2),
            new(2, 3, 5),
            new(3, 4, 6),
            new(4, 5, 6)
        );
        Assert.That(string.Join(' ', Fixed(Place(network)).Sides.ToArray()), Is.EqualTo("0 1 1 1 0 0"));
    }

    /// <summary>Node 1 has more than it can pass on, and then so has node 2, unless it ties.</summary>
    [TestCase(4, "0 1 1 0 0 -1 0")]
    [TestCase(5, "0 1 0 0 0 -1 0")]
    public void OnlyANodeOnOneSideOfEveryMinimumCutIsFixed(long middle, string sides)
    {
        var network = Networks.Of(
            0,
            6,
            new(0, 1, 9),
            new(1, 2, 5),
            new(2, 3, middle),
            new(3, 4, 8),
            new(4, 5, 2),
            new(5, 6, 3)
        );
        Assert.That(string.Join(' ', Fixed(Place(network)).Sides.ToArray()), Is.EqualTo(sides));
    }

    [Test]
    public void FixingTakesBackWhatWasNotUsed()
    {
        var placement = Place(Networks.Of(0, 4, new(0, 1, 9), new(1, 2, 7), new(2, 3, 5), new(3, 4, 5)));
        var fixing = Fixed(placement);
        Assert.That(placement.Graph.Excess.ToArray(), Is.EqualTo(new[] { 0, 2, 2, 0, 0 }));
        fixing.TakeBack(placement.Graph, placement.Supplies());
        Assert.That(Describe(placement.Graph), Is.EqualTo("1>2:2 2>1:5 3>2:5 | 0 4 0 0 0"));
    }

    /// <summary>Taken first to last, the first arc would be emptied before the second has given it anything.</summary>
    [Test]
    public void FixingTakesBackAlongAWholeChain()
    {
        var network = Networks.Of(0, 5, new(0, 1, 9), new(1, 2, 8), new(2, 3, 7), new(3, 4, 2), new(4, 5, 2));
        var placement = Place(network);
        Fixed(placement).TakeBack(placement.Graph, placement.Supplies());
        Assert.That(placement.Graph.Excess.ToArray(), Is.EqualTo(new[] { 0, 7, 0, 0, 0, 0 }));
    }

    [Test]
    public void FixingIsRepeatedOnAGraphThatIsBuiltAgain()
    {
        var network = Networks.Of(0, 4, new(0, 1, 9), new(1, 2, 4), new(2, 3, 6), new(3, 4, 5));
        var (first, second) = (Place(network), Place(network));
        Fixed(first).Repeat(second.Graph);
        Assert.That(
            Describe(second.Graph),
            Is.EqualTo(Describe(first.Graph)).And.Not.EqualTo(Describe(Place(network).Graph))
        );
    }

    [Test]
    public void FixingKeepsTheSmallestCut()
    {
        var (random, spared) = (new Random(4), 0);
        for (var round = 0; round < 300; round++)
        {
            int Node() => random.Next(3) == 0 ? random.Next(2) : random.Next(9);
            long Capacity() => random.Next(1 << random.Next(1, 9));
            var network = Networks.Of(
                0,
                1,
                [.. Enumerable.Range(0, 24).Select(_ => new Arc(Node(), Node(), Capacity(), round % 2 * Capacity()))]
            );
            var plain = new OptimizedSolver().Solve(network);
            var reduced = new OptimizedSolver { Settings = new() { Thresholds = new() { FixingArcs = 0 } } }.Solve(
                network,
                new SolveOptions { Trace = new CheckedSolve() }
            );
            Assert.That(reduced.SourceSide, Is.EqualTo(plain.SourceSide), $"round {round}");
            spared += reduced.Statistics.LiveEdges < plain.Statistics.LiveEdges ? 1 : 0;
        }

        Assert.That(spared, Is.GreaterThan(100));
    }

    [Test]
    public void TheLiveGraphHoldsOnlyEdgesOnAWalkFromSourceToSink()
    {
        // Node 3 is a dead end, 4 is out of reach, the edge from 1 to 6 is closed, and the direct arc is simply full.
        var live = Live(
            Networks.Of(
                0,
                2,
                new(0, 1, 4),
                new(1, 5, 3),
                new(5, 2, 2),
                new(1, 3, 9),
                new(4, 1, 9),
                new(0, 2, 6),
                new(1, 6, 0),
                new(6, 2, 1)
            )
        );
        Assert.That((live.Graph.Layout.EdgeCount, live.Graph.MeanRange), Is.EqualTo((3, 3.0)));

        var inside = new[] { live.Graph.Layout.Places[0], live.Graph.Layout.Places[1] };
        bool[] side =
        [
            .. Enumerable
                .Range(0, live.Graph.Layout.Size)
                .Select(place => inside.Contains(live.Graph.Layout.Canonical(place))),
        ];
        Assert.That(live.Graph.CutCapacity(side), Is.EqualTo(3));
        Assert.That(Enumerable.Range(0, 7).Where(node => live.SourceSide(side)[node]), Is.EqualTo(new[] { 1, 3 }));
    }

    private NodeFixing Fixed(ArcPlacement placement)
    {
        var fixing = new NodeFixing(placement.Graph.NodeCount, Arena);
        fixing.Run(placement.Graph, Context);
        return fixing;
    }
}
