using ElectricalFlow.Harness.Coupling;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Checks;

namespace ElectricalFlow.Harness.LongSteps;

/// <summary>Solves under <see cref="ForcedPaths"/> with all checks on, in poisoned memory that is used again.</summary>
internal abstract class ForcedSubject(string name, params Thresholds[] paths) : StepSubject(name)
{
    /// <summary>The engine for one of the paths, whose thresholds the settings hold.</summary>
    protected abstract MaxFlowSolver Create(SolveSettings settings, CheckCounter checks);

    protected override void Compare(Network network, CheckCounter checks, CancellationToken cancellationToken)
    {
        foreach (var thresholds in paths)
        {
            using var storage = new Storage { Poisons = true, KeepsMemory = true };
            var settings = new SolveSettings
            {
                Thresholds = thresholds,
                Storage = storage,
                Judge = counter => new ReferenceJudge(counter),
            };
            var options = new SolveOptions { Threads = 1, Trace = checks };
            Create(settings, checks).Solve(network, options, cancellationToken);
            checks.AtMost(StepChecks.Memory, storage.OpenArenas, 0, "stages that outlasted the solve");
        }
    }
}

/// <summary>The optimized engine on the paths of large graphs, followed by its dense version.</summary>
internal sealed class ForcedStepSubject() : ForcedSubject("forced-steps", ForcedPaths.Steps)
{
    protected override MaxFlowSolver Create(SolveSettings settings, CheckCounter checks) =>
        new OptimizedSolver { Settings = settings with { OnStep = DenseStepSubject.Followed(checks).OnStep } };
}

/// <summary>The hybrid on the paths of large graphs, with the invariants of its searches.</summary>
internal sealed class ForcedSearchSubject()
    : ForcedSubject("forced-searches", ForcedPaths.Trees, ForcedPaths.Restarts, ForcedPaths.Handover)
{
    protected override MaxFlowSolver Create(SolveSettings settings, CheckCounter checks) =>
        new HybridSolver { Settings = settings };
}

/// <summary>
/// The coupled method on its rare paths, by itself and after a handover, before the reference's checks.
/// </summary>
internal sealed class ForcedCouplingSubject()
    : ForcedSubject("forced-coupling", ForcedPaths.Safeguard, ForcedPaths.Stalls)
{
    protected override MaxFlowSolver Create(SolveSettings settings, CheckCounter checks) =>
        settings.Thresholds == ForcedPaths.Stalls
            ? new OptimizedSolver { Settings = settings }
            : new CoupledSolver { Settings = settings };
}
