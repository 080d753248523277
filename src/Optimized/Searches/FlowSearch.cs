using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// An exact solver that starts from any pseudoflow, and moves excess until none can reach a deficit. Trees search
/// first, in two halves at once where the graph has two. If they give up, pseudoflow goes on from what they have moved.
/// All choices follow counts of work, so the result does not depend on the threads.
/// </summary>
internal sealed class FlowSearch(ResidualGraph graph, SolveContext context, ISearchObserver? observer = null)
{
    /// <summary>
    /// The searches after which a progress bar stands at a half. Nothing tells how many will be needed.
    /// </summary>
    private const double UsualSearches = 8;

    private readonly Thresholds thresholds = context.Thresholds;
    private long work;
    private bool treesGaveUp;

    /// <summary>Whether few paths are still to be found. Trees then suit however long these are.</summary>
    public bool HasLittleLeft { get; init; }

    /// <summary>The work so far, over that of one search of the whole graph.</summary>
    public double Searches => (double)work / graph.SearchCost;

    /// <summary>
    /// Returns the smallest source side of a minimum cut, without the source. A bounded search returns null instead of
    /// taking quadratic time.
    /// </summary>
    public bool[]? FindCut(bool isBounded)
    {
        Debug.Assert(graph.IsValid(), "the searches index by the graph without bounds checks");
        using (var arena = context.Storage.Open())
        {
            var nodes = FreeNodes(arena);
            if (SearchTrees(nodes, keepsBalance: false, arena) is { } trees)
            {
                trees.CloseSources();
                var side = GC.AllocateUninitializedArray<bool>(graph.NodeCount);
                context.Workers.Run(half => ReadSide(nodes, side, WorkerPair.Half(half, side.Length)));
                return side;
            }
        }

        return RunPseudoflow<Pushing>(isBounded, withDistances: false) ? ReadCut() : null;
    }

    /// <summary>The same side, when no excess can reach a deficit.</summary>
    public bool[] ReadCut()
    {
        var side = new bool[graph.NodeCount];
        Reach.Mark<Pushing>(graph, side, [], context.Storage);
        return side;
    }

    /// <summary>
    /// Moves all excesses to deficits, or all deficits to excesses, where that is known to be possible. It makes no new
    /// ones of the other kind.
    /// </summary>
    public void Drain<TDirection>()
        where TDirection : struct, IDirection
    {
        using var arena = context.Storage.Open();
        if (treesGaveUp || SearchTrees(FreeNodes(arena), keepsBalance: true, arena) is null)
        {
            RunPseudoflow<TDirection>(isBounded: false, withDistances: true);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void ReadSide(ReadOnlySpan<TreeNode> nodes, bool[] side, Range range)
    {
        for (var node = range.Start.Value; node < range.End.Value; node++)
        {
            side[node] = nodes[node].Label > 0;
        }
    }

    private Buffer<TreeNode> FreeNodes(Arena arena)
    {
        var nodes = arena.Allocate<TreeNode>(graph.NodeCount + 1);
        context.Workers.Run(half => TreeNode.Free(nodes, graph.First, WorkerPair.Half(half, nodes.Length)));
        return nodes;
    }

    /// <summary>Null if the trees gave up.</summary>
    private TreeSearch? SearchTrees(Buffer<TreeNode> nodes, bool keepsBalance, Arena arena)
    {
        var (searches, hasEnded) = (new TreeSearch[2], new[] { true, true });
        var repaysHalves = graph.Arcs.Length >= thresholds.ParallelArcs && !keepsBalance && !HasLittleLeft;
        if (repaysHalves && Bisection.Of(graph, arena, context) is { } bisection)
        {
            context.Workers.Run(half =>
            {
                searches[half] = new TreeSearch(bisection.Isolate(half), nodes, arena, thresholds, observer);
                hasEnded[half] = searches[half].Run(half == 0 ? Pause : _ => PauseHelper());
            });
            searches[0].Join(searches[1], bisection.Join());
        }
        else
        {
            searches[0] = new TreeSearch(Region.Whole(graph), nodes, arena, thresholds, observer)
            {
                KeepsBalance = keepsBalance || HasLittleLeft,
                TakesLongPaths = HasLittleLeft,
            };
        }

        var isComplete = hasEnded[0] && hasEnded[1] && searches[0].Run(Pause);
        (work, treesGaveUp) = (work + searches[0].Work, !isComplete);
        return isComplete ? searches[0] : null;
    }

    private bool RunPseudoflow<TDirection>(bool isBounded, bool withDistances)
        where TDirection : struct, IDirection
    {
        using var search = new Pseudoflow<TDirection>(graph, context, observer);
        var budget = thresholds.SearchesPerBit * (1 + BitOperations.Log2((ulong)graph.SearchCost)) * graph.SearchCost;
        var window = (long)(thresholds.WindowSearches * graph.SearchCost);
        var (isComplete, givesUp) = (false, false);
        search.Start(withDistances);
        while (!isComplete && !(isBounded && givesUp))
        {
            Pause(search.Work);
            if (search.Work > thresholds.PlainSearches * graph.SearchCost)
            {
                search.Start(withDistances: true);
            }

            var (pathWork, mergers) = (search.PathWork, search.Mergers);
            isComplete = search.RunUntil(search.Work + Math.Max(1, window));

            // Quadratic time shows early: nearly all work goes into paths, and their length grows with the graph.
            (pathWork, mergers) = (search.PathWork - pathWork, search.Mergers - mergers);
            var hasLongPaths = pathWork > mergers * (thresholds.LongPath + (Math.Sqrt(graph.SearchCost) / 8));
            givesUp = (hasLongPaths && pathWork > thresholds.PathShare * window) || search.Work > budget;
        }

        work += search.Work;
        return isComplete;
    }

    /// <summary>Between two levels or windows, with the work of the search at hand.</summary>
    private void Pause(long latest)
    {
        var searches = (double)(work + latest) / graph.SearchCost;
        if (!HasLittleLeft)
        {
            context.Estimate(searches / (searches + UsualSearches));
        }

        PauseHelper();
    }

    private void PauseHelper() => context.CancellationToken.ThrowIfCancellationRequested();
}
