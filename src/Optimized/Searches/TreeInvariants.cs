using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// What holds in a <see cref="TreeSearch"/> after each augmentation, with its adoptions, and each level.
/// </summary>
internal sealed class TreeInvariants(Region region, Buffer<TreeNode> nodes, int sourceDepth, int sinkDepth)
{
    private readonly ResidualGraph graph = region.Graph;

    /// <summary>Takes the nodes that are still to be scanned, of both forests.</summary>
    public IEnumerable<(string Name, bool Holds)> All(HashSet<int> active)
    {
        var inside = Enumerable.Range(0, graph.NodeCount).Where(region.Holds).ToList();
        yield return (nameof(OnlyRootsAreUnbalanced), inside.TrueForAll(OnlyRootsAreUnbalanced));
        yield return (nameof(HangsOnALowerParent), inside.TrueForAll(HangsOnALowerParent));
        yield return (nameof(IsWithinTheDepth), inside.TrueForAll(IsWithinTheDepth));
        yield return (nameof(IsActiveOrEnclosed), inside.TrueForAll(node => IsActiveOrEnclosed(node, active)));
    }

    /// <summary>1 in the forest of the excesses, −1 in that of the deficits, and 0 for a free node.</summary>
    private int Side(int node) => Math.Sign(nodes[node].Label);

    private long ResidualAway(int side, int arc) => graph.Residual(side > 0 ? arc : graph.Opposite(arc));

    /// <summary>A root has an excess or a deficit, as its forest says, and every other node conserves flow.</summary>
    private bool OnlyRootsAreUnbalanced(int node) =>
        nodes[node].Parent == TreeNode.Root
            ? Side(node) != 0 && Math.Sign(graph.Excess[node]) == Side(node)
            : graph.Excess[node] == 0;

    /// <summary>The parent is in the same forest with a lower label, and the arc from it is not saturated.</summary>
    private bool HangsOnALowerParent(int node)
    {
        var (side, parent) = (Side(node), nodes[node].Parent);
        if (side == 0 || parent < 0)
        {
            return parent == (side == 0 ? TreeNode.Orphan : TreeNode.Root);
        }

        var down = nodes[node].Arc < 0 ? ~nodes[node].Arc : graph.Opposite(nodes[node].Arc);
        return Side(parent) == side
            && side * nodes[parent].Label < side * nodes[node].Label
            && graph.Arcs[down].Head == node
            && graph.Arcs[graph.Opposite(down)].Head == parent
            && ResidualAway(side, down) > 0;
    }

    private bool IsWithinTheDepth(int node) => -sinkDepth <= nodes[node].Label && nodes[node].Label <= sourceDepth;

    /// <summary>Growth will scan every node with a residual arc out of its forest.</summary>
    private bool IsActiveOrEnclosed(int node, HashSet<int> active)
    {
        var side = Side(node);
        return side == 0
            || active.Contains(node)
            || graph
                .Row(node)
                .Select(arc => graph.Arcs[arc])
                .All(arc => Side(arc.Head) == side || !(side > 0 ? arc.Leaves<Pushing>() : arc.Leaves<Pulling>()));
    }
}
