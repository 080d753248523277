namespace ElectricalFlow.Optimized.Searches;

// Keeps the trees of a finished search valid while its graph changes, so that the next run goes on from them. A repair
// returns false, with the trees broken but the pseudoflow whole, when the repairs so far have cost too much.
internal sealed partial class TreeSearch
{
    public ReadOnlySpan<TreeNode> Nodes => nodes.AsSpan(..graph.NodeCount);

    /// <summary>Each run adds levels, and buckets grow with them. Fresh trees have at most one for each node.</summary>
    public bool IsOvergrown => sources.Depth + sinks.Depth > (2L * graph.NodeCount) + thresholds.LongPath;

    private long RepairLimit => thresholds.ResumedSearches * graph.SearchCost;

    /// <summary>Before the changes. What is left to find then takes few paths, however long.</summary>
    public void Resume() => (sources.Work, sinks.Work, TakesLongPaths) = (0, 0, true);

    /// <summary>Frees every node. There must be no excess or deficit.</summary>
    public void Clear()
    {
        TreeNode.Free(nodes, graph.First, 0..nodes.Length);
        sources.Clear();
        sinks.Clear();
    }

    public bool AddExcess(int node, long amount)
    {
        var side = Math.Sign(nodes[node].Label);
        if (side * Math.Sign(amount) < 0)
        {
            var isWhole =
                side > 0
                    ? sources.Augment(node, -amount, uprooted, RepairLimit)
                    : sinks.Augment(node, amount, uprooted, RepairLimit);
            PlantUprooted();
            return isWhole;
        }

        graph.Excess[node] += amount;
        if (side == 0)
        {
            Plant(node);
        }
        else if (amount != 0)
        {
            nodes[node].Parent = TreeNode.Root;
        }

        return true;
    }

    /// <summary>
    /// The edge between two nodes has other residual capacities: it may hold a tree no longer, or lead out of one.
    /// </summary>
    public bool EdgeChanged(int tail, int head)
    {
        foreach (var node in (ReadOnlySpan<int>)[tail, head])
        {
            if (nodes[node].Label != 0)
            {
                (nodes[node].Label > 0 ? sources.Front : sinks.Front).Add(node);
            }
        }

        var child = nodes[tail].Parent == head ? tail : head;
        return nodes[child].Label > 0
            ? sources.Reattach(child, uprooted, RepairLimit)
            : sinks.Reattach(child, uprooted, RepairLimit);
    }
}
