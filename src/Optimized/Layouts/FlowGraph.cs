using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Layouts;

/// <summary>An edge's capacities u⁺ and u⁻: its flow lies between −u⁻ and u⁺. One of them may be negative.</summary>
internal readonly record struct EdgeCapacity(long Forward, long Backward)
{
    public long Range => Forward + Backward;

    /// <summary>No flow on the edge, and no change of it, is larger.</summary>
    public long Extent => Math.Abs(Forward) + Math.Abs(Backward);
}

/// <summary>A layout with some capacity on every edge, on which a flow is found and rounded.</summary>
internal sealed class FlowGraph(Layout layout, Buffer<EdgeCapacity> capacities, long totalRange)
{
    public Layout Layout => layout;

    public Buffer<EdgeCapacity> Capacities => capacities;

    /// <summary>The sum of all extents.</summary>
    public long TotalRange => totalRange;

    /// <summary>How much more every cut has here than in the network that this stands for.</summary>
    public long CutOffset { get; init; }

    public double MeanRange => (double)totalRange / Math.Max(1, layout.EdgeCount);

    /// <summary>The capacity that leaves a set of the layout's nodes.</summary>
    [MethodImpl(Compile.Hot)]
    public long CutCapacity(bool[] side)
    {
        ReadOnlySpan<int> tails = layout.Tails;
        ReadOnlySpan<int> heads = layout.Heads;
        var capacity = 0L;
        for (var edge = 0; edge < tails.Length; edge++)
        {
            var leaves = side[tails[edge]];
            if (leaves != side[heads[edge]])
            {
                capacity += leaves ? capacities[edge].Forward : capacities[edge].Backward;
            }
        }

        return capacity;
    }
}
