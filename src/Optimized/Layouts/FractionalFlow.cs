using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Layouts;

/// <summary>
/// A flow within the capacities of a graph. Each edge has only its smaller residual capacity, which has more of its
/// digits after the point.
/// </summary>
internal readonly struct FractionalFlow(FlowGraph graph, Arena arena)
{
    /// <summary>û⁺, or −û⁻.</summary>
    private readonly Buffer<double> residuals = arena.Allocate<double>(graph.Layout.EdgeCount);

    public FlowGraph Graph => graph;

    /// <summary>Which of the two is smaller cannot be predicted, so there is no branch.</summary>
    [MethodImpl(Compile.Inline)]
    public void Set(int edge, double forward, double backward) =>
        residuals[edge] = Math.CopySign(double.MinNative(forward, backward), -(forward - backward));

    /// <summary>û.</summary>
    [MethodImpl(Compile.Inline)]
    public double Residual(int edge) => Math.Abs(residuals[edge]);

    /// <summary>Whether that is û⁺.</summary>
    [MethodImpl(Compile.Inline)]
    public bool IsNearerFull(int edge) => !double.IsNegative(residuals[edge]);
}
