using ElectricalFlow.Generator;
using ElectricalFlow.Optimized.Layouts;
using ElectricalFlow.Optimized.Rounding;
using ElectricalFlow.Strict;

namespace ElectricalFlow.Conformance;

[Category("Kernels")]
public class RoundingTests : StageFixture
{
    [Test]
    public void RoundingKeepsConservationAndValueAndMovesEachFlowByLessThanOne([Values(1, 5, 16)] int bits)
    {
        var random = new Random(bits);
        for (var round = 0; round < 30; round++)
        {
            // A sum of walks from 0 to 1, each with its own fractional amount, over edges in either direction.
            var edges = new Dictionary<(int Tail, int Head), long>();
            long value = 0;
            for (var walk = random.Next(8); walk >= 0; walk--)
            {
                var amount = random.NextInt64(3L << bits);
                int[] nodes = [0, .. Enumerable.Range(0, random.Next(6)).Select(_ => random.Next(2, 9)), 1];
                foreach (var (from, to) in nodes.Zip(nodes.Skip(1)).Where(pair => pair.First != pair.Second))
                {
                    var key = (Math.Min(from, to), Math.Max(from, to));
                    edges[key] = edges.GetValueOrDefault(key) + (from < to ? amount : -amount);
                }

                value += amount;
            }

            var flows = edges.Values.ToArray();
            FractionRounding.Round(
                9,
                0,
                1,
                [.. edges.Keys.Select(edge => edge.Tail)],
                [.. edges.Keys.Select(edge => edge.Head)],
                flows,
                bits
            );

            var roundedValue = edges.Keys.Zip(flows).Where(edge => edge.First.Tail == 0).Sum(edge => edge.Second);
            var network = Networks.Of(0, 1, [.. edges.Keys.Select(edge => new Arc(edge.Tail, edge.Head, 1000, 1000))]);
            Assert.That(Certificate.CheckFlow(network, roundedValue, flows), Is.Null);
            Assert.That(roundedValue << bits, Is.GreaterThanOrEqualTo(value));
            Assert.That(
                edges.Values.Zip(flows, (before, after) => Math.Abs(before - (after << bits))),
                Is.All.LessThan(1L << bits)
            );
        }
    }

    [Test]
    public void RoundingAnUnconservedFlowStrandsNoMore()
    {
        var random = new Random(2);
        for (var round = 0; round < 1500; round++)
        {
            var tails = Enumerable.Range(0, 12).Select(_ => random.Next(6)).ToArray();
            var heads = Array.ConvertAll(tails, tail => (tail + random.Next(1, 6)) % 6);
            var flows = Array.ConvertAll(tails, _ => random.NextInt64(-8, 8));
            var before = Contained();
            FractionRounding.Round(6, 0, 1, tails, heads, flows, 3);
            Assert.That(8 * Contained(), Is.GreaterThanOrEqualTo(before), $"round {round}");

            long Inflow(int node) =>
                flows.Select((flow, edge) => (heads[edge] == node ? flow : 0) - (tails[edge] == node ? flow : 0)).Sum();
            long Contained() => -Inflow(0) - Enumerable.Range(2, 4).Sum(node => Math.Max(0, Inflow(node)));
        }
    }

    /// <summary>
    /// In quarters, 41 leave the source, 6 strand and 3 come from nowhere. That is 8.75 and 2.25 units.
    /// </summary>
    [TestCase(9, 2, true)]
    [TestCase(10, 2, false)]
    [TestCase(9, 1, false)]
    public void AGoalCountsWhatDoesNotStrand(long value, long imbalance, bool isMet) =>
        Assert.That(
            new RoundingGoal(value, imbalance).IsMetBy(FlowMeasure.Of([-41, 38, 6, -3], 0, 1, bits: 2)),
            Is.EqualTo(isMet)
        );

    /// <summary>Each inner node of the path has four capacities, and their sum may use 61 bits.</summary>
    [TestCase(10, 16)]
    [TestCase(42, 16)]
    [TestCase(43, 15)]
    [TestCase(50, 8)]
    public void TheWidestNodeLimitsTheBitsAfterThePoint(int exponent, int bits)
    {
        var path = Enumerable.Range(0, 8).Select(node => new Arc(node, node + 1, 1L << exponent, 1L << exponent));
        var live = Live(Networks.Of(0, 8, [.. path]));
        Assert.That(FlowRounding.AffordableBits(live.Graph), Is.EqualTo(bits));
    }

