using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// Excesses incremental breadth-first search (Goldberg, Hed, Kaplan, Kohli, Tarjan and Werneck). One forest grows from
/// the excesses and one from the deficits, a level at a time, and an arc between them takes flow. It is very fast while
/// paths are short and repairs are local, and it measures that, to give up where they are not.
/// </summary>
internal sealed partial class TreeSearch : IInvariants
{
    private readonly ResidualGraph graph;
    private readonly Buffer<TreeNode> nodes;
    private readonly Thresholds thresholds;
    private readonly ISearchObserver? observer;
    private readonly Forest<Pushing> sources;
    private readonly Forest<Pulling> sinks;
    private readonly List<int> uprooted = [];
    private List<int> spare = [];

    /// <summary>
    /// While a level grows, its nodes from this one on in <see cref="spare"/> are still to be scanned.
    /// </summary>
    private int unscanned;
    private Region region;
    private bool hasAugmented;

    /// <summary>The nodes must be free. Searches of two regions may share them.</summary>
    [MethodImpl(Compile.Hot)]
    public TreeSearch(
        Region region,
        Buffer<TreeNode> nodes,
        Arena arena,
        Thresholds thresholds,
        ISearchObserver? observer
    )
    {
        (this.region, graph, this.nodes) = (region, region.Graph, nodes);
        (this.thresholds, this.observer) = (thresholds, observer);
        (sources, sinks) = (new(graph, nodes, arena, thresholds), new(graph, nodes, arena, thresholds));
        sources.Work = FillNeighbours(region);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            if (region.Holds(node))
            {
                Plant(node);
            }
        }
    }

    /// <summary>
    /// Whether an augmentation must fit both trees, so that no node gets a new excess or deficit. Otherwise it need
    /// only fit one, which takes fewer of them.
    /// </summary>
    public bool KeepsBalance { get; set; }

    /// <summary>Whether the search goes on although the forests are far apart.</summary>
    public bool TakesLongPaths { get; set; }

    /// <summary>How often an arc or a node has been looked at.</summary>
    public long Work => sources.Work + sinks.Work;

    /// <summary>Goes on with the whole graph, with the other half's forests and the nodes between the two.</summary>
    public void Join(TreeSearch other, List<int> border)
    {
        (region, hasAugmented) = (Region.Whole(graph), hasAugmented || other.hasAugmented);
        Join(sources, other.sources, border);
        Join(sinks, other.sinks, border);
    }

    /// <summary>
    /// Returns true when no excess can reach a deficit, and false if it has given up or used so many searches. Before
    /// each level it pauses, with its work so far.
    /// </summary>
    public bool Run(Action<long> pause, int searches)
    {
        var most = Work + (searches * region.SearchCost);
        while (sources.Front.Count > 0 && sinks.Front.Count > 0)
        {
            pause(Work);
            var areFarApart = !hasAugmented && sources.Depth + sinks.Depth > thresholds.LongPath;
            if (areFarApart && !TakesLongPaths && 2 * Work < region.SearchCost)
            {
                return false;
            }

            var (forwards, backwards) = (ScanCost(sources.Front), ScanCost(sinks.Front));
            var growsSources = sources.Work + forwards <= sinks.Work + backwards;

            var limit = Math.Min(most, Work + Allowance);
            if (!(growsSources ? Grow(sources, sinks, limit) : Grow(sinks, sources, limit)) || Work > most)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>After a run to the end, grows the forest of the excesses to all that they reach.</summary>
    public void CloseSources()
    {
        while (sources.Front.Count > 0)
        {
            Grow(sources, sinks, long.MaxValue);
        }
    }

    public IEnumerable<(string Name, bool Holds)> Invariants() =>
        new TreeInvariants(region, nodes, sources.Depth, sinks.Depth).All([
            .. sources.Front,
            .. sinks.Front,
            .. spare[unscanned..],
        ]);

    /// <summary>
    /// Sends excess straight to deficits next door, which is far cheaper without trees. Returns the work.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static long FillNeighbours(Region region)
    {
        var (graph, visits) = (region.Graph, 0L);
        var (arcs, first, excess) = (graph.Arcs, graph.First, graph.Excess);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            if (!region.Holds(node))
            {
                continue;
            }

            var (arc, end) = (first[node], first[node + 1]);
            for (; excess[node] > 0 && arc < end; arc++)
            {
                var head = arcs.At(arc).Head;
                if (arcs.At(arc).Leaves<Pushing>() & (excess.At(head) < 0))
                {
                    var wanted = Kernels.Min(excess[node], -excess[head]);
                    graph.Push(node, head, arc, Kernels.Min(wanted, graph.Residual(arc)));
                }
            }

            visits += arc - first[node];
        }

        return visits;
    }

    private void Join<TDirection>(Forest<TDirection> forest, Forest<TDirection> other, List<int> border)
        where TDirection : struct, IDirection
    {
        (forest.Depth, forest.Work) = (Math.Max(forest.Depth, other.Depth), forest.Work + other.Work);
        forest.Front.AddRange(other.Front);
        forest.Front.AddRange(border.FindAll(node => TDirection.Sign * nodes[node].Label > 0));
    }

    /// <summary>What one level may cost. One that costs far more than all before it is one of many such.</summary>
    private long Allowance =>
        Work
        + (region.SearchCost / 4)
        + (thresholds.MeetingSearches * region.SearchCost / (sources.Depth + sinks.Depth));

    private long ScanCost(List<int> front) => region.SearchCost * front.Count / region.NodeCount;

    [MethodImpl(Compile.Inline)]
    private void Plant(int node)
    {
        if (graph.Excess.At(node) > 0)
        {
            sources.Plant(node);
        }
        else if (graph.Excess.At(node) < 0)
        {
            sinks.Plant(node);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void PlantUprooted()
    {
        foreach (var root in CollectionsMarshal.AsSpan(uprooted))
        {
            Plant(root);
        }

        uprooted.Clear();
    }

    /// <summary>Adds a level to a forest. Returns false if repairs took the work past the limit.</summary>
    [MethodImpl(Compile.Hot)]
    private bool Grow<TOwn, TOther>(Forest<TOwn> own, Forest<TOther> other, long limit)
        where TOwn : struct, IDirection
        where TOther : struct, IDirection
    {
        var (arcs, states, next, visits) = (graph.Arcs, nodes, spare, 0L);
        next.Clear();
        (spare, own.Front) = (own.Front, next);
        var front = CollectionsMarshal.AsSpan(spare);
        var depth = (uint)own.Depth++;
        // Unchecked for speed, and so that one unsigned comparison tells whether a label is from 1 to the old depth.
        unchecked
        {
            for (var index = 0; index < front.Length; index++)
            {
                if (index + 8 < front.Length)
                {
                    states.Prefetch(front[index + 8]);
                    arcs.Prefetch(states.At(front[index + 4]).First);
                }

                var node = front[index];
                var (label, end) = (states.At(node).Label, states.At(node + 1).First);
                var arc = (uint)((TOwn.Sign * label) - 1) < depth ? states.At(node).First : end;
                for (visits += 1 + end - arc; arc < end; arc++)
                {
                    var head = arcs.At(arc).Head;
                    ref var reached = ref states.At(head);
                    if (!(arcs.At(arc).Leaves<TOwn>() & (TOwn.Sign * reached.Label <= 0)))
                    {
                        continue;
                    }

                    if (reached.Label == 0)
                    {
                        (reached.Label, reached.Parent, reached.Arc) = (label + TOwn.Sign, node, ~arc);
                        next.Add(head);
                        continue;
                    }

                    unscanned = index;
                    if (!Augment(own, other, node, arc, limit))
                    {
                        return false;
                    }

                    // The same arc again, unless the node has left this level.
                    label = states.At(node).Label;
                    arc = (uint)((TOwn.Sign * label) - 1) < depth ? arc - 1 : end;
                }
            }
        }

        (own.Work, unscanned) = (own.Work + visits, front.Length);
        observer?.Operated(this, Work, region.SearchCost);
        return true;
    }

    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private bool Augment<TOwn, TOther>(Forest<TOwn> own, Forest<TOther> other, int node, int arc, long limit)
        where TOwn : struct, IDirection
        where TOther : struct, IDirection
    {
        var (head, residual) = (graph.Arcs.At(arc).Head, graph.Residual<TOwn>(arc));
        var amount = own.Bottleneck(node, residual);
        amount =
            KeepsBalance ? other.Bottleneck(head, amount)
            : amount == residual ? residual
            : Math.Max(amount, other.Bottleneck(head, residual));
        graph.Send(node, head, arc, TOwn.Sign * amount);
        hasAugmented = true;

        // Both ends must be charged, even if the first breaks off.
        var isWhole =
            own.Augment(node, amount, uprooted, limit - other.Work)
            & other.Augment(head, amount, uprooted, limit - own.Work);
        PlantUprooted();
        if (isWhole)
        {
            observer?.Operated(this, Work, region.SearchCost);
        }

        return isWhole;
    }
}
