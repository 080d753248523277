namespace ElectricalFlow;

/// <summary>
/// Which edges the maximum matchings use. Two of them differ by cycles of the residual graph, so an edge between two
/// strong components has the same count in all.
/// </summary>
internal sealed class ForcedEdges(Network network, long[] maximum)
{
    private readonly ArcTable arcs = ArcTable.Of(network);
    private readonly long[] flows = [.. maximum];

    private Adjacency Graph => field ??= arcs.ByNode();

    /// <summary>The edges are the network's first arcs.</summary>
    public Occurrence[] Find(int edgeCount, CancellationToken cancellationToken)
    {
        var isOpen = new Incidence(arcs, cancellationToken).Open(arc => Residual(2 * arc) > 0, arc => flows[arc] > 0);
        var components = StrongComponents.Of(arcs, isOpen);
        var found = new Occurrence[edgeCount];
        for (var edge = 0; edge < edgeCount; edge++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var mayChange =
                network.Capacities[edge] > 0 && components[arcs.Tails[edge]] == components[arcs.Heads[edge]];
            found[edge] =
                maximum[edge] == 0 ? (mayChange ? Occurrence.Some : Occurrence.None)
                : mayChange && (network.Capacities[edge] == 1 || TryEmpty(edge, components)) ? Occurrence.Some
                : Occurrence.Every;
        }

        return found;
    }

    private long Residual(int crossing) =>
        crossing % 2 == 0 ? network.Capacities[crossing / 2] - flows[crossing / 2] : flows[crossing / 2];

    /// <summary>
    /// An edge that can be used twice may change and still never be empty. This moves its flow to shortest detours.
    /// </summary>
    private bool TryEmpty(int edge, int[] components)
    {
        while (flows[edge] > 0 && Detour(edge, components) is { } detour)
        {
            var amount = Math.Min(flows[edge], detour.Min(Residual));
            detour.ForEach(crossing => flows[crossing / 2] += crossing % 2 == 0 ? amount : -amount);
            flows[edge] -= amount;
        }

        return flows[edge] == 0;
    }

    private List<int>? Detour(int edge, int[] components)
    {
        var (start, goal) = (arcs.Tails[edge], arcs.Heads[edge]);
        var (entries, queue) = (new Dictionary<int, int> { [start] = Adjacency.None }, new Queue<int>([start]));
        while (!entries.ContainsKey(goal) && queue.TryDequeue(out var node))
        {
            foreach (var (crossing, end) in Graph.Exits(node))
            {
                if (
                    crossing / 2 != edge
                    && components[end] == components[start]
                    && Residual(crossing) > 0
                    && entries.TryAdd(end, crossing)
                )
                {
                    queue.Enqueue(end);
                }
            }
        }

        List<int> path = [];
        for (
            var node = goal;
            entries.GetValueOrDefault(node, Adjacency.None) is >= 0 and var crossing;
            node = arcs.Start(crossing)
        )
        {
            path.Add(crossing);
        }

        return path.Count > 0 ? path : null;
    }
}
