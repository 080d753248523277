using ElectricalFlow.Harness;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>A solve by a fast engine with its checks on, none of which may fail.</summary>
internal sealed class CheckedSolve : List<TraceEvent>, ITraceSink
{
    public static MaxFlowResult Of(Network network, MaxFlowSolver solver = null) =>
        new CheckedSolve().Run(network, solver);

    public SummaryEvent Summary => (SummaryEvent)this[^1];

    public MaxFlowResult Run(Network network, MaxFlowSolver solver = null)
    {
        var result = (solver ?? Engines.Optimized.Create()).Solve(
            network,
            new SolveOptions { Trace = this, Threads = 1 }
        );
        Assert.That(result.Statistics.FinishUnits, Is.LessThanOrEqualTo(result.Value / 20));
        return result;
    }

    public void Write(TraceEvent traceEvent)
    {
        Assert.That(traceEvent, Is.Not.InstanceOf<ViolationEvent>());
        Add(traceEvent);
    }
}
