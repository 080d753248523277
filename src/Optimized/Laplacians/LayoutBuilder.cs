using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// Lays a graph out. Nodes are put on a line with neighbours near each other, and the line is cut in the middle. Within
/// each piece they are eliminated in sweeps along the line, which keeps memory access local: first an independent set,
/// then a random share of the rest in each sweep, with the nodes of high degree late.
/// </summary>
internal static class LayoutBuilder
{
    private const int Sweeps = 64;

    /// <summary>
    /// The first sweeps go along the line together, each one stretch behind the last. Far nodes do not touch, so the
    /// factor is as good, and what one sweep adds is still in the cache when the next one needs it.
    /// </summary>
    private const int TrailingSweeps = 12;

    private const int LeastStretch = 1024;
    private const int SeparatorPiece = 2;

    /// <summary>For small graphs, and for callers with no second thread.</summary>
    public static Layout Build(int nodeCount, int source, int sink, ReadOnlySpan<int> tails, ReadOnlySpan<int> heads)
    {
        using var workers = new WorkerPair(threadLimit: 1, size: 0);
        return Build(nodeCount, source, sink, tails.ToArray(), heads.ToArray(), workers);
    }

    /// <summary>Lays out edges that are no self loops. Nodes with no edge are left out.</summary>
    public static Layout Build(int nodeCount, int source, int sink, int[] tails, int[] heads, WorkerPair workers)
    {
        var neighbours = new Neighbourhoods(nodeCount, source, sink, tails, heads, workers);
        var (line, pieces) = NodeLine.Find(neighbours);
        var places = FreshArrays.Allocate<int>(nodeCount);
        Array.Fill(places, -1);
        var (first, second) = Number(neighbours, line, pieces, places);
        neighbours.Release();
        FreshArrays.Release(line);
        (places[source], places[sink]) = (first.Source, first.Sink);
        return new EdgeSorter(first, second, places, tails, heads).Sort(workers);
    }

    /// <summary>The sweep that eliminates each node of the line.</summary>
    [MethodImpl(Compile.Hot)]
    private static byte[] AssignSweeps(Neighbourhoods neighbours, int[] line, byte[] pieces)
    {
        var sweeps = FreshArrays.Allocate<byte>(line.Length);
        var blocked = FreshArrays.Zeroed<bool>(pieces.Length);
        var typicalDegree = (2.0 * neighbours.EdgeCount / Math.Max(1, line.Length)) + 1;
        var random = new RandomBits(1);
        for (var position = 0; position < line.Length; position++)
        {
            var node = line[position];
            var around = neighbours.Of(node);
            var sweep = 0;
            if (
                around.Length > 1
                && (blocked[node] || around.Length > 1.5 * typicalDegree || pieces[node] == SeparatorPiece)
            )
            {
                // Two sweeps for each doubling. The bits of a float are a logarithm that is the same on every platform.
                var lateness = (float)((1 + (3 * around.Length / typicalDegree)) / (random.NextFraction() + 1e-7));
                sweep = Math.Min(
                    Sweeps - 1,
                    1 + ((BitConverter.SingleToInt32Bits(lateness) - BitConverter.SingleToInt32Bits(1)) >> 22)
                );
            }
            else if (around.Length > 1)
            {
                foreach (var neighbour in around)
                {
                    blocked[neighbour] = true;
                }
            }

            sweeps[position] = (byte)sweep;
        }

        return sweeps;
    }

    [MethodImpl(Compile.Hot)]
    private static (LayoutHalf First, LayoutHalf Second) Number(
        Neighbourhoods neighbours,
        int[] line,
        byte[] pieces,
        int[] places
    )
    {
        // The separator is about as wide as the line's edges are long.
        var stretch = Math.Max(LeastStretch, 2 * pieces.AsSpan().Count((byte)SeparatorPiece));
        var trailing = ((line.Length / stretch) + TrailingSweeps) * TrailingSweeps;
        var turns = trailing + Sweeps;
        var keys = FreshArrays.Allocate<int>(line.Length);
        var starts = new int[(3 * turns) + 1];
        var sweeps = AssignSweeps(neighbours, line, pieces);
        for (var position = 0; position < line.Length; position++)
        {
            var (node, sweep) = (line[position], sweeps[position]);
            var trails = sweep < TrailingSweeps && pieces[node] != SeparatorPiece;
            var turn = trails ? (((position / stretch) + sweep) * TrailingSweeps) + sweep : trailing + sweep;
            keys[position] = (pieces[node] * turns) + turn;
            starts[keys[position] + 1]++;
        }

        for (var key = 1; key < starts.Length; key++)
        {
            starts[key] += starts[key - 1];
        }

        var (firstCount, ownCount) = (starts[turns], starts[2 * turns]);
        var separatorCount = line.Length - ownCount;
        var first = new LayoutHalf(0, firstCount, firstCount + separatorCount, 0, 0);
        var second = new LayoutHalf(first.End, ownCount + separatorCount + 2, line.Length + separatorCount + 2, 0, 0);
        ReadOnlySpan<int> offsets = [0, first.End - firstCount, firstCount - ownCount];
        for (var position = 0; position < line.Length; position++)
        {
            places[line[position]] = starts[keys[position]]++ + offsets[pieces[line[position]]];
        }

        FreshArrays.Release(keys);
        FreshArrays.Release(sweeps, pieces);
        return (first, second);
    }
}
