using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Layouts;

/// <summary>Puts each edge of a <see cref="Layout"/> in the row of its lower end, once the nodes have places.</summary>
internal sealed class EdgeSorter(LayoutHalf first, LayoutHalf second, Buffer<int> places, EdgeList given, Arena arena)
{
    private readonly int offset = second.Separator - first.Separator;
    private readonly Buffer<int> tails = given.Tails;
    private readonly Buffer<int> heads = given.Heads;
    private readonly Buffer<int> lows = arena.Allocate<int>(given.Count);
    private readonly Buffer<int> highs = arena.Allocate<int>(given.Count);
    private readonly Buffer<int> origins = arena.Allocate<int>(given.Count);

    public (Layout Layout, Buffer<int> Origins) Sort(SolveContext context)
    {
        using var cursors = new RowCursors(second.End, arena, context);
        var (workers, firstEdge) = (context.Workers, cursors.Starts);
        workers.Run(half => Count(WorkerPair.Half(half, tails.Length), cursors.Of(half)));
        var split = ShareSeparator(cursors.Of(0), cursors.Of(1));
        cursors.Accumulate();
        workers.Run(half => Place(WorkerPair.Half(half, tails.Length), split, cursors.Of(half)));
        var middle = firstEdge[second.Start];
        var layout = new Layout
        {
            Halves = [first with { EndEdge = middle }, second with { FirstEdge = middle, EndEdge = tails.Length }],
            Tails = lows,
            Heads = highs,
            FirstEdge = firstEdge,
            Places = places,
        };
        return (layout, origins);
    }

    [MethodImpl(Compile.Inline)]
    private int Rank(int node) => first.Rank(places[node], offset);

    [MethodImpl(Compile.Hot)]
    private void Count(Range edges, Span<int> counts)
    {
        for (int edge = edges.Start.Value, end = edges.End.Value; edge < end; edge++)
        {
            counts[(int)Kernels.Min(Rank(tails[edge]), Rank(heads[edge])) + 1]++;
        }
    }

    /// <summary>
    /// Edges within the separator may go to either half: the first takes rows of them until it has its share. Returns
    /// the first node whose row it leaves to the second.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private int ShareSeparator(Span<int> early, Span<int> late)
    {
        var node = 0;
        for (var taken = 0; node < first.Terminals && (node < first.Separator || taken < tails.Length / 2); node++)
        {
            if (node >= first.Separator)
            {
                (early[node + 1], early[node + offset + 1]) = (early[node + offset + 1], 0);
                (late[node + 1], late[node + offset + 1]) = (late[node + offset + 1], 0);
            }

            taken += early[node + 1] + late[node + 1];
        }

        return node;
    }

    [MethodImpl(Compile.Hot)]
    private void Place(Range edges, int split, Span<int> cursors)
    {
        for (int edge = edges.Start.Value, end = edges.End.Value; edge < end; edge++)
        {
            // Which end is lower, and which half has the edge, cannot be predicted, so there is no branch.
            var (tail, head) = (Rank(tails[edge]), Rank(heads[edge]));
            var (low, high) = ((int)Kernels.Min(tail, head), (int)Kernels.Max(tail, head));
            var isInFirst = (low < first.Separator) | ((low >= second.Separator) & (low - offset < split));
            low -= offset & -(isInFirst & (low >= second.Separator) ? 1 : 0);
            high -= offset & -(isInFirst & (high >= second.Separator) ? 1 : 0);
            var place = cursors[low + 1]++;
            (lows[place], highs[place], origins[place]) = (low, high, edge ^ -(tail < head ? 0 : 1));
        }
    }
}
