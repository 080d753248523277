using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Rounding;

/// <summary>A spanning forest of the widest edges, to within a factor of two, with a tree at each terminal.</summary>
internal sealed class SpanningForest
{
    /// <summary>Takes each edge's width as a small number that grows with it.</summary>
    [MethodImpl(Compile.Hot)]
    public SpanningForest(int nodeCount, int source, int sink, int[] tails, int[] heads, byte[] widths)
    {
        var starts = new int[257];
        foreach (var width in widths)
        {
            starts[256 - width]++;
        }

        for (var width = 1; width < starts.Length; width++)
        {
            starts[width] += starts[width - 1];
        }

        var widestFirst = GC.AllocateUninitializedArray<int>(widths.Length);
        for (var edge = 0; edge < widths.Length; edge++)
        {
            widestFirst[starts[255 - widths[edge]]++] = edge;
        }

        // Kruskal's algorithm. The exclusive or of a node's tree edges is its last one, once the others are peeled off.
        var leaders = new int[nodeCount];
        var nodes = new (int Degree, int Edges)[nodeCount];
        Array.Fill(leaders, -1);
        leaders[sink] = source;
        foreach (var edge in widestFirst)
        {
            var (tail, head) = (tails[edge], heads[edge]);
            var (larger, smaller) = (Leader(leaders, tail), Leader(leaders, head));
            if (larger != smaller)
            {
                (larger, smaller) = leaders[larger] <= leaders[smaller] ? (larger, smaller) : (smaller, larger);
                leaders[larger] += leaders[smaller];
                leaders[smaller] = larger;
                nodes[tail] = (nodes[tail].Degree + 1, nodes[tail].Edges ^ edge);
                nodes[head] = (nodes[head].Degree + 1, nodes[head].Edges ^ edge);
            }
        }

        LeavesFirst = new List<(int Node, int Edge)>(nodeCount);
        for (var start = 0; start < nodeCount; start++)
        {
            for (var node = start; nodes[node].Degree == 1 && node != source && node != sink;)
            {
                var edge = nodes[node].Edges;
                LeavesFirst.Add((node, edge));
                nodes[node].Degree = 0;
                node ^= tails[edge] ^ heads[edge];
                nodes[node] = (nodes[node].Degree - 1, nodes[node].Edges ^ edge);
            }
        }
    }

    /// <summary>Each node with the edge to its parent, children before parents.</summary>
    public List<(int Node, int Edge)> LeavesFirst { get; }

    [MethodImpl(Compile.Inline)]
    private static int Leader(int[] leaders, int node)
    {
        while (leaders[node] >= 0)
        {
            var parent = leaders[node];
            if (leaders[parent] < 0)
            {
                return parent;
            }

            node = leaders[node] = leaders[parent];
        }

        return node;
    }
}
