using ElectricalFlow.Optimized;
using FsCheck;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>All minimum cuts, bottlenecks and forced edges, against trying every side and every matching.</summary>
public class AllCutsProperties
{
    [Test]
    public void TheCutsAndTheBottlenecksAreThoseOfAllSides([Values] bool isPlain) =>
        Seeded.Check(TinyProblem.Any(!isPlain, !isPlain, !isPlain), 1500, tiny =>
        {
            var problem = tiny.Build();
            if (problem.Solve(new HybridSolver()) is not { Status: FlowStatus.Solved } solution)
            {
                return;
            }

            var minima = AllCuts(tiny, problem).Where(cut => cut.ExactCapacity == solution.ExactValue).ToList();
            var found = solution.MinimumCuts().Select(Describe).ToList();
            Assert.That(found, Is.EquivalentTo(minima.Select(Describe)));
            Assert.That(found[0], Is.EqualTo(Describe(solution.Cut)));
            Assert.That(
                solution.Bottlenecks(),
                Is.EqualTo(tiny.Arcs.Select((_, arc) => Count(minima, cut => cut.Arcs.Contains(arc))))
            );
        });

    [Test]
    public void TheFirstOfVeryManyCutsComeAtOnce()
    {
        var paths = Enumerable.Range(2, 30_000).SelectMany(node => new Arc[] { new(0, node, 1), new(node, 1, 1) });
        var solution = new FlowProblem(Networks.Of(0, 1, [.. paths])).Solve(new HybridSolver());
        Assert.That(solution.MinimumCuts().Take(4).Select(cut => cut.SourceSide.Count), Is.EqualTo([1, 2, 2, 3]));
    }

    [Test]
    public void ForcedEdgesAreThoseOfAllMatchings([Values(1, 3)] int mostDemand) =>
        Seeded.Check(
            Gen.Choose(0, 2).Two().Zip(Gen.Elements(0, 1, 3, 3)).UpTo(5).Zip(Gen.Choose(1, mostDemand).ArrayOf(6)),
            400,
            drawn =>
            {
                var (edges, demands, problem) = (drawn.Item1, drawn.Item2, new MatchingProblem());
                Array.ForEach(edges, edge => problem.AddEdge(edge.Item1.Item1, edge.Item1.Item2, edge.Item2));
                for (var node = 0; node < 3; node++)
                {
                    problem.SetLeftDemand(node, demands[node]);
                    problem.SetRightDemand(node, demands[3 + node]);
                }

                var all = edges
                    .Aggregate<((int, int), int), IEnumerable<int[]>>(
                        [
                            [],
                        ],
                        (earlier, edge) =>
                            earlier.SelectMany(counts =>
                                Enumerable.Range(0, edge.Item2 + 1).Select(count => (int[])[.. counts, count])
                            )
                    )
                    .Where(counts =>
                        Enumerable
                            .Range(0, 6)
                            .All(node =>
                                counts
                                    .Where(
                                        (_, edge) =>
                                            node == edges[edge].Item1.Item1 || node == 3 + edges[edge].Item1.Item2
                                    )
                                    .Sum() <= demands[node]
                            )
                    )
                    .GroupBy(counts => counts.Sum())
                    .MaxBy(alike => alike.Key)
                    .ToList();
                Assert.That(
                    problem.Solve(new HybridSolver()).Forced(),
                    Is.EqualTo(edges.Select((_, edge) => Count(all, counts => counts[edge] > 0)))
                );
            }
        );

    [TestCase(0, 0, 0, "not strongly")]
    [TestCase(0, 0, 1, "out of order")]
    [TestCase(2, 1, 0, "out of order")]
    public void WrongComponentsAreRefused(int first, int second, int third, string fault)
    {
        var arcs = ArcTable.Of(Networks.Of(0, 2, new(0, 1, 1), new(1, 2, 1)));
        bool[] isOpen = [true, true, true, false];
        Assert.That(StrongComponents.Of(arcs, isOpen), Is.EqualTo([1, 1, 0]));
        Assert.That(
            () => StrongComponents.Certify(arcs, isOpen, [first, second, third]),
            Throws.Exception.With.Message.Contains(fault)
        );
    }

    private static Occurrence Count<T>(List<T> all, Func<T, bool> has) =>
        all.All(has) ? Occurrence.Every
        : all.Any(has) ? Occurrence.Some
        : Occurrence.None;

    private static string Describe(Cut cut) =>
        $"{string.Join(' ', cut.SourceSide)} through {string.Join(' ', cut.Nodes)}";

    /// <summary>Each node is outside (0), passed through (1) or inside (2).</summary>
    private static IEnumerable<Cut> AllCuts(TinyProblem tiny, FlowProblem problem) =>
        from code in Enumerable.Range(0, 243)
        let places = Enumerable.Range(0, TinyProblem.Nodes).Select(node => code / (int)Math.Pow(3, node) % 3).ToArray()
        where places.Index().All(node => IsAllowed(tiny, node.Index, node.Item))
        select new Cut(
            problem,
            Array.ConvertAll(places, place => place > 0),
            Array.ConvertAll(places, place => place > 1)
        );

    private static bool IsAllowed(TinyProblem tiny, int node, int place)
    {
        var (isSource, limit) = (tiny.Sources.Contains(node), tiny.NodeCapacities[node]);
        return tiny.Arcs.Any(arc => arc.Most > 0 && (arc.Tail == node || arc.Head == node))
            ? (place > 0 || !isSource)
                && (place < 2 || !tiny.Sinks.Contains(node))
                && (place != 1 || limit != TinyProblem.NoLimit)
            : place
                == (
                    !isSource ? 0
                    : limit == 0 ? 1
                    : 2
                );
    }
}
