using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Layouts;
using ElectricalFlow.Optimized.Rounding;

namespace ElectricalFlow.Strict;

/// <summary><see cref="BitRounding"/> in the caller's own numbering, for any edges that are no self loops.</summary>
internal static class FractionRounding
{
    public static void Round(int nodeCount, int source, int sink, int[] tails, int[] heads, Span<long> flows, int bits)
    {
        using var context = SolveContext.OnOneThread();
        var arena = context.Storage.Open();
        var edges = EdgeList.Copy(nodeCount, source, sink, tails, heads, arena);
        var (layout, origins) = LayoutBuilder.Build(edges, arena, context);
        var (placed, excess) = (arena.Allocate<long>(flows.Length), arena.Zeroed<long>(layout.Size));
        foreach (var (edge, origin) in origins.ToArray().Index())
        {
            placed[edge] = origin >= 0 ? flows[origin] : -flows[~origin];
            excess[layout.Canonical(layout.Tails[edge])] -= placed[edge];
            excess[layout.Canonical(layout.Heads[edge])] += placed[edge];
        }

        new BitRounding(layout, arena, context.Workers).Round(placed, excess, bits);
        foreach (var (edge, origin) in origins.ToArray().Index())
        {
            flows[Math.Max(origin, ~origin)] = origin >= 0 ? placed[edge] : -placed[edge];
        }
    }
}
