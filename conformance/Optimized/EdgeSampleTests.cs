using ElectricalFlow.Generator;
using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Conformance;

/// <summary>The sparser graph that dense networks are preconditioned with.</summary>
[Category("Kernels")]
public class EdgeSampleTests : StageFixture
{
    [TestCase("dense", true)]
    [TestCase("grid", false)]
    public void OnlyADenseGraphIsSampled(string family, bool isSampled)
    {
        var layout = Live(Families.Generate(family, 2000).Network).Graph.Layout;
        var arrays = new EliminationArrays(layout, Arena.Zeroed<double>(layout.EdgeCount), Arena, Context.Thresholds);
        Assert.That(arrays.Sample is not null, Is.EqualTo(isSampled));
    }

    [Test]
    public void AFewEdgesCarryTheWeightOfAllOnAverage()
    {
        const int Draws = 20;
        var layout = Live(Families.Generate("dense", 10_000).Network).Graph.Layout;
        var conductances = layout.Tails.ToArray().Select((_, edge) => 1.0 + (edge % 7)).ToArray();
        var sample = Sample(layout, conductances);
        var kept = Enumerable.Range(0, Draws).SelectMany(_ => Draw(layout, sample)).ToList();
        Assert.That(kept.Count / Draws, Is.InRange(layout.EdgeCount / 20, layout.EdgeCount / 3));
        Assert.That(kept.Sum(edge => edge.Conductance) / Draws, Is.EqualTo(conductances.Sum()).Within(2).Percent);
    }

    [Test]
    public void TheOnlyEdgeBetweenTwoCliquesIsNeverLost()
    {
        // Six cliques in a row, so that the halves are joined inside as well as between them.
        const int Size = 50;
        var edges = (
            from tail in Enumerable.Range(0, 6 * Size)
            from head in Enumerable.Range(tail + 1, Size - 1 - (tail % Size))
            select (Tail: tail, Head: head)
        )
            .Concat(
                Enumerable.Range(0, 5).Select(clique => (Tail: (clique * Size) + 20, Head: (clique * Size) + Size + 20))
            )
            .ToArray();
        var (layout, _) = LayOut(
            302,
            300,
            301,
            [.. edges.Select(edge => edge.Tail)],
            [.. edges.Select(edge => edge.Head)]
        );
        var sample = Sample(layout, [.. edges.Select(_ => 1.0)]);
        for (var draw = 0; draw < 5; draw++)
        {
            Assert.That(Draw(layout, sample).Count(edge => Clique(edge.Tail) != Clique(edge.Head)), Is.EqualTo(5));
        }

        int Clique(int place) => Array.IndexOf(layout.Places.ToArray(), layout.Canonical(place)) / Size;
    }

    /// <summary>A clique, in which each node also has an edge to a terminal.</summary>
    [TestCase(1)]
    [TestCase(1e-20)]
    public void AnEdgeWithFewPeersAtOneEndOrAtATerminalIsKeptAsItIs(double typical)
    {
        const int Size = 60;
        var pairs = (
            from tail in Enumerable.Range(0, Size)
            from head in Enumerable.Range(tail + 1, Size - tail)
            select (Tail: tail, Head: head)
        ).ToArray();
        var (layout, origins) = LayOut(
            Size + 2,
            Size,
            Size + 1,
            [.. pairs.Select(pair => pair.Tail)],
            [.. pairs.Select(pair => pair.Head)]
        );

        // Node 30 has many heavy edges, but each of their other ends has only that one.
        var given = Array.ConvertAll(origins, origin => pairs[Math.Max(origin, ~origin)]);
        var conductances = Array.ConvertAll(given, pair => (pair.Tail == 30 || pair.Head == 30 ? 100 : 1) * typical);
        var certain = Enumerable
            .Range(0, given.Length)
            .Where(edge => conductances[edge] > typical || given[edge].Head == Size)
            .Select(edge => (layout.Tails[edge], layout.Heads[edge], conductances[edge]));
        var kept = Draw(layout, Sample(layout, conductances), scale: 1 / typical).ToHashSet();
        Assert.That(certain.Except(kept), Is.Empty);
        Assert.That(kept, Has.Count.LessThan(given.Length / 3));
    }

    private EdgeSample Sample(Layout layout, double[] conductances) =>
        new(layout, Copy(conductances), Context.Thresholds.SampledAtNode, Arena);

    private static IEnumerable<(int Tail, int Head, double Conductance)> Draw(
        Layout layout,
        EdgeSample sample,
        double scale = 1
    )
    {
        sample.Draw(0, scale);
        sample.Draw(1, scale);
        var first = sample.FirstEdge;
        return from half in layout.Halves
               from node in Enumerable.Range(half.Start, half.Terminals - half.Start)
               from edge in Enumerable.Range(first[node], first[node + 1] - first[node])
               select (node, sample.Heads[edge], sample.Conductances[edge]);
    }
}
