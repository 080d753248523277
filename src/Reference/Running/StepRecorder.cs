using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference;

/// <summary>
/// Turns steps into events, counts and progress reports, and is where a run notices that it is cancelled.
/// </summary>
internal sealed class StepRecorder(SolveOptions options, IStepObserver? observer, CancellationToken cancellationToken)
{
    private double fraction;

    /// <summary>The progress steps of all targets so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Those of the earlier targets: in a trace, step numbers run on.</summary>
    public long EarlierSteps { get; private set; }

    public long LaplacianSolves { get; private set; }

    public long Boosts { get; private set; }

    public ITraceSink? Trace => options.Trace;

    public void Started<T>(Int128 target, Graph<T> graph, RunParameters parameters)
        where T : struct, IReal<T>
    {
        cancellationToken.ThrowIfCancellationRequested();
        EarlierSteps = Steps;
        options.Trace?.Write(
            new TargetEvent($"{target}", graph.Size, T.Name)
            {
                Tolerance = Tolerance.For(graph).Relative,
                Eta = parameters.Variant == PaperVariant.Basic ? null : parameters.Eta,
            }
        );
    }

    public void Progressed<T>(ProgressStep<T> step, StepFigures figures, GateReading gate)
        where T : struct, IReal<T>
    {
        Steps++;
        LaplacianSolves += 2;
        var (graph, remaining) = (step.After.Graph, step.After.Remaining);
        if (options.Trace is { WantsProgress: true } trace)
        {
            trace.Write(
                gate.Describe(
                    new ProgressEvent(
                        Steps,
                        (1.0 - remaining).ToDouble(),
                        step.Augmentation.Delta.ToDouble(),
                        figures.Energy,
                        figures.Gamma,
                        graph.Size
                    )
                    {
                        Remaining = remaining.ToDouble(),
                        EnergyBound = figures.EnergyBound,
                        DeltaBound = figures.DeltaBound,
                    }
                )
            );
        }

        if (options.Progress is { } progress)
        {
            // The units left fall geometrically. How many targets there will be is not known, so the estimate only
            // rises.
            fraction = Math.Max(
                fraction,
                Math.Min(1, -Math.Log(remaining.ToDouble()) / Math.Log(graph.Target.ToDouble()))
            );
            progress.Report(new SolveProgress(Steps, fraction));
        }

        observer?.Progressed(step);
        cancellationToken.ThrowIfCancellationRequested();
    }

    public void Boosted<T>(BoostStep<T> step, GateReading gate)
        where T : struct, IReal<T>
    {
        LaplacianSolves++;
        Boosts++;
        var (before, after) = (step.Before.Graph, step.After.Graph);
        options.Trace?.Write(
            gate.Describe(
                new BoostEvent(Steps + 1, after.Size - before.Size, after.Size)
                {
                    Boosted = [.. step.Paths.Select(path => (long)path.Replaced)],
                    Count = step.Paths.Count,
                    Preconditioning = step.Paths.Count(path => before.IsPreconditioning(path.Arcs[0])),
                }
            )
        );
        observer?.Boosted(step);
        cancellationToken.ThrowIfCancellationRequested();
    }
}
