using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>One run of the reference, with all that it reported.</summary>
internal sealed class RecordedRun : ITraceSink
{
    public List<TraceEvent> Events { get; } = [];

    /// <summary>Null if the run stopped at a violation.</summary>
    public TargetAnswer Answer { get; private set; }

    public IEnumerable<ViolationEvent> Violations => Events.OfType<ViolationEvent>();

    public IReadOnlyDictionary<string, CheckTally> Tallies => ((SummaryEvent)Events[^1]).Checks;

    public static RecordedRun Of(ReferenceSolver solver, Network network, Int128 target)
    {
        var run = new RecordedRun();
        try
        {
            run.Answer = solver.Decide(network, target, new SolveOptions { Trace = run });
        }
        catch (CheckViolationException)
        {
            run.Answer = null;
        }

        return run;
    }

    public void Write(TraceEvent traceEvent) => Events.Add(traceEvent);
}
