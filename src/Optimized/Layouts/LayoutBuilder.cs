using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Layouts;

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

    private const int SeparatorPiece = NodeLine.SeparatorPiece;

    /// <summary>
    /// Nodes with no edge are left out. The origins give each edge's number in the list, or the complement of that if
    /// it was turned round. Both results belong to the arena.
    /// </summary>
    public static (Layout Layout, Buffer<int> Origins) Build(EdgeList edges, Arena arena, SolveContext context)
    {
        var places = arena.Allocate<int>(edges.NodeCount);
        places.AsSpan().Fill(-1);
        LayoutHalf first;
        LayoutHalf second;
        using (var scratch = context.Storage.Open())
        {
            var neighbours = new Neighbourhoods(edges, scratch, context);
            var line = NodeLine.Find(neighbours, scratch, context.Thresholds);
            (first, second) = Number(
                line,
                AssignSweeps(neighbours, line, scratch),
                places,
                scratch,
                context.Thresholds
            );
        }

        (places[edges.Source], places[edges.Sink]) = (first.Source, first.Sink);
        return new EdgeSorter(first, second, places, edges, arena).Sort(context);
    }

    /// <summary>The sweep that eliminates each node of the line.</summary>
    [MethodImpl(Compile.Hot)]
    private static Span<byte> AssignSweeps(Neighbourhoods neighbours, NodeLine cut, Arena scratch)
    {
        Span<int> line = cut.Nodes;
        Span<byte> pieces = cut.Pieces;
        Span<byte> sweeps = scratch.Allocate<byte>(line.Length);
        Span<bool> blocked = scratch.Zeroed<bool>(pieces.Length);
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
        NodeLine cut,
        Span<byte> sweeps,
        Span<int> places,
        Arena scratch,
        Thresholds thresholds
    )
    {
        Span<int> line = cut.Nodes;
        Span<byte> pieces = cut.Pieces;

        // The separator is about as wide as the line's edges are long.
        var stretch = Math.Max(thresholds.SweepStretch, 2 * cut.Separator);
        var trailing = ((line.Length / stretch) + TrailingSweeps) * TrailingSweeps;
        var turns = trailing + Sweeps;
        Span<int> keys = scratch.Allocate<int>(line.Length);
        var starts = new int[(3 * turns) + 1];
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

        return (first, second);
    }
}
