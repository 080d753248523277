using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// The breadth-first trees of the excesses, or of the deficits, with their halves of augmentation and adoption. The
/// comments speak of the forest of the excesses; the other is its mirror image. The loops are unchecked for speed:
/// their integers are indices and labels, and all excesses add up to less than 2⁶³.
/// </summary>
internal sealed class Forest<TDirection>(
    ResidualGraph graph,
    Buffer<TreeNode> nodes,
    Arena arena,
    Thresholds thresholds
)
    where TDirection : struct, IDirection
{
    /// <summary>Nodes of the forest with a deficit, which is on its way to their root.</summary>
    private readonly LabelBuckets deficits = new(arena);
    private readonly LabelBuckets orphans = new(arena);

    /// <summary>Orphans that may still have a deficit.</summary>
    private readonly List<int> stuck = [];

    private readonly int shortRow = thresholds.ShortRow;

    /// <summary>Past this work, an orphan that cannot keep its label is freed, as in Boykov and Kolmogorov.</summary>
    private readonly long longAdoption =
        thresholds.LongAdoption + (long)(thresholds.LongAdoptionShare * graph.SearchCost);

    private long work;

    /// <summary>The nodes to grow from. Some may have left the forest since.</summary>
    public List<int> Front { get; set; } = [];

    /// <summary>No label is higher, and all nodes of this one are in the front.</summary>
    public int Depth { get; set; } = 1;

    /// <summary>How often an arc or a node has been looked at for this forest.</summary>
    public long Work
    {
        get => work;
        set => work = value;
    }

    [MethodImpl(Compile.Inline)]
    public void Plant(int node)
    {
        ref var state = ref nodes.At(node);
        (state.Label, state.Parent) = (TDirection.Sign * Depth, TreeNode.Root);
        Front.Add(node);
    }

    /// <summary>How much of an amount a node's root can supply to it.</summary>
    [MethodImpl(Compile.Inline)]
    public long Bottleneck(int node, long amount)
    {
        for (; nodes.At(node).Parent >= 0; node = nodes.At(node).Parent)
        {
            amount = Kernels.Min(amount, ResidualFromParent(ref nodes.At(node)));
            work++;
        }

        return Kernels.Min(amount, TDirection.Sign * graph.Excess.At(node));
    }

    /// <summary>
    /// Takes an amount from a node, and pulls it from the root. Where a saturated arc stops that, the deficit waits for
    /// adoption; a node that finds no parent is uprooted, for the other forest. Returns false, with the trees broken,
    /// if the work reaches the limit first.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public bool Augment(int node, long amount, List<int> uprooted, long limit)
    {
        if (Drain(node, amount))
        {
            PullFromParent(node);
        }

        return Repair(uprooted, limit);
    }

    /// <summary>Finds a node another parent if the arc from its own has no residual capacity left.</summary>
    public bool Reattach(int node, List<int> uprooted, long limit)
    {
        if (nodes[node].Parent >= 0 && ResidualFromParent(ref nodes[node]) == 0)
        {
            Orphan(node);
        }

        return Repair(uprooted, limit);
    }

    /// <summary>Leaves no tree, and no work. The nodes must be freed too.</summary>
    public void Clear()
    {
        Front.Clear();
        (Depth, work) = (1, 0);
    }

    [MethodImpl(Compile.Inline)]
    private bool Repair(List<int> uprooted, long limit)
    {
        while (!orphans.IsEmpty)
        {
            if (!Adopt(limit))
            {
                return false;
            }

            foreach (var orphan in CollectionsMarshal.AsSpan(stuck))
            {
                if (graph.Excess.At(orphan) != 0 && nodes.At(orphan).Label == 0)
                {
                    uprooted.Add(orphan);
                }
                else if (graph.Excess.At(orphan) != 0)
                {
                    deficits.Add(orphan, TDirection.Sign * nodes.At(orphan).Label);
                }
            }

            // Highest first, so that deficits on one path travel together.
            stuck.Clear();
            while (!deficits.IsEmpty)
            {
                PullFromParent(deficits.TakeHighest(ref work));
            }
        }

        return true;
    }

    [MethodImpl(Compile.Inline)]
    private long ResidualFromParent(ref TreeNode node)
    {
        node.Arc = node.Arc >= 0 ? node.Arc : graph.Opposite(~node.Arc);
        return TDirection.Sign > 0 ? graph.Residual<Pulling>(node.Arc) : graph.Residual<Pushing>(node.Arc);
    }

    /// <summary>Takes from a node's excess. Returns whether it now has a new deficit, and a parent.</summary>
    [MethodImpl(Compile.Inline)]
    private bool Drain(int node, long amount)
    {
        unchecked
        {
            var deficit = -TDirection.Sign * (graph.Excess.At(node) -= TDirection.Sign * amount);
            if (nodes.At(node).Parent == TreeNode.Root && deficit >= 0)
            {
                Orphan(node);
                stuck.Add(node);
            }

            return deficit == amount && nodes.At(node).Parent >= 0;
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Orphan(int node)
    {
        ref var state = ref nodes.At(node);
        state.Parent = TreeNode.Orphan;
        graph.Arcs.Prefetch(state.First);
        orphans.Add(node, unchecked(TDirection.Sign * state.Label));
    }

    /// <summary>Passes a deficit towards the root, until it waits behind others or reaches the root.</summary>
    [MethodImpl(Compile.Hot)]
    private void PullFromParent(int node)
    {
        unchecked
        {
            while (true)
            {
                ref var state = ref nodes.At(node);
                var (parent, residual) = (state.Parent, ResidualFromParent(ref state));
                var amount = Kernels.Min(residual, -TDirection.Sign * graph.Excess.At(node));
                graph.Send(node, parent, state.Arc, -TDirection.Sign * amount);
                graph.Excess.At(node) += TDirection.Sign * amount;
                work += 2;
                if (amount == residual)
                {
                    Orphan(node);
                    stuck.Add(node);
                }

                if (!Drain(node = parent, amount))
                {
                    return;
                }

                if (!deficits.IsEmpty)
                {
                    deficits.Add(node, TDirection.Sign * nodes.At(node).Label);
                    return;
                }
            }
        }
    }

    /// <summary>
    /// Gives each orphan, lowest first, the lowest parent that there is. If its label must rise for that, its children
    /// are orphans in turn. One that only the front could adopt leaves the forest, to be found again by growth.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private bool Adopt(long limit)
    {
        var (arcs, states, visits) = (graph.Arcs, nodes, work);
        unchecked
        {
            while (!orphans.IsEmpty && visits < limit)
            {
                var node = orphans.TakeLowest(out var label, ref visits);
                ref var state = ref states.At(node);
                var (first, end) = (state.First, states.At(node + 1).First);
                var start = end - first > shortRow && state.Arc >= first && state.Arc < end ? state.Arc : first;
                var (lowest, best) = LowestParent(arcs, states, start, end, label);
                visits += (lowest < label ? best + 1 : end) - start;
                if (lowest >= label && start > first)
                {
                    var earlier = LowestParent(arcs, states, first, start, label);
                    (lowest, best) = earlier.Label <= lowest ? earlier : (lowest, best);
                    visits += (lowest < label ? best + 1 : start) - first;
                }

                if (lowest >= label)
                {
                    visits += end - first;
                    for (var arc = first; arc < end; arc++)
                    {
                        if (arcs.At(arc).Leaves<TDirection>() & (states.At(arcs.At(arc).Head).Parent == node))
                        {
                            Orphan(arcs.At(arc).Head);
                        }
                    }

                    if (visits - work > longAdoption && lowest < Depth)
                    {
                        Free(node, first, end);
                        continue;
                    }

                    if (lowest >= Depth)
                    {
                        state.Label = 0;
                        continue;
                    }

                    state.Label = TDirection.Sign * (lowest + 1);
                    if (lowest + 1 == Depth)
                    {
                        Front.Add(node);
                    }
                }

                (state.Parent, state.Arc) = (arcs.At(best).Head, best);
            }
        }

        work = visits;
        return orphans.IsEmpty;
    }

    /// <summary>
    /// Takes a node out of the forest, and lets growth start again from all that could be its parent.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void Free(int node, int first, int end)
    {
        nodes[node].Label = 0;
        foreach (var arc in graph.Arcs.AsSpan(first..end))
        {
            if (arc.Arrives<TDirection>() && TDirection.Sign * nodes[arc.Head].Label > 0)
            {
                Front.Add(arc.Head);
            }
        }
    }

    /// <summary>
    /// The first of these arcs whose head could be a parent below the label, or else the lowest parent.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static (int Label, int Arc) LowestParent(
        Buffer<ResidualArc> arcs,
        Buffer<TreeNode> nodes,
        int start,
        int end,
        int label
    )
    {
        unchecked
        {
            // Label and arc are one number, so the least takes no branch. A node outside the forest has a huge label.
            const int Outside = int.MaxValue >> 1;
            var (least, enough) = ((long)Outside << 32, (long)(label - 1) << 32);
            for (var arc = start; arc < end && least >= enough; arc++)
            {
                var other = (TDirection.Sign * nodes.At(arcs.At(arc).Head).Label) - 1;
                other |= (other >> 31) | ((arcs.At(arc).Arrives<TDirection>() ? 1 : 0) - 1);
                least = Kernels.Min(least, ((long)(other & Outside) << 32) + arc);
            }

            return ((int)(least >> 32) + 1, (int)least);
        }
    }
}
