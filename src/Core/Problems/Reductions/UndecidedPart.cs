namespace ElectricalFlow;

/// <summary>
/// What is left to solve when at most a known amount can still be added to a flow. No minimum cut crosses a residual
/// capacity of that amount, so all that the source reaches over such arcs is contracted into it, and likewise for the
/// sink. A flow of the small graph extends to the whole one along the two search trees, which can carry all of it.
/// </summary>
internal sealed class UndecidedPart
{
    public const int Source = 0;
    public const int Sink = 1;
    private readonly ArcTable arcs;
    private readonly CancellationToken cancellationToken;
    private readonly SearchTree fromSource;
    private readonly SearchTree toSink;

    /// <summary>
    /// The rounded network's maximum flow, and the amount in its unit, show which arcs are wide open.
    /// </summary>
    public UndecidedPart(Incidence graph, Network rounded, long[] flows, long mostAdded)
    {
        var isWideOpen = graph.Open(
            arc => rounded.GetArc(arc).Capacity - flows[arc] >= mostAdded,
            arc => rounded.ReverseCapacity(arc) + flows[arc] >= mostAdded
        );
        (arcs, cancellationToken) = (graph.Arcs, graph.CancellationToken);
        fromSource = SearchTree.From(rounded.Source, graph, isWideOpen);
        toSink = SearchTree.To(rounded.Sink, graph, isWideOpen);
    }

    /// <summary>Makes the flows a maximum flow, given a way to find one in the contracted residual graph.</summary>
    public void Complete(ExactNumber[] flows, Func<ArcTable, ExactNumber[]> maximize)
    {
        var (nodes, excess) = (ContractNodes(), new ExactSums(arcs.NodeCount));
        var (part, originals) = (new ArcTable(nodeCount: 2), new List<int>());
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (tail, head) = (nodes[arcs.Tails[arc]], nodes[arcs.Heads[arc]]);
            if (tail == head)
            {
                continue;
            }

            // Flow into the source or out of the sink is of no use, and would let more than the value pass a tree.
            var forwards = head == Source || tail == Sink ? default : arcs.Capacities[arc] - flows[arc];
            var backwards = tail == Source || head == Sink ? default : flows[arc] - arcs.Least(arc);
            if (Math.Max(tail, head) == Sink)
            {
                // Every maximum flow fills an arc that joins the terminals.
                Add(arc, forwards - backwards);
            }
            else if (!forwards.IsZero || !backwards.IsZero)
            {
                part.Add(tail, head, forwards, backwards);
                originals.Add(arc);
            }
        }

        foreach (var (arc, amount) in originals.Zip(maximize(part)))
        {
            Add(arc, amount);
        }

        fromSource.Drain(excess, flows);
        toSink.Drain(excess, flows);

        void Add(int arc, ExactNumber amount)
        {
            flows[arc] += amount;
            excess.Move(arcs.Tails[arc], arcs.Heads[arc], amount);
        }
    }

    private int[] ContractNodes()
    {
        var (nodes, next) = (new int[arcs.NodeCount], Sink + 1);
        for (var node = 0; node < nodes.Length; node++)
        {
            if (!fromSource.Reaches(node))
            {
                nodes[node] = toSink.Reaches(node) ? Sink : next++;
            }
        }

        return nodes;
    }
}
