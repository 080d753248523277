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
        using (var arena = context.Storage.Open())
        {
            if (GrowTrees(arena) is { } trees)
            {
                var side = GC.AllocateUninitializedArray<bool>(graph.NodeCount);
                context.Workers.Run(half => ReadSide(trees.Nodes, side, WorkerPair.Half(half, side.Length)));
                return side;
            }
        }

        return MoveInBulk(isBounded) ? ReadCut() : null;
    }

    /// <summary>
    /// Trees in the arena's memory, whose forest of the excesses is the smallest source side; null if they give up.
    /// </summary>
    public TreeSearch? GrowTrees(Arena arena)
    {
        Debug.Assert(graph.IsValid(), "the searches index by the graph without bounds checks");
        var trees = SearchTrees(FreeNodes(arena), keepsBalance: false, thresholds.TreeSearches, arena);
        trees?.CloseSources();
        return trees;
    }

    /// <summary>The same from trees that have followed changes of the graph. Returns false if they give up.</summary>
    public bool Resume(TreeSearch trees)
    {
        trees.KeepsBalance = HasLittleLeft;
        var isComplete = trees.Run(Pause, thresholds.ResumedSearches);
        work += trees.Work;
        if (isComplete)
        {
            trees.CloseSources();
        }

        return isComplete;
    }

    /// <summary>The same when no excess can reach a deficit, so that they only have to grow.</summary>
    public TreeSearch PlantTrees(Arena arena)
    {
        var trees = new TreeSearch(Region.Whole(graph), FreeNodes(arena), arena, thresholds, observer);
        trees.CloseSources();
        return trees;
    }

    /// <summary>Pseudoflow, for where trees have given up. Returns false if it is bounded and gives up too.</summary>
    public bool MoveInBulk(bool isBounded) =>
        RunPseudoflow<Pushing>(
            isBounded ? thresholds.SearchesPerBit * (1 + BitOperations.Log2((ulong)graph.SearchCost)) : null,
            withDistances: false
        );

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
    /// <returns>False if it is bounded, and has given up.</returns>
    public bool Drain<TDirection>(bool isBounded)
        where TDirection : struct, IDirection
    {
        using var arena = context.Storage.Open();
        var searches = thresholds.ReturnSearches;
        return (!treesGaveUp && SearchTrees(FreeNodes(arena), keepsBalance: true, searches, arena) is not null)
            || RunPseudoflow<TDirection>(isBounded ? searches : null, withDistances: true);
    }

    /// <summary>Counts what was done for this search elsewhere.</summary>
    public void Charge(long visits) => work += visits;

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
    private TreeSearch? SearchTrees(Buffer<TreeNode> nodes, bool keepsBalance, int mostSearches, Arena arena)
    {
        var (searches, hasEnded) = (new TreeSearch[2], new[] { true, true });
        var repaysHalves = graph.Arcs.Length >= thresholds.ParallelArcs && !keepsBalance && !HasLittleLeft;
        if (repaysHalves && Bisection.Of(graph, arena, context) is { } bisection)
        {
            context.Workers.Run(half =>
            {
                searches[half] = new TreeSearch(bisection.Isolate(half), nodes, arena, thresholds, observer);
                hasEnded[half] = searches[half].Run(half == 0 ? Pause : _ => PauseHelper(), mostSearches);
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

        var isComplete = hasEnded[0] && hasEnded[1] && searches[0].Run(Pause, mostSearches);
        (work, treesGaveUp) = (work + searches[0].Work, !isComplete);
        return isComplete ? searches[0] : null;
    }

    private bool RunPseudoflow<TDirection>(int? mostSearches, bool withDistances)
        where TDirection : struct, IDirection
    {
        using var search = new Pseudoflow<TDirection>(graph, context, observer);
        var (isBounded, budget) = (mostSearches is not null, mostSearches * graph.SearchCost);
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
