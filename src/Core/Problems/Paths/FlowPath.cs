namespace ElectricalFlow;

/// <summary>One part of a decomposed flow: an amount that follows a simple path, or a cycle.</summary>
public sealed class FlowPath
{
    internal FlowPath(Int128 amount, int[] nodes, int[] arcs) => (Amount, Nodes, Arcs) = (amount, nodes, arcs);

    /// <summary>How much flows along it; always positive.</summary>
    public Int128 Amount { get; }

    /// <summary>The nodes in order. A cycle ends with the node that it starts with.</summary>
    public IReadOnlyList<int> Nodes { get; }

    /// <summary>The arc from each node to the next.</summary>
    public IReadOnlyList<int> Arcs { get; }
}
