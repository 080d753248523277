using System.Runtime.InteropServices;
using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using OrTools = Google.OrTools.Graph.MaxFlow;

namespace ElectricalFlow.Bench.Again;

/// <summary>Programs that solve many times. Our times include the certificate.</summary>
internal static class RepeatedSolves
{
    private static readonly HybridSolver Hybrid = new();

    public static Workload Strokes(string scratch)
    {
        var (picture, strokes) = (new Picture(), Picture.Strokes(20));
        var reverse = Picture.Round(picture.Reverse);
        var network = picture.Build(Picture.Round(picture.Weights), reverse);
        List<Way> ways =
        [
            new("incremental, the cut", () => Paint(new(network), solver => solver.MinimumCut().Value)),
            new("incremental, with flows", () => Paint(new(network), solver => solver.Solve().Value)),
            new("incremental, in doubles", () =>
                Paint(new(picture.InDoubles()), solver => solver.MinimumCut().ExactValue)
            )
            {
                IsComparable = false,
            },
        ];
        if (Contestant.Prepare("boykov-kolmogorov", scratch) is { } peer)
        {
            var file = Path.Combine(scratch, "strokes.max");
            WriteEdits(file, network, strokes);
            ways.Add(Way.Of("Boykov-Kolmogorov, trees reused", () => peer.Measure(file, 60)));
        }

        return new("20 strokes", [.. ways, new("hybrid's cut, built afresh", Afresh)]);

        Func<object> Paint(IncrementalSolver solver, Func<IncrementalSolver, object> solve)
        {
            solve(solver);
            return () =>
                strokes
                    .Select(stroke =>
                    {
                        Array.ForEach(stroke, change => solver.SetCapacity(change.Arc, change.Capacity));
                        return solve(solver);
                    })
                    .ToArray()[^1];
        }

        Func<object> Afresh()
        {
            var capacities = network.Capacities.ToArray();
            return () =>
                strokes
                    .Select(stroke =>
                    {
                        Array.ForEach(stroke, change => capacities[change.Arc] = change.Capacity);
                        return Hybrid.MinimumCut(picture.Build(capacities, reverse)).Value;
                    })
                    .ToArray()[^1];
        }
    }

    public static Workload Pairs()
    {
        var (network, random) = (Families.Generate("road", 50_000, seed: 1, options: null).Network, new Random(3));
        var pairs = Enumerable
            .Range(0, 1000)
            .Select(_ => (Source: random.Next(network.NodeCount), Step: random.Next(1, network.NodeCount)))
            .Select(pair => (pair.Source, Sink: (pair.Source + pair.Step) % network.NodeCount))
            .ToArray();

        // Until glibc has freed a large block, it returns OR-Tools' memory after each solve, which triples its time.
        Marshal.FreeHGlobal(Marshal.AllocHGlobal(30 << 20));
        var (solver, peer) = (new IncrementalSolver(network), Load(network));
        return new(
            "1,000 pairs",
            Way.Of("incremental, the cut", () => Each(() => solver.MinimumCut().Value)),
            Way.Of("incremental, with flows", () => Each(() => solver.Solve().Value)),
            Way.Of("OR-Tools, graph kept", () => pairs.Sum(pair => Solve(peer, pair.Source, pair.Sink)))
        );

        long Each(Func<Int128> solve) =>
            pairs.Sum(pair =>
            {
                solver.SetTerminals(pair.Source, pair.Sink);
                return (long)solve();
            });
    }

