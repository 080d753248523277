using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Layouts;

/// <summary>
/// Each node's neighbours, without the terminals: those are held at fixed potentials, and couple nothing.
/// </summary>
internal sealed class Neighbourhoods
{
    private readonly Buffer<int> first;
    private readonly Buffer<int> neighbours;

    public Neighbourhoods(EdgeList edges, Arena arena, SolveContext context)
    {
        var (_, source, sink, tails, heads) = edges;
        Used = arena.Zeroed<bool>(edges.NodeCount);
        using var cursors = new RowCursors(edges.NodeCount, arena, context);
        context.Workers.Run(half => Count(Half(tails, half), Half(heads, half), source, sink, cursors.Of(half)));
        Used[source] = Used[sink] = false;
        (first, neighbours) = (cursors.Starts, arena.Allocate<int>(cursors.Accumulate()));
        context.Workers.Run(half => Fill(Half(tails, half), Half(heads, half), cursors.Of(half)));
    }

    /// <summary>Whether a node has an edge and is no terminal.</summary>
    public Buffer<bool> Used { get; }

    public int EdgeCount => neighbours.Length / 2;

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> Of(int node) => neighbours.AsSpan().Slice(first[node], first[node + 1] - first[node]);

    /// <summary>Asks for the neighbours of one node, and for where those of a later one are.</summary>
    [MethodImpl(Compile.Inline)]
    public void Prefetch(int node, int later)
    {
        first.Prefetch(later);
        neighbours.Prefetch(first[node]);
    }

    private static Span<int> Half(Buffer<int> ends, int half) => ends.AsSpan(WorkerPair.Half(half, ends.Length));

    [MethodImpl(Compile.Hot)]
    private void Count(ReadOnlySpan<int> tails, ReadOnlySpan<int> heads, int source, int sink, Span<int> degrees)
    {
        Span<bool> used = Used;
        for (var edge = 0; edge < tails.Length; edge++)
        {
            var (tail, head) = (tails[edge], heads[edge]);
            if (tail != source && tail != sink && head != source && head != sink)
            {
                degrees[tail + 1]++;
                degrees[head + 1]++;
            }

            // Writing what is there already would take the cache line from the other thread.
            if (!(used[tail] & used[head]))
            {
                used[tail] = used[head] = true;
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Fill(ReadOnlySpan<int> tails, ReadOnlySpan<int> heads, Span<int> cursors)
    {
        Span<bool> used = Used;
        for (var edge = 0; edge < tails.Length; edge++)
        {
            var (tail, head) = (tails[edge], heads[edge]);
            if (used[tail] && used[head])
            {
                neighbours[cursors[tail + 1]++] = head;
                neighbours[cursors[head + 1]++] = tail;
            }
        }
    }
}
