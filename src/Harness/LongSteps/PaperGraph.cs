using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Layouts;
using ElectricalFlow.Reference;

namespace ElectricalFlow.Harness.LongSteps;

/// <summary>
/// The reference's preconditioned graph, laid out for the fast engines' kernels arc for arc. None of their
/// reductions is applied, since merging parallel arcs would change the central path.
/// </summary>
internal sealed class PaperGraph(FlowGraph graph, (int Edge, int Sign)[] edges)
{
    public FlowGraph Graph => graph;

    /// <summary>
    /// Of the first so many arcs. It lasts as long as the context. They are undirected, with one capacity.
    /// </summary>
    public static PaperGraph Of<T>(Graph<T> graph, int arcs, SolveContext context)
        where T : struct, IReal<T>
    {
        var arena = context.Storage.Open();
        var given = EdgeList.Copy(
            graph.NodeCount,
            graph.Source,
            graph.Sink,
            graph.Tails.AsSpan(..arcs),
            graph.Heads.AsSpan(..arcs),
            arena
        );
        var (layout, origins) = LayoutBuilder.Build(given, arena, context);
        var (capacities, edges, range) = (arena.Allocate<EdgeCapacity>(given.Count), new (int, int)[given.Count], 0L);
        foreach (var (edge, origin) in origins.ToArray().Index())
        {
            var arc = Math.Max(origin, ~origin);
            var capacity = (long)graph.Forward[arc].ToDouble();
            (capacities[edge], edges[arc]) = (new(capacity, capacity), (edge, origin < 0 ? -1 : 1));
            range += 2 * capacity;
        }

        return new PaperGraph(new FlowGraph(layout, capacities, range), edges);
    }

    /// <summary>An arc's edge in the layout, and −1 if that runs the other way.</summary>
    public (int Edge, int Sign) EdgeOf(int arc) => edges[arc];
}
