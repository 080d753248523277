using ElectricalFlow.Generator;
using ElectricalFlow.Optimized.Laplacians;

namespace ElectricalFlow.Conformance;

/// <summary>The sparser graph that dense networks are preconditioned with.</summary>
[Category("Kernels")]
public class EdgeSampleTests
{
    [TestCase("dense", true)]
    [TestCase("grid", false)]
    public void OnlyACrowdedGraphIsSampled(string family, bool isSampled) =>
        Assert.That(
            EdgeSample.Repays(Graphs.Live(Families.Generate(family, 2000).Network).Layout),
            Is.EqualTo(isSampled)
        );

    [Test]
    public void AFewEdgesCarryTheWeightOfAllOnAverage()
    {
        const int Draws = 20;
        var layout = Graphs.Live(Families.Generate("dense", 10_000).Network).Layout;
        var conductances = layout.Tails.Select((_, edge) => 1.0 + (edge % 7)).ToArray();
        var sample = new EdgeSample(layout, conductances);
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
        var layout = LayoutBuilder.Build(
            302,
            300,
            301,
            [.. edges.Select(edge => edge.Tail)],
            [.. edges.Select(edge => edge.Head)]
        );
        var sample = new EdgeSample(layout, [.. edges.Select(_ => 1.0)]);
        for (var draw = 0; draw < 5; draw++)
        {
            Assert.That(Draw(layout, sample).Count(edge => Clique(edge.Tail) != Clique(edge.Head)), Is.EqualTo(5));
        }

        int Clique(int place) => Array.IndexOf(layout.Places, layout.Canonical(place)) / Size;
    }

    private static IEnumerable<(int Tail, int Head, double Conductance)> Draw(Layout layout, EdgeSample sample)
    {
        sample.Draw(0, scale: 1);
        sample.Draw(1, scale: 1);
        var first = sample.FirstEdge;
        return from half in layout.Halves
               from node in Enumerable.Range(half.Start, half.Terminals - half.Start)
               from edge in Enumerable.Range(first[node], first[node + 1] - first[node])
               select (node, sample.Heads[edge], sample.Conductances[edge]);
    }
}
