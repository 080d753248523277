namespace ElectricalFlow;

/// <summary>
/// The residual graph that is left to solve: at first the whole, and then one with contracted terminals, whose arcs
/// stand for those originals.
/// </summary>
internal sealed class UndecidedPart(
    IResiduals residuals,
    Incidence graph,
    int source,
    int sink,
    int[]? originals = null
)
{
    private const int Source = 0;
    private const int Sink = 1;
    private readonly ArcTable arcs = graph.Arcs;

    public IResiduals Residuals => residuals;

    public bool IsEmpty => arcs.Count == 0;

    public int Exponent(int crossing) => IsUseless(crossing) ? int.MinValue : residuals.Exponent(Original(crossing));

    public void Push(int arc, ExactNumber amount)
    {
        graph.CancellationToken.ThrowIfCancellationRequested();
        if (!amount.IsZero)
        {
            residuals.Push(Original(2 * arc) / 2, amount);
        }
    }

    public BottleneckBound Bound()
    {
        var exponents = new int[2 * arcs.Count];
        for (var crossing = 0; crossing < exponents.Length; crossing++)
        {
            graph.CancellationToken.ThrowIfCancellationRequested();
            exponents[crossing] = Exponent(crossing);
        }

        return new(graph, source, sink, exponents);
    }

    public Network Round(NumberUnit unit, long ceiling)
    {
        var (forward, reverse) = (new long[arcs.Count], new long[arcs.Count]);
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            graph.CancellationToken.ThrowIfCancellationRequested();
            forward[arc] = IsUseless(2 * arc) ? 0 : residuals.CountAtMost(Original(2 * arc), unit, ceiling);
            reverse[arc] = IsUseless((2 * arc) + 1) ? 0 : residuals.CountAtMost(Original(2 * arc) + 1, unit, ceiling);
        }

        var columns = new ArcColumns(
            arcs.Count,
            arcs.Tails,
            arcs.Heads,
            forward,
            reverse.ContainsAnyExcept(0) ? reverse : null
        );
        return new Network(arcs.NodeCount, source, sink, columns);
    }

    /// <summary>
    /// Finishes after a phase, and returns the smallest source side. No minimum cut crosses a residual capacity above
    /// what is missing, so all that the source reaches over such arcs is contracted into it, and likewise for the sink.
    /// A flow of the small graph extends to this one along the two search trees, which can carry all of it.
    /// </summary>
    public bool[] Complete(Network rounded, long[] flows, long missing, Func<UndecidedPart, bool[]> maximize)
    {
        var isWideOpen = graph.Open(
            arc => rounded.Capacities[arc] - flows[arc] >= missing,
            arc => rounded.ReverseCapacity(arc) + flows[arc] >= missing
        );
        var fromSource = SearchTree.From(source, graph, isWideOpen);
        var toSink = SearchTree.To(sink, graph, isWideOpen);
        var (nodes, nodeCount) = (new int[arcs.NodeCount], Sink + 1);
        for (var node = 0; node < nodes.Length; node++)
        {
            if (!fromSource.Reaches(node))
            {
                nodes[node] = toSink.Reaches(node) ? Sink : nodeCount++;
            }
        }

        List<(int Arc, ExactNumber Flow)> atTrees = [];
        var side = maximize(Contract(nodes, nodeCount, atTrees));
        var excess = new ExactSums(arcs.NodeCount);
        foreach (var (arc, before) in atTrees)
        {
            excess.Move(arcs.Tails[arc], arcs.Heads[arc], residuals.Flow(Original(2 * arc) / 2) - before);
        }

        fromSource.Drain(excess, Push);
        toSink.Drain(excess, Push);
        return Array.ConvertAll(nodes, node => side[node]);
    }

    /// <summary>Notes the flows at the trees. Every maximum flow fills an arc that joins the two.</summary>
    private UndecidedPart Contract(int[] nodes, int nodeCount, List<(int, ExactNumber)> atTrees)
    {
        var (tails, heads, kept, count) = (new int[arcs.Count], new int[arcs.Count], new int[arcs.Count], 0);
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            graph.CancellationToken.ThrowIfCancellationRequested();
            var (tail, head, original) = (nodes[arcs.Tails[arc]], nodes[arcs.Heads[arc]], Original(2 * arc) / 2);
            var useful = (2 * original) + (head == Source || tail == Sink ? 1 : 0);
            if (tail == head || (Math.Min(tail, head) <= Sink && residuals.Exponent(useful) == int.MinValue))
            {
                continue;
            }

            if (Math.Min(tail, head) <= Sink)
            {
                atTrees.Add((arc, residuals.Flow(original)));
            }

            if (Math.Max(tail, head) > Sink || !residuals.TryFill(useful))
            {
                (tails[count], heads[count], kept[count++]) = (tail, head, original);
            }
        }

        var rest = ArcTable.OfEnds(nodeCount, count, (tails, heads));
        return new(residuals, new Incidence(rest, graph.CancellationToken), Source, Sink, kept);
    }

    private int Original(int crossing) => originals is null ? crossing : (2 * originals[crossing / 2]) + (crossing % 2);

    /// <summary>Flow into the source or out of the sink would let more than the value pass a tree.</summary>
    private bool IsUseless(int crossing) =>
        originals is not null && (arcs.End(crossing) == Source || arcs.Start(crossing) == Sink);
}
