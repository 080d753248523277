using ElectricalFlow.Tracing;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>Tallies the checks of one solve, and writes their violations to the trace.</summary>
internal sealed class CheckCounter(ITraceSink sink) : ITraceSink
{
    private readonly Dictionary<string, CheckTally> tallies = [];

    public IReadOnlyDictionary<string, CheckTally> Tallies => tallies;

    /// <summary>The step that a violation would belong to.</summary>
    public long Step { get; set; }

    /// <summary>Whether the current phase has the input's nodes. A contracted one has numbers of its own.</summary>
    public bool HasInputNodes { get; set; } = true;

    public bool WantsProgress => sink.WantsProgress;

    public string NameOf(int node) => HasInputNodes ? sink.NameOf(node) : $"#{node + 1}";

    public void NotApplicable(string check) => Count(check, new CheckTally(0, 0, 0, NotApplicable: 1));

    /// <summary>Requires that the value be within its bound. A NaN is not.</summary>
    public void AtMost(string check, double value, double bound, string detail, int? arc = null)
    {
        var holds = value <= bound;
        Count(check, new CheckTally(1, holds ? 0 : 1, value <= 0 ? 0 : value / bound));
        if (!holds)
        {
            sink.Write(
                new ViolationEvent(check, Step, value, bound)
                {
                    Detail = detail,
                    Arc = arc,
                    Precision = "double",
                }
            );
        }
    }

    /// <summary>Takes over the violations, scenes and tallies of another trace.</summary>
    public void Write(TraceEvent traceEvent)
    {
        if (traceEvent is ViolationEvent violation)
        {
            sink.Write(violation with { Step = Math.Max(violation.Step, Step) });
        }

        if (traceEvent is SceneEvent)
        {
            sink.Write(traceEvent);
        }

        foreach (var (check, tally) in (traceEvent as SummaryEvent)?.Checks.ToList() ?? [])
        {
            Count(check, tally);
        }
    }

    private void Count(string check, CheckTally tally) =>
        tallies[check] = tallies.GetValueOrDefault(check, CheckTally.None).Plus(tally);
}
