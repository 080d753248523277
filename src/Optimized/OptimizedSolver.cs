namespace ElectricalFlow.Optimized;

/// <summary>
/// Maximum flow by electrical flows, with the long steps of an interior-point method. They bring the flow to within √m
/// units of the maximum, for m arcs, and to within 5% of it. An exact solver adds the rest. Exact for all 64-bit
/// capacities; the answer does not depend on the number of threads.
/// </summary>
public sealed class OptimizedSolver : MaxFlowSolver
{
    /// <inheritdoc/>
    public override string Name => "optimized";

    internal SolveSettings Settings { get; init; } = new();

    internal override EngineAnswer FindMaximum(
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        using var driver = new Driver(network, options, Settings, cancellationToken);
        return driver.Close(driver.SolveElectrically(network));
    }
}
