namespace ElectricalFlow.Optimized;

/// <summary>
/// For those who just want the answer. Combinatorial searches run first, under a budget of O(m log m) work, and
/// electrical steps take over the part in which they stall, so their quadratic cases stay fast.
/// <see cref="SolveStatistics.Path"/> says which of the two answered.
/// </summary>
public sealed class HybridSolver : MaxFlowSolver
{
    /// <inheritdoc/>
    public override string Name => "hybrid";

    internal SolveSettings Settings { get; init; } = new();

    internal override bool StopsAtCut => true;

    /// <summary>Past 44 bits, doubles could not round the capacities.</summary>
    internal override long PhaseLimit(int arcCount) => Math.Min(CapacityScaling.SummableCapacity(arcCount), 1L << 44);

    internal override PairSolver OpenPairs(ArcTable arcs)
    {
        var solver = new IncrementalSolver(FlowProblem.Of(arcs, 0, 1)) { Thresholds = Settings.Thresholds };
        return (source, sink, options, cancellationToken) =>
        {
            solver.SetTerminals(source, sink);
            return solver.MinimumCut(options, cancellationToken);
        };
    }

    internal override EngineAnswer FindMaximum(
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        using var driver = new Driver(network, options, Settings, cancellationToken);
        return Solve(network, driver, wantsFlow: true, cancellationToken);
    }

    /// <summary>The pseudoflow is read after the solve's time is taken, so the driver ends only with that.</summary>
    internal override EngineAnswer FindCut(Network network, SolveOptions options, CancellationToken cancellationToken)
    {
        var driver = new Driver(network, options, Settings, cancellationToken);
        Func<long[]>? read = null;
        try
        {
            var answer = Solve(network, driver, wantsFlow: false, cancellationToken);
            read = answer.ReadPseudoflow;
            return read is null ? answer : answer with { ReadPseudoflow = ReadAndEnd };
        }
        finally
        {
            if (read is null)
            {
                driver.Dispose();
            }
        }

        long[] ReadAndEnd()
        {
            using (driver)
            {
                return read();
            }
        }
    }

    private static EngineAnswer Solve(
        Network network,
        Driver driver,
        bool wantsFlow,
        CancellationToken cancellationToken
    )
    {
        // Each scaling phase builds on the flow of the last.
        var limit = CapacityScaling.SummableCapacity(network.ArcCount);
        var answer = CapacityScaling.Solve(
            network,
            limit,
            (phase, isOnly) => driver.Search(phase, wantsFlow || !isOnly),
            cancellationToken
        );
        return driver.Close(answer with { Statistics = answer.Statistics with { Path = driver.Path } });
    }
}
