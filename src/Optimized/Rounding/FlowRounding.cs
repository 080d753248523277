using System.Numerics;
using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Rounding;

/// <summary>
/// From a fractional flow that is nearly conserved to an integral one. The flow is cut to a fixed point, the imbalance
/// from that and from loose solves is routed over a spanning forest of the edges with most residual capacity, and the
/// bits after the point are rounded away. Where edges have capacity to spare, no such bits are needed at all.
/// </summary>
internal sealed class FlowRounding(
    FractionalFlow flow,
    Arena arena,
    SolveContext context,
    IRoundingObserver? observer = null
)
{
    private const int MostBits = 16;
    private const int FloatBias = 127;

    private readonly Layout layout = flow.Graph.Layout;
    private readonly Buffer<EdgeCapacity> capacities = flow.Graph.Capacities;
    private readonly WorkerPair workers = context.Workers;

    /// <summary>Those of the edges' smaller residual capacities.</summary>
    private readonly Buffer<byte> widths = arena.Allocate<byte>(flow.Graph.Layout.EdgeCount);

    private readonly Buffer<long> excess = arena.Allocate<long>(flow.Graph.Layout.Size);

    /// <summary>The flows of the last attempt.</summary>
    public Buffer<long> Flows { get; } = arena.Allocate<long>(flow.Graph.Layout.EdgeCount);

    /// <summary>
    /// Returns the value and imbalance of the last attempt. The flows are integral if it meets the goal.
    /// </summary>
    public FlowMeasure TryRound(RoundingGoal goal)
    {
        using var scratch = context.Storage.Open();
        workers.Run(half => FindWidths(layout.Halves[half]));
        var (forest, mostBits) = (new SpanningForest(layout, widths, scratch, context), AffordableBits(flow.Graph));
        observer?.Began(flow, forest);
        var (measure, isStuck) = (Attempt(forest, 0), false);

        // Each bit costs a pass over the edges, and about halves the imbalance, so few more are used than that needs.
        for (var bits = 0; bits < mostBits && !goal.IsMetBy(measure);)
        {
            var coarser = measure;
            var lacking = (int)Int128.Log2(measure.Imbalance / (goal.Imbalance + 1));
            bits = isStuck ? mostBits : Math.Min(bits + lacking + 2, mostBits);
            measure = Attempt(forest, bits);
            if (goal.IsMetBy(measure))
            {
                new BitRounding(layout, scratch, workers).Round(Flows, excess, bits);
                observer?.BitsRounded(Flows, bits);
                measure = Measure(bits);
            }
            else if (measure.Imbalance > goal.Imbalance && 8 * measure.Imbalance > 7 * coarser.Imbalance)
            {
                // Either this imbalance is the flow's own, or many edges share one small fraction. All bits will tell.
                isStuck = true;
            }
        }

        return measure;
    }

    /// <summary>
    /// The bits after the point with which every node's flows still add up in 64 bits. Merged parallel arcs can be far
    /// wider than any arc of the input, so this is measured and not assumed.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static int AffordableBits(FlowGraph graph)
    {
        var (layout, widest) = (graph.Layout, graph.TotalRange);
        if (widest >> (60 - MostBits) > 0)
        {
            var ranges = new long[layout.Size];
            for (var edge = 0; edge < layout.EdgeCount; edge++)
            {
                ranges[layout.Canonical(layout.Tails[edge])] += graph.Capacities[edge].Extent;
                ranges[layout.Canonical(layout.Heads[edge])] += graph.Capacities[edge].Extent;
            }

            widest = ranges.Max();
        }

        return Math.Clamp(60 - (int)long.Log2(widest), 0, MostBits);
    }

    private FlowMeasure Attempt(SpanningForest forest, int bits)
    {
        workers.Run(half => Quantize(layout.Halves[half], bits));
        observer?.Quantized(Flows, bits);
        layout.Collect<long>(excess);
        RouteImbalance(forest, bits);
        observer?.Routed(Flows, bits);
        return Measure(bits);
    }

    private FlowMeasure Measure(int bits) =>
        FlowMeasure.Of(excess, layout.Halves[0].Source, layout.Halves[0].Sink, bits);

    [MethodImpl(Compile.Hot)]
    private void FindWidths(LayoutHalf half)
    {
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            widths[edge] = SpanningForest.Width(flow.Residual(edge));
        }
    }

    /// <summary>
    /// Sets the flows to the nearest in units of 2^−bits, and finds the excesses. Products stand in for shifts, which
    /// would wrap unnoticed.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void Quantize(LayoutHalf half, int bits)
    {
        var (tails, heads, flows, unit) = (layout.Tails, layout.Heads, Flows, 1L << bits);
        excess.AsSpan(half.Start..half.End).Clear();
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var (forward, backward) = capacities[edge];
            var left = double.ConvertToInteger<long>((flow.Residual(edge) * unit) + 0.5);
            var isNearFull = -(flow.IsNearerFull(edge) ? 1L : 0);
            var amount = flows[edge] =
                (((forward * unit) - left) & isNearFull) | ((left - (backward * unit)) & ~isNearFull);
            excess[tails[edge]] -= amount;
            excess[heads[edge]] += amount;
        }
    }

    /// <summary>Passes each node's imbalance to its parent, as far as the edge between them can take it.</summary>
    [MethodImpl(Compile.Hot)]
    private void RouteImbalance(SpanningForest forest, int bits)
    {
        var (flows, unit) = (Flows, 1L << bits);
        var links = forest.LeavesFirst;
        for (var index = 0; index < links.Length; index++)
        {
            var later = links[Math.Min(index + 12, links.Length - 1)];
            flows.Prefetch(later.Edge);
            widths.Prefetch(later.Edge);
            excess.Prefetch(later.Node);
            excess.Prefetch(later.Parent);

            var (node, parent, edge) = links[index];
            var sign = layout.Precedes(node, parent) ? 1 : -1;
            var change = sign * excess[node];

            // Looking up the capacities costs a cache miss, and the width mostly shows that the change fits.
            if (BitOperations.Log2((ulong)Math.Abs(change)) + 2 > widths[edge] - FloatBias + bits)
            {
                var (forward, backward) = capacities[edge];
                change = Math.Clamp(flows[edge] + change, -backward * unit, forward * unit) - flows[edge];
            }

            flows[edge] += change;
            excess[node] -= sign * change;
            excess[parent] += sign * change;
        }
    }
}
