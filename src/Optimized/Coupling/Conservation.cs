using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Coupling;

/// <summary>
/// Conserves a flow exactly, by routing the imbalance that a solve has left over a forest of wide edges.
/// </summary>
internal static class Conservation
{
    /// <summary>
    /// Returns the energy of that routing, which bounds the square of the harm to ‖γ‖₂. If it is past the limit, the
    /// state is left as it is.
    /// </summary>
    public static double Restore(CoupledState state, double mostEnergy, SolveContext context)
    {
        using var scratch = context.Storage.Open();
        var layout = state.Layout;
        var (widths, carried) = (scratch.Allocate<byte>(layout.EdgeCount), scratch.Allocate<double>(layout.Size));
        context.Workers.Run(half => FindWidths(state, layout.Halves[half], widths));
        var links = new SpanningForest(layout, widths, scratch, context).LeavesFirst;
        state.Imbalance.AsSpan().CopyTo(carried);
        var energy = Carry(state, links, carried);
        if (energy <= mostEnergy)
        {
            Send(state, links, carried);
        }

        context.Lap(Phase.Rounding);
        return energy;
    }

    [MethodImpl(Compile.Hot)]
    private static void FindWidths(CoupledState state, LayoutHalf half, Span<byte> widths)
    {
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            widths[edge] = SpanningForest.Width(state.Edges[edge].Residual);
        }
    }

    /// <summary>Adds up what each node must pass to its parent, and returns the energy of that.</summary>
    [MethodImpl(Compile.Hot)]
    private static double Carry(CoupledState state, ReadOnlySpan<ForestLink> links, Buffer<double> carried)
    {
        var energy = 0.0;
        for (var index = 0; index < links.Length; index++)
        {
            state.Edges.Prefetch(links[Math.Min(index + 16, links.Length - 1)].Edge);
            var (node, parent, edge) = links[index];
            energy += carried[node] * carried[node] / state.Edges[edge].Conductance;
            carried[parent] += carried[node];
        }

        return energy;
    }

    [MethodImpl(Compile.Hot)]
    private static void Send(CoupledState state, ReadOnlySpan<ForestLink> links, Buffer<double> carried)
    {
        for (var index = 0; index < links.Length; index++)
        {
            state.Edges.Prefetch(links[Math.Min(index + 16, links.Length - 1)].Edge);
            var (node, parent, edge) = links[index];
            state.Edges[edge].Send(state.Layout.Precedes(node, parent) ? carried[node] : -carried[node], share: 1);
        }

        state.Imbalance.AsSpan().Clear();
    }
}
