using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>One run of the reference, with all that it reported.</summary>
internal sealed class CapturedRun : ITraceSink
{
    public List<TraceEvent> Events { get; } = [];

    /// <summary>Null if the run stopped at a violation.</summary>
    public TargetAnswer Answer { get; private set; }

    public IEnumerable<ViolationEvent> Violations => Events.OfType<ViolationEvent>();

    public IReadOnlyDictionary<string, CheckTally> Tallies => ((SummaryEvent)Events[^1]).Checks;

    /// <summary>The checks that were violated or showed their erratum, with commas between; null for none.</summary>
    public string Failed =>
        string.Join(
            ',',
            Tallies.Where(pair => pair.Value is { Violated: > 0 } or { Erratum: not null }).Select(pair => pair.Key)
        )
            is [_, ..] checks
            ? checks
            : null;

    public static CapturedRun Of(ReferenceSolver solver, Network network, Int128 target)
    {
        var run = new CapturedRun();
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
