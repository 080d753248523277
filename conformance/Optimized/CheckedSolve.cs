using ElectricalFlow.Optimized;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>A solve by the optimized engine with its checks on, none of which may fail.</summary>
internal sealed class CheckedSolve : List<TraceEvent>, ITraceSink
{
    public static MaxFlowResult Of(Network network, bool longSteps = true) =>
        new CheckedSolve().Run(network, longSteps);

    public SummaryEvent Summary => (SummaryEvent)this[^1];

    public MaxFlowResult Run(Network network, bool longSteps = true)
    {
        var result = new OptimizedSolver { Settings = new() { LongSteps = longSteps } }.Solve(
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
