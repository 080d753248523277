using ElectricalFlow.Generator;
using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Conformance;

[Category("Kernels")]
public class LayoutTests : StageFixture
{
    private Layout Of(Network network) =>
        LayOut(network.NodeCount, network.Source, network.Sink, network.Tails, network.Heads).Layout;

    [Test]
    public void EveryEdgeIsThereOnceAndTheHalvesAreEven(
        [Values("grid", "dense", "matching", "deep-path")] string family
    )
    {
        var network = Families.Generate(family, 400).Network;
        var (layout, origins) = LayOut(network.NodeCount, network.Source, network.Sink, network.Tails, network.Heads);
        Assert.That(layout.IsValid());
        var arcs = origins.Select(
            (origin, edge) =>
                origin >= 0
                    ? (origin, layout.Canonical(layout.Tails[edge]), layout.Canonical(layout.Heads[edge]))
                    : (~origin, layout.Canonical(layout.Heads[edge]), layout.Canonical(layout.Tails[edge]))
        );
        Assert.That(
            arcs.Order()
                .SequenceEqual(
                    network.Arcs.Select((arc, index) => (index, layout.Places[arc.Tail], layout.Places[arc.Head]))
                )
        );
        Assert.That((double)layout.Halves[0].EndEdge / layout.EdgeCount, Is.InRange(0.4, 0.75));
    }

    [Test]
    public void AShuffledGridIsStillCutByFewNodes()
    {
        var grid = Families.Generate("grid", 900).Network;
        var labels = Enumerable.Range(0, grid.NodeCount).ToArray();
        new Random(1).Shuffle(labels);
        var half = Of(
            Networks.Of(
                labels[grid.Source],
                labels[grid.Sink],
                [.. grid.Arcs.Select(arc => arc with { Tail = labels[arc.Tail], Head = labels[arc.Head] })]
            )
        ).Halves[0];
        Assert.That(half.Terminals - half.Separator, Is.InRange(1, 1.1 * Math.Sqrt(grid.NodeCount)));
    }

    [Test]
    public void AHubIsTheSeparatorOfItsBranches()
    {
        var branches = Enumerable.Range(3, 200).SelectMany(node => new Arc[] { new(2, node, 1), new(node, 1, 1) });
        var layout = Of(Networks.Of(0, 1, [new(0, 2, 1), .. branches]));
        Assert.That(
            (layout.Places[2], layout.Halves[0].Terminals),
            Is.EqualTo((layout.Halves[0].Separator, layout.Halves[0].Separator + 1))
        );
    }

    [Test]
    public void AnEdgeOutOfItsRowOrHalfIsNoValidLayout()
    {
        Assert.That(Spoilt(layout => layout.Heads[0] = layout.Tails[0]), Is.False);
        Assert.That(Spoilt(layout => layout.Heads[0] = layout.Halves[0].End), Is.False);
        Assert.That(Spoilt(layout => layout.FirstEdge[layout.Tails[0] + 1] = 0), Is.False);
        Assert.That(Spoilt(layout => layout.FirstEdge[layout.Tails[0]] = 1), Is.False);

        bool Spoilt(Action<Layout> spoil)
        {
            var layout = Of(Families.Generate("grid", 100).Network);
            spoil(layout);
            return layout.IsValid();
        }
    }

    [Test]
    public unsafe void AStarIsOrderedHeaviestFirst([Values(1, 8, 9, 16, 17, 32, 33, 90)] int count)
    {
        var random = new Random(count);
        var edges = Enumerable
            .Range(0, count + Star.Padding)
            .Select(node => new Entry { Node = node, Weight = MathF.Pow(2, 40 * random.NextSingle()) })
            .ToArray();
        var (ordered, keys) = (new Entry[edges.Length], Enumerable.Repeat(int.MaxValue, Star.Padding).ToArray());
        fixed (Entry* from = edges)
        fixed (Entry* to = ordered)
        fixed (int* scratch = keys)
        {
            Star.Order(from, count, scratch, to);
        }

        Assert.That(ordered.Take(count).Select(edge => edge.Node).Order(), Is.EqualTo(Enumerable.Range(0, count)));
        var rises = ordered.Take(count - 1).Zip(ordered.Skip(1), (first, next) => next.Weight / first.Weight);
        Assert.That(rises, Is.All.LessThan(count <= 32 ? 1.001 : 2));
    }

    [Test]
    public unsafe void ASampleFallsIntoItsInterval([Values(1, 5, 16, 17, 100)] int count)
    {
        var sums = Enumerable.Range(1, count + Star.Padding).Select(sum => (float)sum).ToArray();
        fixed (float* running = sums)
        {
            for (var value = 0f; value < count + 2; value += 0.5f)
            {
                Assert.That(Star.Find(running, count, value), Is.EqualTo(Math.Min((int)value, count - 1)));
            }
        }
    }
}
