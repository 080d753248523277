using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Combinatorial;

/// <summary>
/// An exact solver that starts from any pseudoflow, and moves excess until none can reach a deficit. Trees search
/// first, in two halves at once where the graph has two. If they give up, pseudoflow goes on from what they have moved.
/// All choices follow counts of work, so the result does not depend on the threads.
/// </summary>
internal sealed class FlowSearch(ResidualGraph graph, WorkerPair workers, CancellationToken cancellationToken)
{
    /// <summary>
    /// What a bounded search may cost, in searches of the whole graph for each bit of its size: about what electrical
    /// steps would.
    /// </summary>
    private const int SearchesPerBit = 6;

    /// <summary>Pseudoflow's progress is judged after every so many searches.</summary>
    private const int SearchesInWindow = 3;

    /// <summary>
    /// A run that is longer than this is raising labels one by one in large trees, so from then on every window starts
    /// from exact distances.
    /// </summary>
    private const int PlainSearches = 24;

    private readonly TreeNode[] nodes = FreshArrays.Allocate<TreeNode>(graph.NodeCount + 1);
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
        if (SearchTrees(keepsBalance: false) is { } trees)
        {
            trees.CloseSources();
            var side = FreshArrays.Allocate<bool>(graph.NodeCount);
            workers.Run(half => ReadSide(side, WorkerPair.Half(half, side.Length)));
            return side;
        }

        return RunPseudoflow<Pushing>(isBounded, withDistances: false) ? ReadCut() : null;
    }

    /// <summary>The same side, when no excess can reach a deficit.</summary>
    public bool[] ReadCut() => Reach.Mark<Pushing>(graph, FreshArrays.Zeroed<bool>(graph.NodeCount));

    /// <summary>
    /// Moves all excesses to deficits, or all deficits to excesses, where that is known to be possible. It makes no new
    /// ones of the other kind.
    /// </summary>
    public void Drain<TDirection>()
        where TDirection : struct, IDirection
    {
        if (treesGaveUp || SearchTrees(keepsBalance: true) is null)
        {
            RunPseudoflow<TDirection>(isBounded: false, withDistances: true);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void ReadSide(bool[] side, Range range)
    {
        for (var node = range.Start.Value; node < range.End.Value; node++)
        {
            side[node] = nodes[node].Label > 0;
        }
    }

    /// <summary>Null if the trees gave up.</summary>
    private TreeSearch? SearchTrees(bool keepsBalance)
    {
        workers.Run(half => TreeNode.Free(nodes, graph.First, WorkerPair.Half(half, nodes.Length)));
        var (searches, hasEnded) = (new TreeSearch[2], new[] { true, true });
        var repaysHalves = graph.Arcs.Length >= WorkerPair.SmallestParallelSize && !keepsBalance && !HasLittleLeft;
        if (repaysHalves && Bisection.Of(graph, workers) is { } bisection)
        {
            workers.Run(half =>
            {
                searches[half] = new TreeSearch(bisection.Isolate(half), nodes);
                hasEnded[half] = searches[half].Run(cancellationToken);
            });
            searches[0].Join(searches[1], bisection.Join());
        }
        else
        {
            searches[0] = new TreeSearch(Region.Whole(graph), nodes)
            {
                KeepsBalance = keepsBalance || HasLittleLeft,
                TakesLongPaths = HasLittleLeft,
            };
        }

        var isComplete = hasEnded[0] && hasEnded[1] && searches[0].Run(cancellationToken);
        (work, treesGaveUp) = (work + searches[0].Work, !isComplete);
        return isComplete ? searches[0] : null;
    }

    private bool RunPseudoflow<TDirection>(bool isBounded, bool withDistances)
        where TDirection : struct, IDirection
    {
        var search = new Pseudoflow<TDirection>(graph, workers);
        var budget = SearchesPerBit * (1 + BitOperations.Log2((ulong)graph.SearchCost)) * graph.SearchCost;
        var (isComplete, givesUp) = (false, false);
        search.Start(withDistances);
        while (!isComplete && !(isBounded && givesUp))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (search.Work > PlainSearches * graph.SearchCost)
            {
                search.Start(withDistances: true);
            }

            var (window, pathWork, mergers) = (SearchesInWindow * graph.SearchCost, search.PathWork, search.Mergers);
            isComplete = search.RunUntil(search.Work + window);

            // Quadratic time shows early: nearly all work goes into paths, and their length grows with the graph.
            (pathWork, mergers) = (search.PathWork - pathWork, search.Mergers - mergers);
            var hasLongPaths = pathWork > 0.9 * window && pathWork > mergers * (32 + (Math.Sqrt(graph.SearchCost) / 8));
            givesUp = hasLongPaths || search.Work > budget;
        }

        work += search.Work;
        return isComplete;
    }
}
