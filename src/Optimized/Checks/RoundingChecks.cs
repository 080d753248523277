using ElectricalFlow.Optimized.Layouts;
using ElectricalFlow.Optimized.Rounding;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>
/// Holds each stage of rounding to what it promises, also in attempts that are then thrown away. The finish would
/// repair a fault here, so nothing later can show one. Flows are in units of 2^−bits, and sums in 128 bits.
/// </summary>
internal sealed class RoundingChecks(CheckCounter checks, Storage storage) : IRoundingObserver
{
    private const string Capacity = "rounding-capacity";
    private const string Imbalance = "rounding-imbalance";
    private const string Value = "rounding-value";

    private FractionalFlow flow;
    private ForestLink[] links = [];
    private long[] before = [];

    private Layout Layout => flow.Graph.Layout;

    /// <summary>
    /// The forest is as wide as Kruskal's of the whole graph, where a width counts by its exponent. A narrower one
    /// would leave imbalance behind its full edges.
    /// </summary>
    public void Began(FractionalFlow flow, SpanningForest forest)
    {
        (this.flow, links) = (flow, forest.LeavesFirst.ToArray());
        using var scratch = storage.Open();
        var (trees, lost) = (new DisjointSets(Layout.Size, scratch), -links.Sum(link => (long)Width(link.Edge)));
        trees.Separate(..);
        trees.Unite(Layout.Halves[0].Source, Layout.Halves[0].Sink);
        foreach (var edge in Enumerable.Range(0, Layout.EdgeCount).OrderByDescending(Width))
        {
            var one = trees.Find(Layout.Canonical(Layout.Tails[edge]));
            if (trees.Find(Layout.Canonical(Layout.Heads[edge])) is var other && other != one)
            {
                trees.Unite(one, other);
                lost += Width(edge);
            }
        }

        checks.AtMost("rounding-forest", lost, 0, "bits of width that the forest lacks of the widest one");

        int Width(int edge) => MathF.ILogB(Math.Max((float)flow.Residual(edge), 1e-38f)) + 127;
    }

    /// <summary>Each edge has the nearest fixed-point number to the fractional flow.</summary>
    public void Quantized(ReadOnlySpan<long> flows, int bits)
    {
        RequireCapacities(flows, bits);
        var farthest = 0.0;
        for (var edge = 0; edge < flows.Length; edge++)
        {
            var (upper, lower) = flow.Graph.Capacities[edge];
            var residual = (double)(
                flow.IsNearerFull(edge) ? ((Int128)upper << bits) - flows[edge] : ((Int128)lower << bits) + flows[edge]
            );
            farthest = Math.Max(
                farthest,
                Math.Abs(residual - Math.ScaleB(flow.Residual(edge), bits)) - Math.ScaleB(residual, -52)
            );
        }

        checks.AtMost(Value, farthest, 0.5, "an edge's distance from the fractional flow, in the last place");
        before = [.. flows];
    }

    /// <summary>Only a full edge of the forest leaves imbalance behind it, and routing loses no value.</summary>
    public void Routed(ReadOnlySpan<long> flows, int bits)
    {
        RequireCapacities(flows, bits);
        var excess = Excess(flows, 0);
        var unexplained = InnerNodes().Where(node => excess[node] != 0).ToHashSet();
        foreach (var (node, _, edge) in links.Where(link => unexplained.Contains(link.Node)))
        {
            var (upper, lower) = flow.Graph.Capacities[edge];
            var sendsForward = (excess[node] > 0) == (Layout.Canonical(Layout.Tails[edge]) == node);
            if (flows[edge] == (Int128)(sendsForward ? upper : -lower) << bits)
            {
                unexplained.Remove(node);
            }
        }

        checks.AtMost(Imbalance, unexplained.Count, 0, "nodes whose imbalance the forest could have routed");
        checks.AtMost(
            Value,
            (double)(Contained(Excess(before, 0)) - Contained(excess)),
            0,
            "value lost in routing the imbalance"
        );
        before = [.. flows];
    }

    /// <summary>
    /// Each flow becomes its floor or its ceiling, conservation stays where it held, and no value is lost.
    /// </summary>
    public void BitsRounded(ReadOnlySpan<long> flows, int bits)
    {
        RequireCapacities(flows, 0);
        var (earlier, excess) = (Excess(before, 0), Excess(flows, bits));
        var moved = flows
            .ToArray()
            .Zip(before)
            .Count(edge => Int128.Abs(((Int128)edge.First << bits) - edge.Second) >> bits > 0);
        checks.AtMost(Value, moved, 0, "edges that moved by a whole unit");
        checks.AtMost(
            Imbalance,
            InnerNodes().Count(node => earlier[node] == 0 && excess[node] != 0),
            0,
            "nodes that lost conservation"
        );
        checks.AtMost(
            Value,
            (double)(Contained(earlier) - Contained(excess)),
            0,
            "value lost in rounding the bits away"
        );
    }

    private void RequireCapacities(ReadOnlySpan<long> flows, int bits)
    {
        var overfull = 0;
        for (var edge = 0; edge < flows.Length; edge++)
        {
            var (upper, lower) = flow.Graph.Capacities[edge];
            overfull += flows[edge] > (Int128)upper << bits || flows[edge] < -((Int128)lower << bits) ? 1 : 0;
        }

        checks.AtMost(Capacity, overfull, 0, "edges past a capacity");
    }

    private Int128[] Excess(ReadOnlySpan<long> flows, int shift)
    {
        var excess = new Int128[Layout.Size];
        for (var edge = 0; edge < flows.Length; edge++)
        {
            excess[Layout.Canonical(Layout.Tails[edge])] -= (Int128)flows[edge] << shift;
            excess[Layout.Canonical(Layout.Heads[edge])] += (Int128)flows[edge] << shift;
        }

        return excess;
    }

    private IEnumerable<int> InnerNodes() =>
        Enumerable
            .Range(0, Layout.Size)
            .Where(node => node != Layout.Halves[0].Source && node != Layout.Halves[0].Sink);

    /// <summary>What leaves the source and does not strand.</summary>
    private Int128 Contained(Int128[] excess) =>
        -excess[Layout.Halves[0].Source] - InnerNodes().Select(node => Int128.Max(0, excess[node])).Sum();
}