    public static Workload Small()
    {
        var random = new Random(4);
        var networks = Enumerable.Range(0, 20_000).Select(_ => Draw(random.Next(10, 201))).ToArray();
        var solver = new IncrementalSolver(networks[0]);
        return new(
            "20,000 small networks",
            Way.Of("incremental, loaded in turn", () => networks.Sum(LoadAndSolve)),
            Way.Of("hybrid", () => networks.Sum(network => (long)Hybrid.Solve(Copy(network)).Value)),
            Way.Of("OR-Tools", () => networks.Sum(AskPeer))
        );

        long LoadAndSolve(Network network)
        {
            solver.Load(Copy(network));
            return (long)solver.Solve().Value;
        }

        static long AskPeer(Network network)
        {
            using var peer = Load(network);
            return Solve(peer, network.Source, network.Sink);
        }

        Network Draw(int arcs)
        {
            var (nodes, builder) = (2 + (arcs / 4), new NetworkBuilder(2 + (arcs / 4)));
            for (var arc = 0; arc < arcs; arc++)
            {
                builder.AddArc(
                    arc < 2 ? 0 : random.Next(nodes),
                    arc >= arcs - 2 ? 1 : random.Next(nodes),
                    random.Next(1, 100)
                );
            }

            return builder.Build(0, 1);
        }

        static Network Copy(Network network)
        {
            var builder = new NetworkBuilder(network.NodeCount);
            for (var arc = 0; arc < network.ArcCount; arc++)
            {
                builder.AddArc(network.Tails[arc], network.Heads[arc], network.Capacities[arc]);
            }

            return builder.Build(network.Source, network.Sink);
        }
    }

    public static Workload CutTree(string scratch)
    {
        var (roads, problem) = (Families.Generate("road", 50_900, seed: 1, options: null).Network, new FlowProblem());
        var edges = roads
            .Arcs.Where(arc => !IsTerminal(arc.Tail) && !IsTerminal(arc.Head))
            .DistinctBy(arc => (Math.Min(arc.Tail, arc.Head), Math.Max(arc.Tail, arc.Head)));
        var (numbers, builder) = (new Dictionary<int, int>(), new NetworkBuilder());
        foreach (var (tail, head, capacity, _) in edges)
        {
            problem.AddEdge(Number(tail), Number(head), capacity);
            builder.AddArc(Number(tail), Number(head), capacity);
        }

        List<Way> ways = [Way.Of("two threads", () => Sum(threads: 2)), Way.Of("one thread", () => Sum(threads: 1))];
        if (Contestant.Prepare("lemon-cut-tree", scratch) is { } peer)
        {
            var file = Path.Combine(scratch, "roads.max");
            WriteEdits(file, builder.Build(0, 1), []);
            ways.Add(Way.Of("LEMON's GomoryHu", () => peer.Measure(file, 600)));
        }

        return new($"the cut tree of {numbers.Count:N0} junctions", [.. ways]) { IsLong = true };

        bool IsTerminal(int node) => node == roads.Source || node == roads.Sink;
        int Number(int node) => numbers.TryAdd(node, numbers.Count) ? numbers.Count - 1 : numbers[node];
        long Sum(int threads) =>
            problem.FindCutTree(Hybrid, new() { Threads = threads }).Edges.Sum(edge => (long)edge.Capacity);
    }

    private static OrTools Load(Network network)
    {
        var peer = new OrTools();
        for (var arc = 0; arc < network.ArcCount; arc++)
        {
            peer.AddArcWithCapacity(network.Tails[arc], network.Heads[arc], network.Capacities[arc]);
            if (network.ReverseCapacity(arc) > 0)
            {
                peer.AddArcWithCapacity(network.Heads[arc], network.Tails[arc], network.ReverseCapacity(arc));
            }
        }

        return peer;
    }

    private static long Solve(OrTools peer, int source, int sink)
    {
        peer.Solve(source, sink);
        return peer.OptimalFlow();
    }

    /// <summary>The terminal arcs come first, so writing edges as two arcs does not move them.</summary>
    private static void WriteEdits(string file, Network network, (int Arc, long Capacity)[][] strokes)
    {
        using var writer = File.CreateText(file);
        writer.Write($"p max {network.NodeCount} 0\nn {network.Source + 1} s\nn {network.Sink + 1} t\n");
        foreach (var (tail, head, capacity, reverse) in Enumerable.Range(0, network.ArcCount).Select(network.GetArc))
        {
            writer.Write(
                $"a {tail + 1} {head + 1} {capacity}\n{(reverse > 0 ? $"a {head + 1} {tail + 1} {reverse}\n" : "")}"
            );
        }

        Array.ForEach(strokes, stroke =>
            writer.Write($"{string.Concat(stroke.Select(change => $"u {change.Arc + 1} {change.Capacity}\n"))}q\n")
        );
    }
}