    /// <summary>
    /// A hub passes 388 units on over 400 unit paths. Their flows of 0.97 are 1 with no bits and with two.
    /// </summary>
    [Test]
    public void OneFractionOnManyEdgesIsNotTakenForImbalance()
    {
        var paths = Enumerable.Range(3, 400).SelectMany(node => new Arc[] { new(2, node, 1), new(node, 1, 1) });
        var graph = Live(Networks.Of(0, 1, [new(0, 2, 388), .. paths])).Graph;
        var flow = new FractionalFlow(graph, Arena);
        foreach (var (edge, (forward, backward)) in graph.Capacities.ToArray().Index())
        {
            var amount = (forward - backward) * (forward + backward == 1 ? 0.97 : 1);
            flow.Set(edge, forward - amount, backward + amount);
        }

        var goal = new RoundingGoal(382, 6);
        Assert.That(goal.IsMetBy(new FlowRounding(flow, Arena, Context).TryRound(goal)));
    }

    [Test]
    public void TheForestTakesTheWidestEdgesAndListsChildrenFirst()
    {
        int[] tails = [0, 2, 3, 4, 2, 5, 5];
        int[] heads = [2, 3, 4, 1, 4, 3, 0];
        byte[] widths = [255, 9, 3, 7, 5, 8, 0];
        var (layout, origins) = LayOut(6, 0, 1, tails, heads);
        var given = Array.ConvertAll(origins, origin => Math.Max(origin, ~origin));
        var forest = new SpanningForest(layout, Copy(Array.ConvertAll(given, edge => widths[edge])), Arena, Context);
        var links = forest
            .LeavesFirst.ToArray()
            .Select(link => $"{Node(link.Node)}>{Node(link.Parent)} by {given[link.Edge]}")
            .ToList();
        Assert.That(links, Is.EquivalentTo(new[] { "4>1 by 3", "5>3 by 5", "3>2 by 1", "2>0 by 0" }));
        Assert.That(links.Where(link => link[0] != '4').Select(link => link[0]), Is.EqualTo("532"));

        int Node(int place) => Array.IndexOf(layout.Places.ToArray(), place);
    }

    [Test]
    public void TheForestOfTwoHalvesIsAsWideAsKruskalsOfTheWhole([Values("grid", "matching", "rlg-wide")] string family)
    {
        var (layout, random) = (Live(Families.Generate(family, 600).Network).Graph.Layout, new Random(1));
        var widths = new byte[layout.EdgeCount];
        random.NextBytes(widths);
        var trees = Enumerable
            .Range(0, layout.Size)
            .Select(layout.Canonical)
            .Select(node => node == layout.Halves[0].Sink ? node - 1 : node)
            .ToArray();
        var widest = 0;
        foreach (var edge in Enumerable.Range(0, widths.Length).OrderByDescending(edge => widths[edge]))
        {
            var (one, other) = (trees[layout.Tails[edge]], trees[layout.Heads[edge]]);
            widest += one == other ? 0 : widths[edge];
            trees.AsSpan().Replace(one, other);
        }

        var links = new SpanningForest(layout, Copy(widths), Arena, Context).LeavesFirst.ToArray();
        Assert.That((links.Length, links.Sum(link => widths[link.Edge])), Is.EqualTo((layout.InnerNodeCount, widest)));
    }

    [Test]
    public void EveryStageKeepsItsPromisesWhereBitsAreNeeded(
        [Values("matching", "ladder", "b-matching", "road")] string family
    )
    {
        var trace = new CheckedSolve();
        trace.Run(Families.Generate(family, 60).Network);
        Assert.That(trace.Summary.Checks["rounding-value"].Evaluated, Is.Positive);
        Assert.That(trace.Summary.Fallback, Is.EqualTo("none"));
    }

    [Test]
    public void AMergedEdgeTooWideForAllTheBitsIsRoundedWithFewer()
    {
        var matching = Families.Generate("matching", 60).Network;
        var hub = matching.NodeCount;
        var wide = Enumerable
            .Repeat(new Arc(matching.Source, hub, 1L << 36), 260)
            .Concat(Enumerable.Repeat(new Arc(hub, hub + 1, 1L << 36), 260))
            .Concat(Enumerable.Repeat(new Arc(hub + 1, matching.Sink, 1L << 36), 260));
        var trace = new CheckedSolve();
        trace.Run(Networks.Of(matching.Source, matching.Sink, [.. matching.Arcs, .. wide]));
        Assert.That(trace.Summary.Fallback, Is.EqualTo("none"));
    }
}
