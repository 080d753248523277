namespace ElectricalFlow.Strict;

/// <summary>
/// From the last primal dual solution to whole units on the input's arcs. Each bundle is rounded as one arc, since any
/// total within its capacity can be dealt out to its copies.
/// </summary>
internal static class BundleRounding
{
    /// <summary>The binary places that flows keep until they are rounded.</summary>
    private const int Bits = 36;

    /// <summary>
    /// Maps the flow back through Lemma 3.2 and rounds it. The reduction's side edges are dropped, which leaves nodes
    /// out of balance by what they carried into the source or out of the sink.
    /// </summary>
    public static long[] Round<T>(StrictInstance instance, StrictState<T> state)
        where T : struct, IReal<T>
    {
        var flows = Array.ConvertAll(TotalFlows(state), flow => (flow * (1L << Bits)).ToInteger());
        for (var edge = 0; instance.IsReduced && edge < flows.Length; edge++)
        {
            // Take c off each path s→v→u→t, and halve.
            var capacity = instance.Edges[edge].TotalCapacity << Bits;
            flows[edge] = (flows[edge] + (edge % 3 == 1 ? capacity : -capacity)) / 2;
        }

        var tails = Array.ConvertAll(instance.Edges, edge => edge.Tail);
        var heads = Array.ConvertAll(instance.Edges, edge => edge.Head);
        var nodeCount = instance.InputNodes.Length;
        var tree = new WideTree(
            nodeCount,
            instance.Source,
            [.. tails, instance.Source],
            [.. heads, instance.Sink],
            Widths(state)
        );
        Balance(instance, tree, flows);

        // Only the fractions need rounding, and they fit 64 bits however large the flows are.
        var fractions = Array.ConvertAll(flows, flow => (long)(flow & ((1L << Bits) - 1)));
        FractionRounding.Round(nodeCount, instance.Source, instance.Sink, tails, heads, fractions, Bits);

        var onArcs = new long[instance.Network.ArcCount];
        foreach (var (index, arc) in instance.Arcs.Index())
        {
            var edge = instance.IsReduced ? (3 * index) + 1 : index;
            var least = instance.IsReduced ? 0 : -arc.TotalCapacity;
            var flow = Int128.Clamp((flows[edge] >> Bits) + fractions[edge], least, arc.TotalCapacity);
            onArcs[arc.InputArc] += arc.Sign * (long)flow;
        }

        return onArcs;
    }

    /// <summary>The whole flow of each bundle, but for the preconditioning arcs.</summary>
    public static T[] TotalFlows<T>(StrictState<T> state)
        where T : struct, IReal<T>
    {
        var graph = state.Graph;
        var totals = new T[graph.Start.Bundles.Length - 1];
        foreach (var edge in Enumerable.Range(0, graph.FirstPreconditioningEdge).Where(graph.BeginsStrand))
        {
            totals[graph.Places[edge].Bundle] += graph.Copies[edge] * state.Flow[edge];
        }

        return totals;
    }

    /// <summary>The residual capacity of each bundle. The last joins the sink to the source before any other.</summary>
    private static double[] Widths<T>(StrictState<T> state)
        where T : struct, IReal<T>
    {
        var graph = state.Graph;
        var widths = new double[graph.Start.Bundles.Length];
        foreach (var edge in Enumerable.Range(0, graph.EdgeCount).Where(graph.BeginsStrand))
        {
            widths[graph.Places[edge].Bundle] += graph.Copies[edge].ToDouble() * state.Residuals[edge];
        }

        widths[^1] = double.PositiveInfinity;
        return widths;
    }

    /// <summary>Rounding needs exact conservation, so the last bits' imbalance goes to the terminals.</summary>
    private static void Balance(StrictInstance instance, WideTree tree, Int128[] flows)
    {
        var inflows = new Int128[instance.InputNodes.Length];
        foreach (var (index, edge) in instance.Edges.Index())
        {
            inflows[edge.Head] += flows[index];
            inflows[edge.Tail] -= flows[index];
        }

        foreach (var branch in tree.LeavesFirst.Where(branch => branch.Node != instance.Sink))
        {
            flows[branch.Edge] -= branch.Sign * inflows[branch.Node];
            inflows[branch.Parent] += inflows[branch.Node];
        }
    }
}
