using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.PathFollowing;
using ElectricalFlow.Optimized.Rounding;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>
/// Holds each stage of rounding to what it promises, also in attempts that are then thrown away. The finish would
/// repair a fault here, so nothing later can show one. Flows are in units of 2^−bits, and sums in 128 bits.
/// </summary>
internal sealed class RoundingChecks(CentralPath path, CheckCounter checks, Func<long> step)
{
    private const string Capacity = "rounding-capacity";
    private const string Imbalance = "rounding-imbalance";
    private const string Value = "rounding-value";

    private readonly Layout layout = path.Graph.Layout;
    private long[] before = [];

    /// <summary>Each edge has the nearest fixed-point number to the path's flow.</summary>
    public void Quantized(long[] flows, int bits)
    {
        checks.Step = step();
        RequireCapacities(flows, bits);
        var farthest = 0.0;
        for (var edge = 0; edge < flows.Length; edge++)
        {
            var (upper, lower) = path.Graph.Capacities(edge);
            var residual = (double)(((Int128)upper << bits) - flows[edge]);
            var drift = Math.ScaleB(PathTrace.ResidualDrift * (upper + lower), bits);
            farthest = Math.Max(farthest, Math.Abs(residual - Math.ScaleB(path.Residuals(edge).Forward, bits)) - drift);
        }

        checks.AtMost(Value, farthest, 0.5, "an edge's distance from the path's flow, in the last place");
        before = [.. flows];
    }

    /// <summary>Only a full edge of the forest leaves imbalance behind it, and routing loses no value.</summary>
    public void Routed(long[] flows, int bits, SpanningForest forest)
    {
        RequireCapacities(flows, bits);
        var excess = Excess(flows, 0);
        var unexplained = InnerNodes().Where(node => excess[node] != 0).ToHashSet();
        foreach (var (node, _, edge) in forest.LeavesFirst.ToArray().Where(link => unexplained.Contains(link.Node)))
        {
            var (upper, lower) = path.Graph.Capacities(edge);
            var sendsForward = (excess[node] > 0) == (layout.Canonical(layout.Tails[edge]) == node);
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
    public void BitsRounded(long[] flows, int bits)
    {
        RequireCapacities(flows, 0);
        var (earlier, excess) = (Excess(before, 0), Excess(flows, bits));
        var moved = Enumerable
            .Range(0, flows.Length)
            .Count(edge => Int128.Abs(((Int128)flows[edge] << bits) - before[edge]) >> bits > 0);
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

    private void RequireCapacities(long[] flows, int bits)
    {
        var overfull = 0;
        for (var edge = 0; edge < flows.Length; edge++)
        {
            var (upper, lower) = path.Graph.Capacities(edge);
            overfull += flows[edge] > (Int128)upper << bits || flows[edge] < -((Int128)lower << bits) ? 1 : 0;
        }

        checks.AtMost(Capacity, overfull, 0, "edges past a capacity");
    }

    private Int128[] Excess(long[] flows, int shift)
    {
        var excess = new Int128[layout.Size];
        for (var edge = 0; edge < flows.Length; edge++)
        {
            excess[layout.Canonical(layout.Tails[edge])] -= (Int128)flows[edge] << shift;
            excess[layout.Canonical(layout.Heads[edge])] += (Int128)flows[edge] << shift;
        }

        return excess;
    }

    private IEnumerable<int> InnerNodes() =>
        Enumerable
            .Range(0, layout.Size)
            .Where(node => node != layout.Halves[0].Source && node != layout.Halves[0].Sink);

    /// <summary>What leaves the source and does not strand.</summary>
    private Int128 Contained(Int128[] excess) =>
        -excess[layout.Halves[0].Source] - InnerNodes().Select(node => Int128.Max(0, excess[node])).Sum();
}
