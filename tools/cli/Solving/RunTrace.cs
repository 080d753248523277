using ElectricalFlow.Tracing;

namespace ElectricalFlow.Cli.Solving;

/// <summary>
/// Listens to an engine: it keeps the violations, and writes the trace if one was asked for. A problem can take several
/// solves, or none, so their summaries are added up into the one that ends the trace.
/// </summary>
internal sealed class RunTrace(TraceWriter? writer) : ITraceSink, IDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, CheckTally> checks = [];
    private TraceWriter? writer = writer;
    private long steps;

    public bool WantsProgress => writer is not null;

    public List<ViolationEvent> Violations { get; } = [];

    public IReadOnlyDictionary<string, CheckTally> Checks => checks;

    public void Write(TraceEvent traceEvent)
    {
        if (traceEvent is SummaryEvent summary)
        {
            Add(summary);
            return;
        }

        if (traceEvent is ViolationEvent violation)
        {
            Violations.Add(violation);
        }

        Append(traceEvent);
    }

    public void Finish(string? value) => Append(new SummaryEvent(checks) { Steps = steps, Value = value });

    /// <summary>May be called from another thread, to save what is buffered.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            writer?.Dispose();
            writer = null;
        }
    }

    private void Append(TraceEvent traceEvent)
    {
        lock (gate)
        {
            writer?.Write(traceEvent);
        }
    }

    private void Add(SummaryEvent summary)
    {
        steps += summary.Steps;
        foreach (var (check, tally) in summary.Checks)
        {
            checks[check] = checks.TryGetValue(check, out var earlier) ? earlier.Plus(tally) : tally;
        }
    }
}
