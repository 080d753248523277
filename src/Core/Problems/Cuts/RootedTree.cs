namespace ElectricalFlow;

/// <summary>A tree that is given by each node's parent. An edge goes by the name of its lower end.</summary>
internal sealed class RootedTree
{
    private readonly int[] depths;

    /// <summary>
    /// An ancestor of each node, at a distance that lets any other be found in logarithmic time (Myers).
    /// </summary>
    private readonly int[] jumps;

    /// <summary>The root is its own parent.</summary>
    public RootedTree(int[] parents, int root)
    {
        (Parents, Root, depths, jumps) = (parents, root, new int[parents.Length], new int[parents.Length]);
        var children = Enumerable.Range(0, parents.Length).Where(node => node != root).ToLookup(node => parents[node]);
        (Order, jumps[root]) = ([root], root);
        for (var next = 0; next < Order.Count; next++)
        {
            var (parent, jump) = (Order[next], jumps[Order[next]]);
            foreach (var child in children[parent])
            {
                depths[child] = depths[parent] + 1;
                jumps[child] =
                    depths[parent] - depths[jump] == depths[jump] - depths[jumps[jump]] ? jumps[jump] : parent;
                Order.Add(child);
            }
        }

        ProblemCertificate.Require(Order.Count == parents.Length, "the cut tree is no tree");
    }

    public int[] Parents { get; }

    public int Root { get; }

    /// <summary>Each node after its parent.</summary>
    public List<int> Order { get; }

    public int CommonAncestor(int first, int second)
    {
        (first, second) = depths[first] >= depths[second] ? (first, second) : (second, first);
        while (depths[first] > depths[second])
        {
            first = depths[jumps[first]] >= depths[second] ? jumps[first] : Parents[first];
        }

        while (first != second)
        {
            (first, second) =
                jumps[first] != jumps[second] ? (jumps[first], jumps[second]) : (Parents[first], Parents[second]);
        }

        return first;
    }

    public IEnumerable<int> PathEdges(int first, int second)
    {
        var top = CommonAncestor(first, second);
        foreach (var end in (int[])[first, second])
        {
            for (var node = end; node != top; node = Parents[node])
            {
                yield return node;
            }
        }
    }

    public int[] Subtree(int top)
    {
        var isBelow = new bool[Parents.Length];
        Order.ForEach(node => isBelow[node] = node == top || isBelow[Parents[node]]);
        return [.. Enumerable.Range(0, isBelow.Length).Where(node => isBelow[node])];
    }
}
