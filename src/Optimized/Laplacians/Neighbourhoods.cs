using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// Each node's neighbours, without the terminals: those are held at fixed potentials, and couple nothing.
/// </summary>
internal sealed class Neighbourhoods
{
    private readonly int[] first;
    private readonly int[] neighbours;

    public Neighbourhoods(int nodeCount, int source, int sink, int[] tails, int[] heads, WorkerPair workers)
    {
        first = FreshArrays.Allocate<int>(nodeCount + 1);
        Used = FreshArrays.Zeroed<bool>(nodeCount);
        var cursors = new RowCursors(first, workers);
        workers.Run(half => Count(Half(tails, half), Half(heads, half), source, sink, cursors.Of(half)));
        Used[source] = Used[sink] = false;
        neighbours = FreshArrays.Allocate<int>(cursors.Accumulate());
        workers.Run(half => Fill(Half(tails, half), Half(heads, half), cursors.Of(half)));
        cursors.Release();
    }

    /// <summary>Whether a node has an edge and is no terminal.</summary>
    public bool[] Used { get; }

    public int EdgeCount => neighbours.Length / 2;

    /// <summary>A node with more neighbours than this is a hub: eight times the mean, and then some.</summary>
    public int HubDegree => (int)(8L * neighbours.Length / Used.Length) + 32;

    public void Release() => FreshArrays.Release(first, neighbours);

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> Of(int node) => neighbours.AsSpan(first[node], first[node + 1] - first[node]);

    /// <summary>Asks for the neighbours of one node, and for where those of a later one are.</summary>
    [MethodImpl(Compile.Inline)]
    public void Prefetch(int node, int later)
    {
        first.Prefetch(later);
        neighbours.Prefetch(first[node]);
    }

    private static Span<int> Half(int[] ends, int half) => ends.AsSpan(WorkerPair.Half(half, ends.Length));

    [MethodImpl(Compile.Hot)]
    private void Count(ReadOnlySpan<int> tails, ReadOnlySpan<int> heads, int source, int sink, int[] degrees)
    {
        for (var edge = 0; edge < tails.Length; edge++)
        {
            var (tail, head) = (tails[edge], heads[edge]);
            if (tail != source && tail != sink && head != source && head != sink)
            {
                degrees[tail + 1]++;
                degrees[head + 1]++;
            }

            // Writing what is there already would take the cache line from the other thread.
            if (!(Used[tail] & Used[head]))
            {
                Used[tail] = Used[head] = true;
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Fill(ReadOnlySpan<int> tails, ReadOnlySpan<int> heads, int[] cursors)
    {
        for (var edge = 0; edge < tails.Length; edge++)
        {
            var (tail, head) = (tails[edge], heads[edge]);
            if (Used[tail] && Used[head])
            {
                neighbours[cursors[tail + 1]++] = head;
                neighbours[cursors[head + 1]++] = tail;
            }
        }
    }
}
