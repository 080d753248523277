using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Coupling;

namespace ElectricalFlow.Optimized;

/// <summary>What tests and tools may set for the fast engines. None of it changes a value or a cut.</summary>
internal sealed record SolveSettings
{
    public Thresholds Thresholds { get; init; } = Thresholds.Default;

    /// <summary>Memory that outlasts the solve. Without it, each solve has its own.</summary>
    public Storage? Storage { get; init; }

    /// <summary>
    /// In a traced solve, makes a second observer for each coupled path, which reports to the given counter.
    /// </summary>
    public Func<CheckCounter, ICoupledObserver>? Judge { get; init; }

    /// <summary>In a traced solve, told of all that each step computed. Copying that out is slow.</summary>
    public Action<StepRecord>? OnStep { get; init; }
}
