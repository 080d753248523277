using System.Text.Json.Serialization;

namespace ElectricalFlow;

/// <summary>One part of a decomposed flow: an amount that follows a simple path, or a cycle.</summary>
[JsonConverter(typeof(FlowJsonConverter))]
public sealed class FlowPath
{
    internal FlowPath(ExactNumber amount, int[] nodes, int[] arcs) =>
        (ExactAmount, Nodes, Arcs) = (amount, nodes, arcs);

    /// <summary>How much flows along it; always positive.</summary>
    public Int128 Amount => ExactAmount.RequireWhole(nameof(ExactAmount));

    /// <summary><see cref="Amount"/>, also where it is a fraction or past 128 bits.</summary>
    public ExactNumber ExactAmount { get; }

    /// <summary>The nodes in order. A cycle ends with the node that it starts with.</summary>
    public IReadOnlyList<int> Nodes { get; }

    /// <summary>The arc from each node to the next.</summary>
    public IReadOnlyList<int> Arcs { get; }
}
