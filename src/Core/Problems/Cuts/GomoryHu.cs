using System.Collections.Concurrent;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace ElectricalFlow;

/// <summary>
/// Gives the certified minimum cut with the smallest side between any two nodes. It is one thread's own.
/// </summary>
internal delegate MinCutResult PairSolver(
    int source,
    int sink,
    SolveOptions options,
    CancellationToken cancellationToken
);

/// <summary>
/// Gusfield's way to a cut tree: each node in turn is cut from its parent, in the whole graph. A round solves many at
/// once, and one whose parent has changed meanwhile waits for the next. Rounds do not depend on the threads, so the
/// tree does not.
/// </summary>
internal sealed class GomoryHu
{
    private const int LongestRound = 256;

    private readonly ArcTable edges;
    private readonly ExactNumber[] degrees;
    private readonly int[] parents;
    private readonly ExactNumber[] capacities;
    private readonly List<TreeEdge> proved = [];
    private readonly ConcurrentBag<PairSolver> idle = [];
    private SolveStatistics statistics = new();

    private GomoryHu(ArcTable edges)
    {
        var sums = new ExactSums(edges.NodeCount);
        for (var crossing = 0; crossing < 2 * edges.Count; crossing++)
        {
            sums.Add(edges.Start(crossing), edges.Capacities[crossing / 2]);
        }

        (this.edges, degrees, parents, capacities) = (
            edges,
            sums.Totals(),
            new int[edges.NodeCount],
            new ExactNumber[edges.NodeCount]
        );
    }

    /// <summary>What keeps a problem from having a cut tree, or null. Its terminals do not matter.</summary>
    public static string? Obstacle(FlowProblem problem) =>
        problem.Arcs switch
        {
            { NodeCount: < 2 } => "a cut needs two nodes",
            _ when problem.NodeCapacities.Count > 0 || !problem.Arcs.LowerBounds.IsEmpty =>
                "a cut tree takes no node capacities or lower bounds",
            var arcs
                when Enumerable.Range(0, arcs.Count).Any(arc => arcs.Capacities[arc] != arcs.ReverseCapacities[arc]) =>
                "a cut tree needs an undirected graph, in which each edge has the same capacity both ways",
            _ => null,
        };

    public static CutTree Build(
        ArcTable arcs,
        MaxFlowSolver solver,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        // An infinite edge stands as one above all others together. Counts of one unit are solved fastest.
        var (started, amounts) = (
            Stopwatch.GetTimestamp(),
            Enumerable.Range(0, arcs.Count).Select(arc => arcs.Capacities[arc])
        );
        var huge = amounts.Where(amount => !amount.IsInfinite).Sum() + 1;
        var unit = huge.Whole(arcs.Unit) <= CapacityScaling.SummableCapacity(arcs.Count) ? arcs.Unit : default;
        var edges = new ArcTable(arcs.NodeCount);
        foreach (var (arc, amount) in amounts.Select(amount => ExactNumber.Min(amount, huge)).Index())
        {
            edges.Add(arcs.Tails[arc], arcs.Heads[arc], amount.Whole(unit) is { } count ? count : amount);
        }

        edges.MakeUndirected();
        var method = new GomoryHu(edges);
        var tree = method.Run(solver, options, cancellationToken);
        var statistics = method.statistics with { SolveSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds };
        CutTreeCertificate.Check(edges, tree, method.capacities, method.proved);
        var capacities = method
            .capacities.Select(count => count.Times(new(1, unit)))
            .Select(amount => amount >= huge ? ExactNumber.Infinity : amount);
        return new(tree, [.. capacities], statistics);
    }

    private RootedTree Run(MaxFlowSolver solver, SolveOptions options, CancellationToken cancellationToken)
    {
        // The heaviest come first, so that most nodes are cut from a heavier one, and have a small side.
        var waiting = new Stack<int>(Enumerable.Range(0, parents.Length).OrderBy(node => degrees[node]));
        var root = waiting.Pop();
        Array.Fill(parents, root);
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = Math.Min(
                Environment.ProcessorCount,
                options.Threads == 0 ? int.MaxValue : options.Threads
            ),
            CancellationToken = cancellationToken,
        };
        for (var size = 2; waiting.Count > 0;)
        {
            var round = Enumerable
                .Range(0, Math.Min(size, waiting.Count))
                .Select(_ => waiting.Pop())
                .Select(node => (Node: node, Parent: parents[node]))
                .ToArray();
            var cuts = new MinCutResult?[round.Length];
            try
            {
                Parallel.For(0, round.Length, threads, index =>
                    cuts[index] = Separate(round[index], solver, cancellationToken)
                );
            }
            catch (AggregateException error)
            {
                ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
            }

            var stale = round.Where((pair, index) => !TryAdd(pair.Node, pair.Parent, cuts[index])).ToList();
            Enumerable.Reverse(stale).ToList().ForEach(pair => waiting.Push(pair.Node));
            size = Math.Clamp(2 * (round.Length - stale.Count) - stale.Count, 2, LongestRound);
            options.Progress?.Report(new(proved.Count, proved.Count / (parents.Length - 1.0)));
        }

        return new(parents, root);
    }

    /// <summary>Null for a node that has no capacity, which needs no solve.</summary>
    private MinCutResult? Separate(
        (int Node, int Parent) pair,
        MaxFlowSolver solver,
        CancellationToken cancellationToken
    )
    {
        if (degrees[pair.Node].IsZero)
        {
            return null;
        }

        var own = idle.TryTake(out var taken) ? taken : solver.OpenPairs(edges);
        var cut = own(pair.Node, pair.Parent, new() { Threads = 1 }, cancellationToken);
        idle.Add(own);
        return cut;
    }

    private bool TryAdd(int node, int parent, MinCutResult? cut)
    {
        statistics = cut is null ? statistics : statistics.Plus(cut.Statistics);
        if (parents[node] != parent)
        {
            return false;
        }

        capacities[node] = cut?.ExactValue ?? 0;
        proved.Add(new(node, parent, capacities[node]));
        var bytes = cut is null ? [] : CollectionsMarshal.AsBytes(cut.Cut.Side);
        for (var index = 0; bytes[index..].IndexOfAnyExcept((byte)0) is >= 0 and var skipped; index++)
        {
            for (int bits = bytes[index += skipped]; bits != 0; bits &= bits - 1)
            {
                var other = (8 * index) + BitOperations.TrailingZeroCount(bits);
                parents[other] = other != node && parents[other] == parent ? node : parents[other];
            }
        }

        if (cut?.IsOnSourceSide(parents[parent]) == true)
        {
            (parents[node], parents[parent]) = (parents[parent], node);
            (capacities[node], capacities[parent]) = (capacities[parent], capacities[node]);
        }

        return true;
    }
}
