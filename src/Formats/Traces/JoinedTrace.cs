using ElectricalFlow.Tracing;

namespace ElectricalFlow.Formats.Traces;

/// <summary>Makes one trace of several solves, or none: step numbers run on, and the summaries are added up.</summary>
internal sealed class JoinedTrace(ITraceSink? sink) : ITraceSink
{
    private readonly Dictionary<string, CheckTally> totals = [];
    private SummaryEvent total = new(new Dictionary<string, CheckTally>());

    public bool WantsProgress => sink?.WantsProgress ?? false;

    /// <summary>Those of all solves that have ended.</summary>
    public IReadOnlyDictionary<string, CheckTally> Tallies => totals;

    /// <summary>Those of the solve that ended last.</summary>
    public IReadOnlyDictionary<string, CheckTally> LastTallies => total.Checks;

    public string NameOf(int node) => sink?.NameOf(node) ?? $"{node + 1}";

    public void Write(TraceEvent traceEvent)
    {
        if (traceEvent is SummaryEvent summary)
        {
            Add(summary);
            return;
        }

        sink?.Write(
            traceEvent switch
            {
                ProgressEvent step => step with { Step = total.Steps + step.Step },
                BoostEvent boost => boost with { Step = total.Steps + boost.Step },
                ViolationEvent violation => violation with { Step = total.Steps + violation.Step },
                SceneEvent scene => scene with { Step = total.Steps + scene.Step },
                StuckEvent stuck => stuck with { Step = total.Steps + stuck.Step },
                _ => traceEvent,
            }
        );
    }

    public void Close(string? value = null) => sink?.Write(total with { Checks = totals, Value = value });

    private static string? Worse(string? first, string? second) =>
        Enum.GetValues<LastResort>().Select(LastResorts.Name).LastOrDefault(name => name == first || name == second);

    private void Add(SummaryEvent later)
    {
        foreach (var (check, tally) in later.Checks)
        {
            var erratum = tally.Erratum is { } worst ? worst with { Step = total.Steps + worst.Step } : null;
            totals[check] = totals.GetValueOrDefault(check, CheckTally.None).Plus(tally with { Erratum = erratum });
        }

        total = later with
        {
            Steps = total.Steps + later.Steps,
            Boosts = total.Boosts + later.Boosts ?? total.Boosts ?? later.Boosts,
            FinishSearches =
                total.FinishSearches + later.FinishSearches ?? total.FinishSearches ?? later.FinishSearches,
            Fallback = Worse(total.Fallback, later.Fallback),
        };
    }
}
