using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Bench.Again;

/// <summary>
/// Networks that could cost the hybrid far more than their easy relatives, each beside that relative.
/// </summary>
internal static class HardCases
{
    private const int Source = 0;
    private const int Sink = 1;

    private static readonly HybridSolver Hybrid = new();

    public static Workload Doubles()
    {
        var picture = new Picture();
        return BesideIntegers(
            "a picture in doubles",
            picture.InDoubles(),
            picture.Build(Picture.Round(picture.Weights), Picture.Round(picture.Reverse))
        );
    }

    public static Workload WideDoubles()
    {
        var (arcs, random, problem) = (Family("segmentation", 500_000), new Random(1), new FlowProblem());
        arcs.ForEach(arc =>
            problem.AddArc(arc.Tail, arc.Head, arc.Capacity * Math.Pow(10, -300 * random.NextDouble()))
        );
        problem.Sources.Add(Source);
        problem.Sinks.Add(Sink);
        return BesideIntegers("doubles over 300 decades", problem, Build(arcs));
    }

    public static Workload Gadget()
    {
        var random = new Random(1);
        var layers = Family("rlg-long", 900_000)
            .ConvertAll(arc => arc with { Capacity = (arc.Capacity << 26) + random.Next(1 << 26) });
        var shift = NextNode(layers) - 2;
        var gadget = Far(Family("ak", 54_000))
            .Select(arc => arc with { Tail = Shift(arc.Tail), Head = Shift(arc.Head) });
        var (both, easy) = (Build([.. layers, .. gadget]), Build(layers));
        return new(
            "layers beside AK",
            Way.Of("both", () => Hybrid.Solve(both).Value),
            Way.Of("the layers alone", () => Hybrid.Solve(easy).Value) with
            {
                IsComparable = false,
            }
        );

        int Shift(int node) => node > Sink ? node + shift : node;
    }

    public static Workload Return()
    {
        var arcs = Family("zadeh", 990_000);
        var neck = NextNode(arcs);
        var network = Build(
            Far([.. arcs.Select(arc => arc.Head == Sink ? arc with { Head = neck } : arc), new(neck, Sink, 1, 0)])
        );
        return new(
            "Zadeh behind one unit arc",
            Way.Of("with flows", () => Hybrid.Solve(network).Value),
            Way.Of("the cut", () => Hybrid.MinimumCut(network).Value)
        );
    }

    private static Workload BesideIntegers(string name, FlowProblem problem, Network integers) =>
        new(
            name,
            Way.Of("with flows", () => problem.Solve(Hybrid).ExactValue),
            Way.Of("the cut", () => problem.MinimumCut(Hybrid).ExactValue),
            Way.Of("in integers, with flows", () => Hybrid.Solve(integers).Value) with
            {
                IsComparable = false,
            },
            Way.Of("in integers, the cut", () => Hybrid.MinimumCut(integers).Value) with
            {
                IsComparable = false,
            }
        );

    private static List<Arc> Family(string name, int size)
    {
        var network = Families.Generate(name, size, seed: 1, options: null).Network;
        return
        [
            .. Enumerable
                .Range(0, network.ArcCount)
                .Select(network.GetArc)
                .Select(arc => arc with { Tail = Number(arc.Tail), Head = Number(arc.Head) }),
        ];

        int Number(int node) =>
            node == network.Source ? Source
            : node == network.Sink ? Sink
            : node + 2;
    }

    /// <summary>
    /// A wide path after the source and another before the sink, so that search trees give up before they meet.
    /// </summary>
    private static List<Arc> Far(List<Arc> arcs)
    {
        const int Length = 100;
        var (first, wide) = (NextNode(arcs), arcs.Where(arc => arc.Tail == Source).Sum(arc => arc.Capacity));
        int[][] paths =
        [
            [Source, .. Enumerable.Range(first, Length)],
            [.. Enumerable.Range(first + Length, Length), Sink],
        ];
        return
        [
            .. arcs.Select(arc => arc with { Tail = Move(arc.Tail), Head = Move(arc.Head) }),
            .. paths.SelectMany(path => path.Zip(path[1..], (tail, head) => new Arc(tail, head, wide, 0))),
        ];

        int Move(int node) => node > Sink ? node : first + Length - 1 + node;
    }

    private static int NextNode(List<Arc> arcs) => 1 + arcs.Max(arc => Math.Max(arc.Tail, arc.Head));

    private static Network Build(List<Arc> arcs)
    {
        var builder = new NetworkBuilder(NextNode(arcs));
        arcs.ForEach(arc => builder.AddArc(arc.Tail, arc.Head, arc.Capacity, arc.ReverseCapacity));
        return builder.Build(Source, Sink);
    }
}
