using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>A node of a <see cref="TreeSearch"/>, in a quarter of a cache line.</summary>
internal struct TreeNode
{
    public const int Root = -1;
    public const int Orphan = -2;

    /// <summary>Above 0 in the forest of the excesses, below 0 in that of the deficits, and 0 in neither.</summary>
    public int Label;

    public int Parent;

    /// <summary>The arc to the parent, or the complement of the arc from it, which growth knows for nothing.</summary>
    public int Arc;

    /// <summary>A copy of <see cref="Graphs.ResidualGraph.First"/>, which saves a cache miss.</summary>
    public int First;

    /// <summary>
    /// Puts the nodes in neither forest. There is one more than the graph has, where the last row ends.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Free(Span<TreeNode> nodes, ReadOnlySpan<int> first, Range range)
    {
        for (var node = range.Start.Value; node < range.End.Value; node++)
        {
            nodes[node] = new TreeNode { Parent = Orphan, First = first[node] };
        }
    }
}
