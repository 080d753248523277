using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Layouts;

/// <summary>
/// Nodes on a line, with the piece of each: 0 or 1 for the halves, or else the separator between them.
/// </summary>
internal sealed record NodeLine(Buffer<int> Nodes, Buffer<byte> Pieces, int Separator)
{
    public const byte SeparatorPiece = 2;

    /// <summary>The nodes as given or breadth first, whichever is cut in two by fewer of them.</summary>
    [MethodImpl(Compile.Hot)]
    public static NodeLine Find(Neighbourhoods neighbours, Arena arena, Thresholds thresholds)
    {
        var given = arena.Allocate<int>(neighbours.Used.AsSpan().Count(true));
        for (int node = 0, count = 0; count < given.Length; node++)
        {
            given[count] = node;
            count += neighbours.Used[node] ? 1 : 0;
        }

        var hubDegree = (int)(16L * neighbours.EdgeCount / neighbours.Used.Length) + thresholds.HubDegree;
        var asGiven = Cut(neighbours, given, hubDegree, arena);
        if (asGiven.Separator <= given.Length / thresholds.NodesPerSeparator)
        {
            return asGiven;
        }

        // The second search starts where the first one ended, at the rim of the graph, so its fronts are narrow.
        var searched = Cut(
            neighbours,
            BreadthFirst(neighbours, BreadthFirst(neighbours, given, arena), arena),
            hubDegree,
            arena
        );
        return searched.Separator < asGiven.Separator ? searched : asGiven;
    }

    [MethodImpl(Compile.Hot)]
    private static NodeLine Cut(Neighbourhoods neighbours, Buffer<int> nodes, int hubDegree, Arena arena)
    {
        Span<int> line = nodes;
        var pieces = arena.Zeroed<byte>(neighbours.Used.Length);
        var (middle, separator) = (0, 0);
        for (long weight = 0; 2 * weight < (2L * neighbours.EdgeCount) + line.Length; middle++)
        {
            weight += neighbours.Of(line[middle]).Length + 1;
        }

        foreach (var node in line[middle..])
        {
            pieces[node] = 1;
        }

        // A hub in the first half would put all its neighbours in the second into the separator. It would be eliminated
        // before them, by sampling a huge star, and that makes a poor preconditioner.
        foreach (var node in line)
        {
            if (neighbours.Of(node).Length > hubDegree)
            {
                pieces[node] = SeparatorPiece;
                separator++;
            }
        }

        foreach (var node in line[middle..])
        {
            foreach (var neighbour in neighbours.Of(node))
            {
                if (pieces[neighbour] == 0 && pieces[node] == 1)
                {
                    pieces[node] = SeparatorPiece;
                    separator++;
                    break;
                }
            }
        }

        return new NodeLine(nodes, pieces, separator);
    }

    /// <summary>Searches each component from the last of its nodes in the given order.</summary>
    [MethodImpl(Compile.Hot)]
    private static Buffer<int> BreadthFirst(Neighbourhoods neighbours, ReadOnlySpan<int> starts, Arena arena)
    {
        var nodes = arena.Allocate<int>(starts.Length);
        Span<int> line = nodes;
        Span<bool> reached = arena.Zeroed<bool>(neighbours.Used.Length);
        var (next, count) = (0, 0);
        for (var start = starts.Length - 1; count < line.Length; start--)
        {
            if (!reached[starts[start]])
            {
                reached[starts[start]] = true;
                line[count++] = starts[start];
            }

            for (; next < count && count < line.Length; next++)
            {
                neighbours.Prefetch(line[Math.Min(next + 8, count - 1)], line[Math.Min(next + 16, count - 1)]);
                foreach (var neighbour in neighbours.Of(line[next]))
                {
                    // Whether a node is new cannot be predicted, so it is written in any case.
                    if (count < line.Length)
                    {
                        line[count] = neighbour;
                    }

                    count += reached[neighbour] ? 0 : 1;
                    reached[neighbour] = true;
                }
            }
        }

        return nodes;
    }
}
