namespace ElectricalFlow;

/// <summary>Disjoint sets of nodes, each alone at first.</summary>
internal sealed class Partition(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Leader(int node)
    {
        while (parents[node] != node)
        {
            node = parents[node] = parents[parents[node]];
        }

        return node;
    }

    /// <summary>The first one's leader leads both. Returns whether they were apart.</summary>
    public bool Join(int first, int second)
    {
        (first, second) = (Leader(first), Leader(second));
        parents[second] = first;
        return first != second;
    }
}
