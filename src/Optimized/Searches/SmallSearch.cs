using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// Dinic's algorithm on the stack, for a network so small that setting up the other searches would take longer than
/// solving it. Its size is its budget. Arc i is the residual arcs 2i and 2i + 1, and the capacities must be summable.
/// </summary>
internal ref struct SmallSearch
{
    private const int Unreached = int.MaxValue;

    private Span<Link> links;
    private Span<Node> nodes;

    /// <summary>The queue of the levels, and then the arcs of the path.</summary>
    private Span<int> list;
    private int source;
    private int sink;
    private long work;

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static (EngineAnswer Answer, double Searches) Solve(Network network)
    {
        var search = new SmallSearch
        {
            links = stackalloc Link[2 * network.ArcCount],
            nodes = stackalloc Node[network.NodeCount],
            list = stackalloc int[network.NodeCount + 1],
            source = network.Source,
            sink = network.Sink,
        };
        search.Build(network);
        long value = 0;
        while (search.FindLevels())
        {
            value += search.Block();
        }

        var (flows, side) = (new long[network.ArcCount], new bool[network.NodeCount]);
        for (var arc = 0; arc < flows.Length; arc++)
        {
            flows[arc] = network.Capacities[arc] - search.links[2 * arc].Residual;
        }

        for (var node = 0; node < side.Length; node++)
        {
            side[node] = search.nodes[node].Level != Unreached;
        }

        return (
            new(value, flows, side, new() { FinishUnits = value }),
            (double)search.work / (search.links.Length + side.Length)
        );
    }

    [MethodImpl(Compile.Hot)]
    private readonly void Build(Network network)
    {
        nodes.Fill(new() { First = -1 });
        for (var arc = network.ArcCount - 1; arc >= 0; arc--)
        {
            var (tail, head) = (network.Tails[arc], network.Heads[arc]);
            links[2 * arc] = new()
            {
                Head = head,
                Next = nodes[tail].First,
                Residual = network.Capacities[arc],
            };
            nodes[tail].First = 2 * arc;
            links[(2 * arc) + 1] = new()
            {
                Head = tail,
                Next = nodes[head].First,
                Residual = network.ReverseCapacity(arc),
            };
            nodes[head].First = (2 * arc) + 1;
        }
    }

    /// <summary>
    /// Lists the arcs that enter each node from the level below. Returns whether the sink is reached.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private bool FindLevels()
    {
        foreach (ref var node in nodes)
        {
            (node.Level, node.Entry) = (Unreached, -1);
        }

        var (count, visits) = (1, 0);
        var arcs = links;
        var states = nodes;
        var queue = list;
        (queue[0], states[source].Level) = (source, 0);
        for (var next = 0; next < count && states[queue[next]].Level < states[sink].Level; next++)
        {
            var level = states[queue[next]].Level + 1;
            for (var arc = states[queue[next]].First; arc >= 0; arc = arcs[arc].Next, visits++)
            {
                // No processor could predict these branches, so they are masks.
                ref var link = ref arcs[arc];
                ref var head = ref states[link.Head];
                var enters = unchecked(-((link.Residual > 0 ? 1 : 0) & (head.Level >= level ? 1 : 0)));
                (queue[count], link.NextEntry) = (link.Head, head.Entry);
                count += enters & (head.Level == Unreached ? 1 : 0);
                head.Level ^= enters & (head.Level ^ level);
                head.Entry ^= enters & (head.Entry ^ arc);
            }
        }

        work += count + visits;
        return states[sink].Level != Unreached;
    }

    /// <summary>A blocking flow, by paths back from the sink, which meet no dead end until arcs are full.</summary>
    [MethodImpl(Compile.Hot)]
    private long Block()
    {
        var (value, depth, node) = (0L, 0, sink);
        for (; ; work++)
        {
            if (node == source)
            {
                var (amount, full) = (long.MaxValue, 0);
                for (var place = depth - 1; place >= 0; place--)
                {
                    (amount, full) =
                        links[list[place]].Residual <= amount ? (links[list[place]].Residual, place) : (amount, full);
                }

                foreach (var arc in list[..depth])
                {
                    links[arc].Residual -= amount;
                    links[arc ^ 1].Residual += amount;
                }

                (value, depth) = (value + amount, full);
            }
            else if (nodes[node].Entry is >= 0 and var arc)
            {
                list[depth] = arc;
                if (links[arc].Residual > 0)
                {
                    (node, depth) = (links[arc ^ 1].Head, depth + 1);
                    continue;
                }
            }
            else if (--depth < 0)
            {
                return value;
            }

            // The arc at this depth is full, or leads nowhere.
            node = links[list[depth]].Head;
            nodes[node].Entry = links[list[depth]].NextEntry;
        }
    }

    private struct Link
    {
        public long Residual;
        public int Head;
        public int Next;

        /// <summary>The next arc into the same head from the level below.</summary>
        public int NextEntry;
    }

    private struct Node
    {
        public int First;
        public int Level;

        /// <summary>The first such arc that may still take flow.</summary>
        public int Entry;
    }
}
