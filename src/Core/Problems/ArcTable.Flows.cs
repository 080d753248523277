namespace ElectricalFlow;

// What follows from a flow on each arc.
internal sealed partial class ArcTable
{
    /// <summary>The ends of an arc in the order in which this flow passes them.</summary>
    public (int From, int To) Direction(int arc, ExactNumber flow) =>
        flow.Sign >= 0 ? (Tails[arc], Heads[arc]) : (Heads[arc], Tails[arc]);

    public ExactNumber[] NetInflows(IReadOnlyList<ExactNumber> flows, CancellationToken cancellationToken = default)
    {
        var inflows = new ExactSums(NodeCount);
        for (var arc = 0; arc < Count; arc++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            inflows.Move(Tails[arc], Heads[arc], flows[arc]);
        }

        return inflows.Totals();
    }

    public ExactNumber NetInflow(IReadOnlyList<ExactNumber> flows, int node) =>
        Enumerable
            .Range(0, Count)
            .Where(arc => (Heads[arc] == node) != (Tails[arc] == node))
            .Select(arc => Heads[arc] == node ? flows[arc] : -flows[arc])
            .Sum();

    /// <summary>The chosen arcs, each by the node that its flow leaves.</summary>
    public Adjacency AlongFlow(IReadOnlyList<ExactNumber> flows, Func<int, bool> isChosen)
    {
        var isOpen = new bool[2 * Count];
        for (var arc = 0; arc < Count; arc++)
        {
            isOpen[(2 * arc) + (flows[arc].Sign < 0 ? 1 : 0)] = isChosen(arc);
        }

        return ByNode(isOpen);
    }

    /// <summary>What each arc can still take in each direction, beyond these flows.</summary>
    public ArcTable Residual(IReadOnlyList<ExactNumber> flows, CancellationToken cancellationToken)
    {
        var residual = new ArcTable(NodeCount);
        residual.Reserve(Count);
        for (var arc = 0; arc < Count; arc++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            residual.Add(Tails[arc], Heads[arc], Capacities[arc] - flows[arc], flows[arc] - Least(arc));
        }

        return residual;
    }
}
