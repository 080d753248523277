using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>What elimination keeps for a node. It is together so that one cache miss brings all of it.</summary>
internal struct PendingNode
{
    /// <summary>In the <see cref="FillLists"/>, the place after the node's last entry; 0 for an empty list.</summary>
    public int ListEnd;

    /// <summary>The position in the star at hand, from 1; 0 for a node that is not in it.</summary>
    public int Position;

    /// <summary>The conductance to the terminals.</summary>
    public float Grounding;
}

/// <summary>
/// What the two halves of an elimination share. Each uses its own range of the nodes.
/// </summary>
internal sealed class EliminationArrays(Layout layout, Buffer<double> conductances, Arena arena, Thresholds thresholds)
{
    public Layout Layout => layout;

    /// <summary>Null where all edges are eliminated.</summary>
    public EdgeSample? Sample { get; } =
        layout.EdgeCount > (long)thresholds.SampledDensity * layout.Size
            ? new(layout, conductances, thresholds.SampledAtNode, arena)
            : null;

    public Buffer<int> FirstEdge => Sample?.FirstEdge ?? layout.FirstEdge;

    public Buffer<int> Heads => Sample?.Heads ?? layout.Heads;

    public Buffer<double> Conductances => Sample?.Conductances ?? conductances;

    /// <summary>Each half clears its range before it eliminates.</summary>
    public Buffer<PendingNode> Nodes { get; } = arena.Allocate<PendingNode>(layout.Size);
}
