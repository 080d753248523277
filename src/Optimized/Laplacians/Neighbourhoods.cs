using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// Each node's neighbours, without the terminals: those are held at fixed potentials, and couple nothing.
/// </summary>
internal sealed class Neighbourhoods
{
    private readonly int[] first;
    private readonly int[] neighbours;

    [MethodImpl(Compile.Hot)]
    public Neighbourhoods(int nodeCount, int source, int sink, ReadOnlySpan<int> tails, ReadOnlySpan<int> heads)
    {
        first = FreshArrays.Zeroed<int>(nodeCount + 1);
        Used = FreshArrays.Zeroed<bool>(nodeCount);
        for (var edge = 0; edge < tails.Length; edge++)
        {
            var (tail, head) = (tails[edge], heads[edge]);
            Used[tail] = Used[head] = true;
            if (tail != source && tail != sink && head != source && head != sink)
            {
                first[tail]++;
                first[head]++;
            }
        }

        Used[source] = Used[sink] = false;
        for (var node = 1; node <= nodeCount; node++)
        {
            first[node] += first[node - 1];
        }

        neighbours = FreshArrays.Allocate<int>(first[nodeCount]);
        for (var edge = tails.Length - 1; edge >= 0; edge--)
        {
            var (tail, head) = (tails[edge], heads[edge]);
            if (Used[tail] && Used[head])
            {
                neighbours[--first[tail]] = head;
                neighbours[--first[head]] = tail;
            }
        }
    }

    /// <summary>Whether a node has an edge and is no terminal.</summary>
    public bool[] Used { get; }

    public int EdgeCount => neighbours.Length / 2;

    /// <summary>A node with more neighbours than this is a hub: eight times the mean, and then some.</summary>
    public int HubDegree => (int)(8L * neighbours.Length / Used.Length) + 32;

    public void Release() => FreshArrays.Release(first, neighbours);

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> Of(int node) => neighbours.AsSpan(first[node], first[node + 1] - first[node]);
}
