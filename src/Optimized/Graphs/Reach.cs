using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Graphs;

/// <summary>The breadth-first search of a residual graph.</summary>
internal static class Reach
{
    /// <summary>
    /// Marks all that the excesses reach, or all that reach a deficit. It neither starts at nor passes through a node
    /// that is marked already. Given a place for them, it notes the distances of those that it marks. Returns its work.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static unsafe long Mark<TDirection>(
        ResidualGraph graph,
        Span<bool> marked,
        Span<int> distances,
        Storage storage
    )
        where TDirection : struct, IDirection
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(marked.Length, graph.NodeCount);
        using var scratch = storage.Open();
        var (arcs, first, excess) = (graph.Arcs, graph.First, graph.Excess);
        var (queue, count, visits) = (scratch.Allocate<int>(marked.Length + 1), 0, 0L);
        // Unchecked for speed: the queue holds each node once. It is written without a branch on the data.
        unchecked
        {
            fixed (bool* marks = marked)
            {
                for (var node = 0; node < marked.Length; node++)
                {
                    var starts = TDirection.Sign * excess.At(node) > 0 & !marks[node];
                    queue.At(count) = node;
                    marks[node] |= starts;
                    count += starts ? 1 : 0;
                }

                for (int next = 0, distance = 0, levelEnd = count; next < count; next++)
                {
                    if (next + 16 < count)
                    {
                        first.Prefetch(queue.At(next + 16));
                        arcs.Prefetch(first.At(queue.At(next + 8)));
                    }

                    var node = queue.At(next);
                    if (!distances.IsEmpty)
                    {
                        (distance, levelEnd) = next == levelEnd ? (distance + 1, count) : (distance, levelEnd);
                        distances[node] = distance;
                    }

                    var (arc, end) = (first.At(node), first.At(node + 1));
                    for (visits += 1 + end - arc; arc < end; arc++)
                    {
                        var head = arcs.At(arc).Head;
                        var isNew = arcs.At(arc).Leaves<TDirection>() & !marks[head];
                        queue.At(count) = head;
                        marks[head] |= isNew;
                        count += isNew ? 1 : 0;
                    }
                }
            }
        }

        return visits;
    }
}
