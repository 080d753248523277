namespace ElectricalFlow;

/// <summary>
/// The nodes that have joined a terminal, each by a wide arc from one that joined before. Later phases take flow from
/// them as if they were the terminal, and at the end those arcs, which can carry all of it, make that true.
/// </summary>
internal sealed class DecidedNodes
{
    private readonly IResiduals residuals;
    private readonly ArcTable graph;
    private readonly (int Source, int Sink) terminals;

    /// <summary>The crossings into them, in order.</summary>
    private readonly List<int> tree = [];

    public DecidedNodes(IResiduals residuals, ArcTable graph, int source, int sink)
    {
        (this.residuals, this.graph, terminals, Sides) = (residuals, graph, (source, sink), new sbyte[graph.NodeCount]);
        (Sides[source], Sides[sink]) = (1, -1);
    }

    /// <summary>1 for the source's side, −1 for the sink's, and 0 for a node that is not decided.</summary>
    public sbyte[] Sides { get; }

    private ExactSums Excess => field ??= new(graph.NodeCount);

    public void Join(int crossing)
    {
        Sides[graph.End(crossing)] = Sides[graph.Start(crossing)];
        tree.Add(crossing);
    }

    /// <summary>A phase has sent flow from one node to another. It conserves that at the undecided ones.</summary>
    public void Moved(int from, int to, ExactNumber amount)
    {
        Receive(from, -amount);
        Receive(to, amount);
    }

    public bool TryFill(int crossing)
    {
        var added = residuals.TryFill(crossing);
        if (added is { IsZero: false } amount)
        {
            Moved(graph.Start(crossing), graph.End(crossing), amount);
        }

        return added is not null;
    }

    public void Drain()
    {
        for (var position = tree.Count - 1; position >= 0; position--)
        {
            var crossing = tree[position];
            if (Excess[graph.End(crossing)] is { IsZero: false } amount)
            {
                residuals.Push(crossing / 2, crossing % 2 == 0 ? -amount : amount);
                Receive(graph.Start(crossing), amount);
            }
        }
    }

    private void Receive(int node, ExactNumber amount)
    {
        if (Sides[node] != 0 && node != terminals.Source && node != terminals.Sink)
        {
            Excess.Add(node, amount);
        }
    }
}
