using ElectricalFlow.Tracing;

namespace ElectricalFlow.Strict;

/// <summary>What an iteration did. The last three end the run.</summary>
internal enum Iteration
{
    Progressed,
    Boosted,
    Routed,
    Certified,

    /// <summary>There is nothing to boost, too much to boost, an arc with no capacity left, or no step left.</summary>
    Stalled,
}

/// <summary>What one target's run is asked, and where it reports.</summary>
/// <param name="Instance">The input, reduced.</param>
/// <param name="Target">The flow value F, in the input.</param>
/// <param name="Rules">The variant's, for the preconditioned graph.</param>
internal sealed record StrictTask(StrictInstance Instance, Int128 Target, StrictRules Rules)
{
    public SolveOptions Options { get; init; } = new();

    public IStrictWatcher? Watcher { get; init; }

    /// <summary>Steps are numbered on from those of earlier targets.</summary>
    public long EarlierSteps { get; init; }
}

/// <summary>
/// The paper's loop for one target, an iteration at a time, so that it can keep pace with another engine.
/// </summary>
internal sealed class StrictRun<T> : IDisposable
    where T : struct, IReal<T>
{
    // ‖γ‖₂ after the last progress step; NaN once the flow is past a capacity.
    private double coupling;

    public StrictRun(StrictTask task)
    {
        var start = task.Instance.Preconditioned(task.Target);
        Task = task;
        Numbers = new ArcNumbers(task.Instance);
        Step = new StrictStep<T>(Strands.Start<T>(start), task.Options.Threads);
        task.Options.Trace?.Write(
            new TargetEvent($"{task.Target}", (long)start.Size, T.Name)
            {
                Tolerance = Step.Solver.Accuracy,
                Eta = task.Rules.Variant == StrictVariant.Basic ? null : task.Rules.Eta,
            }
        );
        Watcher = task.Watcher?.Started(this);
    }

    public StrictTask Task { get; }

    public ArcNumbers Numbers { get; }

    public IStageWatcher<T>? Watcher { get; }

    public StrictStep<T> Step { get; private set; }

    /// <summary>The progress steps for this target.</summary>
    public long Steps { get; private set; }

    /// <summary>The boosting steps for this target.</summary>
    public long Boosts { get; private set; }

    /// <param name="breakTies">May exchange arcs chosen for a boost against others that are as congested.</param>
    public Iteration Iterate(Func<List<BoostChoice>, List<BoostChoice>>? breakTies = null)
    {
        var rules = Task.Rules;
        if (double.IsNaN(coupling) || Steps > rules.MostSteps)
        {
            return Iteration.Stalled;
        }

        if (Step.Current.Certifies)
        {
            return Iteration.Certified;
        }

        if (rules.MayStop(Step.Current.UnitsLeft))
        {
            return Iteration.Routed;
        }

        Step.FindDirection();
        Watcher?.Solved();
        if (!rules.MustBoost(Step))
        {
            return Progress();
        }

        var choices = BoostChoice.MostCongested(Step, rules);
        return Boost(breakTies?.Invoke(choices) ?? choices);
    }

    public void Dispose() => Step.Dispose();

    private Iteration Progress()
    {
        var wasCoupled = coupling <= 0.01;
        var before = Step.Current.Remaining.ToDouble();
        Step.Take(Task.Rules.StepSize(Step.Norms, before));
        Steps++;
        coupling = Step.Current.Coupling();
        if (Task.Options.Trace is { WantsProgress: true } trace)
        {
            var remaining = Step.Current.Remaining.ToDouble();
            var size = (long)Step.Graph.Size;
            var step = new ProgressEvent(
                Task.EarlierSteps + Steps,
                1 - remaining,
                Step.Delta.ToDouble(),
                Step.Energy,
                coupling,
                size
            )
            {
                Remaining = remaining,
                EnergyBound = wasCoupled && SupportsLemma39() ? 200.0 * size / (before * before) : null,
                DeltaBound = Task.Rules.LongestStep(Step.Norms),
            };
            trace.Write(Task.Rules.Describe(step, Step.Norms, before, size));
        }

        Watcher?.Progressed();
        return Iteration.Progressed;
    }

    /// <summary>It needs like preconditioning arcs, and F at most 3/2 of what those carry.</summary>
    private bool SupportsLemma39() =>
        !Step.Graph.PreconditioningBoosted && Step.Graph.Target.ToDouble() <= 0.75 * Step.Graph.Start.Range;

    /// <summary>Boosts these arcs, unless that would break Invariant 4.2.</summary>
    public Iteration Boost(List<BoostChoice> choices)
    {
        var (graph, norms, remaining) = (Step.Graph, Step.Norms, Step.Current.Remaining.ToDouble());
        var added = choices.Sum(choice =>
            (double)choice.Arcs * (StrictBoost<T>.PathLength(Step.Current, choice.Edge) - 1)
        );
        Watcher?.BoostPlanned(choices, added);
        if (choices.Count == 0 || !((double)(graph.Size - graph.Start.Size) + added <= (double)graph.Start.Size / 10))
        {
            return Iteration.Stalled;
        }

        var boost = new StrictBoost<T>(Step.Current, choices);
        var merged = new StrandMerging<T>(graph.Start.Range * T.Epsilon).Apply(boost.After);
        Step.Dispose();
        Step = new StrictStep<T>(merged, Task.Options.Threads);
        Boosts++;
        Task.Options.Trace?.Write(Task.Rules.Describe(Describe(graph, choices), norms, remaining, (double)graph.Size));
        Watcher?.Boosted(boost);
        return Iteration.Boosted;
    }

    private BoostEvent Describe(StrictGraph<T> before, List<BoostChoice> choices) =>
        new(Task.EarlierSteps + Steps + 1, (long)(Step.Graph.Size - before.Size), (long)Step.Graph.Size)
        {
            Boosted = [.. choices.Select(choice => Numbers.Of(choice.Place.Bundle, choice.Place.FirstCopy)).Distinct()],
            Count = choices.Sum(choice => (long)choice.Arcs),
            Preconditioning = choices
                .Where(choice => choice.Edge >= before.FirstPreconditioningEdge)
                .Sum(choice => (long)choice.Arcs),
        };
}
