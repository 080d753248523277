using ElectricalFlow.Harness;
using ElectricalFlow.Tracing;
using Microsoft.Data.Analysis;

namespace ElectricalFlow.Audit;

/// <summary>One engine's run, as its trace tells it.</summary>
internal sealed class Trace(string name, RunEvent run)
{
    /// <summary>The most that ‖γ‖₂ may be in a well-coupled solution.</summary>
    public const double CouplingBound = 0.01;

    /// <summary>A step's size and its bound come from one formula, computed twice.</summary>
    private const double RoundOff = 1e-9;

    private readonly Dictionary<string, string> texts = [];
    private double? arcBound;

    public string Name { get; } = name;

    public RunEvent Run { get; } = run;

    public StepFrame Steps { get; } = new();

    /// <summary>The steps of the run, which are more than the rows of a trace that was thinned.</summary>
    public long StepCount => Steps.Count == 0 ? 0 : Math.Max(Steps.Count, Steps.Step[Steps.Count - 1] ?? 0);

    public List<TargetEvent> Targets { get; } = [];

    public List<BoostEvent> Boosts { get; } = [];

    public List<ViolationEvent> Violations { get; } = [];

    public List<SceneEvent> Scenes { get; } = [];

    public StuckEvent? Stuck { get; private set; }

    public SummaryEvent? Summary { get; private set; }

    /// <summary>How the end is missing, or null for a whole trace.</summary>
    public string? CutOff { get; private set; }

    /// <summary>The summary's tallies, raised where the trace itself shows more violations than they admit.</summary>
    public Dictionary<string, CheckTally> Tallies { get; private set; } = [];

    public long ViolationCount => Tallies.Values.Sum(tally => tally.Violated);

    /// <summary>The command that runs it again.</summary>
    public string? Replay { get; } =
        run.Arguments is { Count: > 0 } arguments ? ShellText.Eflow(arguments.OfType<string>()) : null;

    public bool LeavesCoupling => Evidence.LeavesCoupling(Run.Engine);

    /// <summary>
    /// Each boost with its scene, if it has one. Boosts before one step come in the order of their scenes.
    /// </summary>
    public IEnumerable<(BoostEvent Boost, SceneEvent? Scene)> BoostsWithScenes()
    {
        var scenes = Scenes
            .Where(scene => scene.Cause == SceneEvent.OfBoost)
            .GroupBy(scene => scene.Step)
            .ToDictionary(step => step.Key, step => new Queue<SceneEvent>(step));
        return Boosts.ConvertAll(boost =>
            (boost, scenes.GetValueOrDefault(boost.Step) is { Count: > 0 } queue ? queue.Dequeue() : null)
        );
    }

    public void Add(TraceEvent? traceEvent)
    {
        switch (traceEvent)
        {
            case ProgressEvent step:
                Steps.Add(step, Math.Max(1, Targets.Count), arcBound ??= step.Arcs * 11.0 / 10);
                break;
            case TargetEvent target:
                Targets.Add(target);
                arcBound = target.Arcs > 0 ? target.Arcs * 11.0 / 10 : null;
                break;
            case BoostEvent boost:
                Boosts.Add(boost);
                break;
            case ViolationEvent violation:
                Violations.Add(
                    violation with
                    {
                        Check = Shared(violation.Check)!,
                        Detail = Shared(violation.Detail),
                        ArcName = Shared(violation.ArcName),
                        Precision = Shared(violation.Precision),
                        Label = Shared(violation.Label),
                    }
                );
                break;
            case SceneEvent scene:
                Scenes.Add(scene);
                break;
            case StuckEvent stuck:
                Stuck = stuck;
                break;
            case SummaryEvent summary:
                Summary = summary;
                break;
        }
    }

    public void Finish(string? cutOff)
    {
        CutOff = cutOff;
        Tallies = Summary?.Checks.ToDictionary() ?? [];
        if (!LeavesCoupling && Steps.Count > 0)
        {
            Recheck("coupling", Steps.Gamma, _ => CouplingBound);
            Recheck("lemma-3.9", Steps.Energy, row => Steps.EnergyBound[row]);
            Recheck("invariant-4.2", Steps.Arcs, row => Steps.ArcBound[row]);
            Recheck("lemma-3.7", Steps.Delta, row => Steps.DeltaBound[row] * (1 + RoundOff));
            Recheck("gate", Steps.Congestion, row => Steps.Gate[row] * (1 + RoundOff));
        }

        foreach (var listed in Violations.GroupBy(violation => violation.Check))
        {
            // Several parts of a check can fail in one evaluation.
            var count = listed.CountBy(violation => violation.Detail ?? "").Max(part => part.Value);
            var tally = Tallies.GetValueOrDefault(listed.Key) ?? CheckTally.None;
            if (tally.Violated < count)
            {
                var worst = listed.Max(violation =>
                    Math.Max(violation.Value / violation.Bound, violation.Bound / violation.Value)
                );
                Tallies[listed.Key] = tally with
                {
                    Evaluated = Math.Max(tally.Evaluated, count),
                    Violated = count,
                    Worst = worst,
                };
            }
        }
    }

    /// <summary>
    /// An audit does not take the engine's word: a step past a bound is a violation, reported or not.
    /// </summary>
    private void Recheck(string check, DoubleDataFrameColumn values, Func<long, double?> boundAt)
    {
        if (Tallies.GetValueOrDefault(check)?.Violated > 0 || Violations.Any(violation => violation.Check == check))
        {
            return;
        }

        for (var row = 0L; row < Steps.Count; row++)
        {
            if (values[row] is { } value && boundAt(row) is { } bound && !(value <= bound))
            {
                Violations.Add(
                    new(check, Steps.Step[row] ?? 0, value, bound)
                    {
                        Detail = "found by the audit; the engine did not report it",
                    }
                );
            }
        }
    }

    /// <summary>A million violations repeat a few texts, which are kept once.</summary>
    private string? Shared(string? text) => text is null || texts.TryAdd(text, text) ? text : texts[text];
}
