namespace ElectricalFlow;

/// <summary>A simple path that follows what is left of a flow, and takes amounts off it.</summary>
internal sealed class FlowWalk
{
    private readonly ArcTable table;
    private readonly IReadOnlyList<ExactNumber> flows;
    private readonly Adjacency exits;
    private readonly int[] positions;

    /// <summary>How many of each node's exits are done with.</summary>
    private readonly int[] passed;

    /// <summary>Starts with the given amount left on each arc, in the direction of its flow.</summary>
    public FlowWalk(ArcTable table, IReadOnlyList<ExactNumber> flows, Func<int, ExactNumber> amountOn)
    {
        (this.table, this.flows) = (table, flows);
        Left = [.. Enumerable.Range(0, table.Count).Select(amountOn)];
        exits = table.AlongFlow(flows, arc => Left[arc] > 0);
        passed = new int[table.NodeCount];
        positions = [.. Enumerable.Repeat(Adjacency.None, table.NodeCount)];
    }

    public ExactNumber[] Left { get; }

    public List<int> Nodes { get; } = [];

    /// <summary>Arc i leaves node i. After <see cref="Follow"/> finds a cycle, the last arc closes it.</summary>
    public List<int> Arcs { get; } = [];

    public void Start(int node)
    {
        KeepNodes(0);
        positions[node] = 0;
        Nodes.Add(node);
    }

    /// <summary>An arc out of the last node with something left on it, or <see cref="Adjacency.None"/>.</summary>
    public int NextArc()
    {
        foreach (var (crossing, _) in exits.Exits(Nodes[^1])[passed[Nodes[^1]]..])
        {
            if (Left[crossing / 2] != 0)
            {
                return crossing / 2;
            }

            SkipArc();
        }

        return Adjacency.None;
    }

    /// <summary>Never offers the arc that <see cref="NextArc"/> gave again.</summary>
    public void SkipArc() => passed[Nodes[^1]]++;

    /// <summary>
    /// Returns the position at which the arc closes a cycle, or <see cref="Adjacency.None"/> if it reaches a new node.
    /// </summary>
    public int Follow(int arc)
    {
        var node = table.Direction(arc, flows[arc]).To;
        Arcs.Add(arc);
        if (positions[node] != Adjacency.None)
        {
            return positions[node];
        }

        positions[node] = Nodes.Count;
        Nodes.Add(node);
        return Adjacency.None;
    }

    /// <summary>The least that is left on the arcs from this position on.</summary>
    public ExactNumber Bottleneck(int position)
    {
        var least = ExactNumber.Infinity;
        for (; position < Arcs.Count; position++)
        {
            least = ExactNumber.Min(least, Left[Arcs[position]]);
        }

        return least;
    }

    /// <summary>
    /// Takes the amount off the arcs from this position on, and backs up to the first that is then empty.
    /// </summary>
    public void Take(int position, ExactNumber amount)
    {
        var kept = Nodes.Count;
        for (; position < Arcs.Count; position++)
        {
            if ((Left[Arcs[position]] -= amount) == 0)
            {
                kept = Math.Min(kept, position + 1);
            }
        }

        KeepNodes(kept);
    }

    public void KeepNodes(int count)
    {
        while (Nodes.Count > count)
        {
            positions[Nodes[^1]] = Adjacency.None;
            Nodes.RemoveAt(Nodes.Count - 1);
        }

        var arcCount = Math.Max(count - 1, 0);
        Arcs.RemoveRange(arcCount, Arcs.Count - arcCount);
    }
}
