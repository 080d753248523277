using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Combinatorial;

/// <summary>A breadth-first search of a residual graph.</summary>
internal static class Reach
{
    /// <summary>
    /// Marks all that the excesses reach, or all that reach a deficit. It neither starts at nor passes through a node
    /// that is marked already.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static bool[] Mark<TDirection>(ResidualGraph graph, bool[] marks)
        where TDirection : struct, IDirection
    {
        var (arcs, first, excess) = (graph.Arcs, graph.First, graph.Excess);
        var queue = FreshArrays.Allocate<int>(marks.Length + 1);
        var count = 0;
        // Unchecked for speed: the queue holds each node once. It is written without a branch on the data.
        unchecked
        {
            for (var node = 0; node < marks.Length; node++)
            {
                var starts = TDirection.Sign * excess[node] > 0 & !marks[node];
                queue.At(count) = node;
                marks[node] |= starts;
                count += starts ? 1 : 0;
            }

            for (var next = 0; next < count; next++)
            {
                if (next + 16 < count)
                {
                    first.Prefetch(queue.At(next + 16));
                    arcs.Prefetch(first.At(queue.At(next + 8)));
                }

                for (int arc = first.At(queue.At(next)), end = first.At(queue.At(next) + 1); arc < end; arc++)
                {
                    var head = arcs.At(arc).Head;
                    var isNew = arcs.At(arc).Leaves<TDirection>() & !marks.At(head);
                    queue.At(count) = head;
                    marks.At(head) |= isNew;
                    count += isNew ? 1 : 0;
                }
            }
        }

        FreshArrays.Release(queue);
        return marks;
    }
}
