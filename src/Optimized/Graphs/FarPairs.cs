using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Graphs;

/// <summary>Finds the arcs that join the same two nodes, however far apart the input has them.</summary>
internal static class FarPairs
{
    private const int SampleSize = 32;
    private const int FilterSize = 1 << 13;

    /// <summary>The sample's opposites are looked for in one block of arcs out of so many.</summary>
    private const int Stride = 4;
    private const int Block = 1024;

    /// <summary>
    /// Whether many of the leaders seem to have an opposite that the table of recent edges has missed.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static bool AreCommon(Network network, Buffer<int> marks)
    {
        var tails = network.Tails;
        var heads = network.Heads;
        var (opposites, filter, found) = (new long[Stride * SampleSize], new bool[FilterSize], 0);
        for (var index = 0; index < opposites.Length; index++)
        {
            // The multiplier is a prime, so that the sample does not fall in step with a grid.
            var arc = (int)(index * 2654435761L % tails.Length);
            if (marks[arc] == 0 && network.ReverseCapacity(arc) == 0)
            {
                opposites[index] = ((long)heads[arc] << 32) + tails[arc];
                filter[heads[arc] % FilterSize] = true;
            }
        }

        for (long start = 0; start < tails.Length; start += Stride * Block)
        {
            for (var (arc, end) = ((int)start, Math.Min(start + Block, tails.Length)); arc < end; arc++)
            {
                found +=
                    filter[tails[arc] & (FilterSize - 1)]
                    && marks[arc] == 0
                    && opposites.AsSpan().Contains(((long)tails[arc] << 32) + heads[arc])
                        ? 1
                        : 0;
            }
        }

        return found >= SampleSize / 8;
    }

    /// <summary>Sorts the inner arcs by their lower end, and makes each follow the first with the same ends.</summary>
    public static void Pair(Network network, ArcSlots slots, SolveContext context)
    {
        using var arena = context.Storage.Open();
        using var rows = new RowCursors(network.NodeCount, arena, context);
        context.Workers.Run(half => Count(network, slots, half, rows.Of(half)));
        var sorted = arena.Allocate<(int Arc, int Upper)>(rows.Accumulate());
        context.Workers.Run(half => Sort(network, slots, half, rows.Of(half), sorted));
        context.Workers.Run(half =>
            Follow(
                WorkerPair.Half(half, network.NodeCount),
                rows.Starts,
                sorted,
                slots.Marks,
                arena.Zeroed<int>(network.NodeCount)
            )
        );
    }

    [MethodImpl(Compile.Hot)]
    private static void Count(Network network, ArcSlots slots, int half, Buffer<int> counts)
    {
        var tails = network.Tails;
        var heads = network.Heads;
        for (var (arc, end) = slots.Half(half); arc < end; arc++)
        {
            counts[(int)Kernels.Min(tails[arc], heads[arc]) + 1] += slots.Marks[arc] == ArcSlots.Outside ? 0 : 1;
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void Sort(Network network, ArcSlots slots, int half, Buffer<int> cursors, Buffer<(int, int)> sorted)
    {
        var tails = network.Tails;
        var heads = network.Heads;
        for (var (arc, end) = slots.Half(half); arc < end; arc++)
        {
            if (slots.Marks[arc] != ArcSlots.Outside)
            {
                sorted[cursors[(int)Kernels.Min(tails[arc], heads[arc]) + 1]++] = (
                    arc,
                    (int)Kernels.Max(tails[arc], heads[arc])
                );
                slots.Marks[arc] = 0;
            }
        }
    }

    /// <summary>The latest are, for each upper end, one more than the place of the last leader into it.</summary>
    [MethodImpl(Compile.Hot)]
    private static void Follow(
        Range nodes,
        Buffer<int> starts,
        Buffer<(int Arc, int Upper)> sorted,
        Buffer<int> marks,
        Buffer<int> latest
    )
    {
        for (var node = nodes.Start.Value; node < nodes.End.Value; node++)
        {
            for (var place = starts[node]; place < starts[node + 1]; place++)
            {
                var (arc, upper) = sorted[place];
                if (latest[upper] > starts[node])
                {
                    marks[arc] = -2 - sorted[latest[upper] - 1].Arc;
                }
                else
                {
                    latest[upper] = place + 1;
                }
            }
        }
    }
}
