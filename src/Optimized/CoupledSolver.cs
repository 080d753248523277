using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Optimized;

/// <summary>
/// Maximum flow by the paper's algorithm with long steps. After each it returns to the paper's coupling, so it needs
/// Õ(√m·log U) Laplacian solves at worst, and in practice about a hundred. Exact for all 64-bit capacities; the answer
/// does not depend on the number of threads.
/// </summary>
public sealed class CoupledSolver : MaxFlowSolver, ITraceDescribed
{
    /// <inheritdoc/>
    public override string Name => "coupled";

    /// <summary>Whether the edges that hold a step back are boosted. It is true unless set.</summary>
    public bool Boosts { get; init; } = true;

    internal SolveSettings Settings { get; init; } = new();

    RunEvent ITraceDescribed.Describe(RunEvent header) => header with { Variant = Boosts ? "improved" : "basic" };

    internal override EngineAnswer FindMaximum(
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        using var driver = new Driver(network, options, Settings, cancellationToken);
        return driver.Close(driver.SolveCoupled(network, Boosts ? Outliers.Boosted : Outliers.Heeded));
    }
}
