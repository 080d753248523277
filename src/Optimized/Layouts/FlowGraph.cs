using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Layouts;

/// <summary>An edge's capacities u⁺ and u⁻: its flow lies between −u⁻ and u⁺.</summary>
internal readonly record struct EdgeCapacity(long Forward, long Backward);

/// <summary>A layout with some capacity on every edge, on which a flow is found and rounded.</summary>
internal sealed class FlowGraph(Layout layout, Buffer<EdgeCapacity> capacities, long totalRange)
{
    public Layout Layout => layout;

    public Buffer<EdgeCapacity> Capacities => capacities;

    /// <summary>The sum of all u⁺ + u⁻.</summary>
    public long TotalRange => totalRange;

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
