using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>Puts nodes on a line, as given or breadth first, whichever is cut in two by fewer nodes.</summary>
internal static class NodeLine
{
    /// <summary>Returns the line, and each node's piece: 0 or 1 for the halves, 2 for the separator.</summary>
    [MethodImpl(Compile.Hot)]
    public static (int[] Line, byte[] Pieces) Find(Neighbourhoods neighbours)
    {
        var given = FreshArrays.Allocate<int>(neighbours.Used.AsSpan().Count(true));
        for (int node = 0, count = 0; count < given.Length; node++)
        {
            given[count] = node;
            count += neighbours.Used[node] ? 1 : 0;
        }

        var (pieces, separator) = Cut(neighbours, given);
        if (separator <= given.Length / 50)
        {
            return (given, pieces);
        }

        // The second search starts where the first one ended, at the rim of the graph, so its fronts are narrow.
        var searched = BreadthFirst(neighbours, BreadthFirst(neighbours, given));
        var (searchedPieces, searchedSeparator) = Cut(neighbours, searched);
        return searchedSeparator < separator ? (searched, searchedPieces) : (given, pieces);
    }

    [MethodImpl(Compile.Hot)]
    private static (byte[] Pieces, int Separator) Cut(Neighbourhoods neighbours, int[] line)
    {
        var pieces = FreshArrays.Zeroed<byte>(neighbours.Used.Length);
        var (middle, separator) = (0, 0);
        for (long weight = 0; 2 * weight < (2L * neighbours.EdgeCount) + line.Length; middle++)
        {
            weight += neighbours.Of(line[middle]).Length + 1;
        }

        foreach (var node in line.AsSpan(middle))
        {
            pieces[node] = 1;
        }

        // A hub in the first half would put all its neighbours in the second into the separator. It would be eliminated
        // before them, by sampling a huge star, and that makes a poor preconditioner.
        var hubDegree = neighbours.HubDegree;
        foreach (var node in line)
        {
            if (neighbours.Of(node).Length > hubDegree)
            {
                pieces[node] = 2;
                separator++;
            }
        }

        foreach (var node in line.AsSpan(middle))
        {
            foreach (var neighbour in neighbours.Of(node))
            {
                if (pieces[neighbour] == 0 && pieces[node] == 1)
                {
                    pieces[node] = 2;
                    separator++;
                    break;
                }
            }
        }

        return (pieces, separator);
    }

    /// <summary>Searches each component from the last of its nodes in the given order.</summary>
    [MethodImpl(Compile.Hot)]
    private static int[] BreadthFirst(Neighbourhoods neighbours, int[] starts)
    {
        var line = FreshArrays.Allocate<int>(starts.Length);
        var reached = FreshArrays.Zeroed<bool>(neighbours.Used.Length);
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

        return line;
    }
}
