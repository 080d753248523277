using ElectricalFlow.Harness.Coupling;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Checks;

namespace ElectricalFlow.Harness.LongSteps;

/// <summary>
/// Thresholds under which a small network takes the paths of a large one, and the runs that use them.
/// </summary>
internal static class ForcedPaths
{
    /// <summary>Tables that overflow, capacities that need widening, and searches in two halves.</summary>
    public static Thresholds Graphs { get; } =
        new()
        {
            RecentEdges = 4,
            PairingBlock = 3,
            NarrowBits = 2,
            ParallelArcs = 1,
            ArcsBetweenHalves = 1,
        };

    /// <summary>Sampled edges and predictors, growing buffers, hubs, and the loops for long rows.</summary>
    public static Thresholds Steps { get; } =
        Graphs with
        {
            HubDegree = -20,
            SweepStretch = 2,
            SampledDensity = 0,
            SampledAtNode = 3,
            EntriesPerEdge = 0,
            FillBlocksPerNode = 0,
            LongColumn = 0,
            LongRow = 1,
            RunEdges = 4,
            SampledPredictorEdges = 60,
            PredictorStride = 3,
        };

    /// <summary>Adoptions that resume in their row, and that free their orphans.</summary>
    public static Thresholds Trees { get; } = Graphs with { ShortRow = 1, LongAdoption = 4 };

    /// <summary>Trees that give up at once, and a pseudoflow that keeps starting again.</summary>
    public static Thresholds Restarts { get; } =
        new()
        {
            TreeSearches = 0,
            WindowSearches = 0.25,
            PlainSearches = 0,
        };

    /// <summary>Searches that give up, and then fixed nodes, many phases and a finish by pseudoflow.</summary>
    public static Thresholds Handover { get; } =
        Restarts with
        {
            SearchesPerBit = 0,
            FixingArcs = 0,
            PhaseCapacity = 1 << 16,
        };

    /// <summary>Long steps that give up, and the coupled method behind them.</summary>
    public static Thresholds Stalls { get; } = Steps with { LongStepBudget = 1, HandoverClippedEdges = 0.1 };

    /// <summary>Many boosts, rounds that are discarded for the paper's step, and cuts by sorting.</summary>
    public static Thresholds Safeguard { get; } = Steps with { BoostedCongestion = 0.3, MostFixes = 3, CutLevels = 1 };

    /// <summary>Solves with all checks on, in poisoned memory that is used again.</summary>
    public static void Solve(Action<SolveSettings, SolveOptions> solve, SolveSettings settings, CheckCounter checks)
    {
        using var storage = new Storage { Poisons = true, KeepsMemory = true };
        solve(
            settings with
            {
                Storage = storage,
                Judge = counter => new ReferenceJudge(counter),
            },
            new SolveOptions { Threads = 1, Trace = checks }
        );
        checks.AtMost(StepChecks.Memory, storage.OpenArenas, 0, "stages that outlasted the solve");
    }
}

/// <summary>The optimized engine on the paths of large graphs, followed by its dense version.</summary>
internal sealed class ForcedStepSubject() : StepSubject("forced-steps")
{
    protected override void Compare(Network network, CheckCounter checks, CancellationToken cancellationToken) =>
        ForcedPaths.Solve(
            (settings, options) =>
                new OptimizedSolver { Settings = settings }.Solve(network, options, cancellationToken),
            DenseStepSubject.Followed(checks) with
            {
                Thresholds = ForcedPaths.Steps,
            },
            checks
        );
}

/// <summary>The hybrid on the paths of large graphs, with the invariants of its searches.</summary>
internal sealed class ForcedSearchSubject() : StepSubject("forced-searches")
{
    protected override void Compare(Network network, CheckCounter checks, CancellationToken cancellationToken)
    {
        foreach (var thresholds in new[] { ForcedPaths.Trees, ForcedPaths.Restarts, ForcedPaths.Handover })
        {
            ForcedPaths.Solve(
                (settings, options) =>
                    new HybridSolver { Settings = settings }.Solve(network, options, cancellationToken),
                new SolveSettings { Thresholds = thresholds },
                checks
            );
        }
    }
}

/// <summary>
/// The coupled method on its rare paths, by itself and after a handover, before the reference's checks.
/// </summary>
internal sealed class ForcedCouplingSubject() : StepSubject("forced-coupling")
{
    protected override void Compare(Network network, CheckCounter checks, CancellationToken cancellationToken)
    {
        ForcedPaths.Solve(
            (settings, options) => new CoupledSolver { Settings = settings }.Solve(network, options, cancellationToken),
            new SolveSettings { Thresholds = ForcedPaths.Safeguard },
            checks
        );
        ForcedPaths.Solve(
            (settings, options) =>
                new OptimizedSolver { Settings = settings }.Solve(network, options, cancellationToken),
            new SolveSettings { Thresholds = ForcedPaths.Stalls },
            checks
        );
    }
}
