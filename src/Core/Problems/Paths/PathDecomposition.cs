namespace ElectricalFlow;

/// <summary>
/// Peels paths off a flow from each node that sends, and then the cycles that remain. Each part empties an arc or a
/// node.
/// </summary>
internal static class PathDecomposition
{
    public static IEnumerable<FlowPath> Of(
        ArcTable arcs,
        IReadOnlyList<ExactNumber> flows,
        CancellationToken cancellationToken
    )
    {
        var inflows = arcs.NetInflows(flows, cancellationToken);
        var walk = new FlowWalk(arcs, flows, arc => flows[arc].Abs());
        var nodes = Enumerable.Range(0, arcs.NodeCount);
        foreach (var (start, sending) in nodes.Select(node => (node, true)).Concat(nodes.Select(node => (node, false))))
        {
            walk.Start(start);
            while (sending ? inflows[start] < 0 : walk.NextArc() != Adjacency.None)
            {
                cancellationToken.ThrowIfCancellationRequested();
                var last = walk.Nodes[^1];
                if (inflows[last] > 0)
                {
                    var amount = ExactNumber.Min(walk.Bottleneck(0), ExactNumber.Min(-inflows[start], inflows[last]));
                    yield return new FlowPath(amount, [.. walk.Nodes], [.. walk.Arcs]);
                    inflows[start] += amount;
                    inflows[last] -= amount;
                    walk.Take(0, amount);
                }
                else if (walk.Follow(walk.NextArc()) is not Adjacency.None and var position)
                {
                    var amount = walk.Bottleneck(position);
                    yield return new FlowPath(
                        amount,
                        [.. walk.Nodes[position..], walk.Nodes[position]],
                        [.. walk.Arcs[position..]]
                    );
                    walk.Take(position, amount);
                }
            }
        }
    }
}
