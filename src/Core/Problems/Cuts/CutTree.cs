namespace ElectricalFlow;

/// <summary>An edge of a <see cref="CutTree"/>.</summary>
/// <param name="From">A node.</param>
/// <param name="To">Its neighbour towards the tree's root.</param>
/// <param name="Capacity">The capacity of a minimum cut between the two; infinite if no cut is finite.</param>
public readonly record struct TreeEdge(int From, int To, ExactNumber Capacity);

/// <summary>
/// A certified Gomory-Hu tree of an undirected graph. The lightest edge on its path between two nodes has the capacity
/// of their minimum cut, and removing that edge leaves the two sides of such a cut.
/// </summary>
public sealed class CutTree
{
    private readonly RootedTree tree;
    private readonly ExactNumber[] capacities;

    internal CutTree(RootedTree tree, ExactNumber[] capacities, SolveStatistics statistics)
    {
        (this.tree, this.capacities, Statistics) = (tree, capacities, statistics);
        Edges = [.. Enumerable.Range(0, capacities.Length).Where(node => node != tree.Root).Select(EdgeAbove)];
        Lightest = Edges.MinBy(edge => edge.Capacity);
    }

    /// <summary>One fewer than there are nodes, in the order of their first ends.</summary>
    public IReadOnlyList<TreeEdge> Edges { get; }

    /// <summary>The edge of a global minimum cut.</summary>
    public TreeEdge Lightest { get; }

    /// <summary>What the engine's solves cost in all. The time is that of the whole tree.</summary>
    public SolveStatistics Statistics { get; }

    /// <summary>The edge of a minimum cut between two nodes, in time that grows with the path between them.</summary>
    /// <exception cref="ArgumentOutOfRangeException">One is not a node, or the two are the same.</exception>
    public TreeEdge Between(int first, int second)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(
            CutView.RequireNode(first, capacities.Length),
            CutView.RequireNode(second, capacities.Length)
        );
        return EdgeAbove(tree.PathEdges(first, second).MinBy(node => capacities[node]));
    }

    /// <summary>The nodes on the side of an edge's <see cref="TreeEdge.From"/>, in increasing order.</summary>
    /// <exception cref="ArgumentException">It is no edge of this tree.</exception>
    public IReadOnlyList<int> Side(TreeEdge edge) =>
        CutView.RequireNode(edge.From, capacities.Length) != tree.Root && edge == EdgeAbove(edge.From)
            ? tree.Subtree(edge.From)
            : throw new ArgumentException("This is no edge of the tree.", nameof(edge));

    private TreeEdge EdgeAbove(int node) => new(node, tree.Parents[node], capacities[node]);
}
