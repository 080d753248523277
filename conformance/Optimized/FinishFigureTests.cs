using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Searches;
using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>The figures say what the electrical steps and the finish really did.</summary>
[Category("Kernels")]
public class FinishFigureTests : StageFixture
{
    [Test]
    public void TheTraceHasEveryStepAndTheChecksThatApply()
    {
        var trace = new CheckedSolve();
        var statistics = trace.Run(Families.Generate("mesh", 40).Network).Statistics;
        var checks = trace.Summary.Checks;
        Assert.That(trace.OfType<ProgressEvent>().Count(), Is.EqualTo(statistics.Steps));
        Assert.That(trace.OfType<TargetEvent>().Count(), Is.EqualTo(1));
        Assert.That(checks["theorem-2.3"].Evaluated, Is.EqualTo(statistics.LaplacianSolves));
        Assert.That(
            (checks["coupling"].Evaluated, checks["coupling"].NotApplicable),
            Is.EqualTo((0L, statistics.Steps))
        );
        Assert.That(
            (trace.Summary.Fallback, trace.Summary.FinishSearches),
            Is.EqualTo(("none", statistics.FinishSearches))
        );
    }

    [Test]
    public void ASmallFlowIsNotLeftToTheFinish([Values("bundle", "nested")] string family)
    {
        var result = CheckedSolve.Of(Families.Generate(family, 60).Network);
        Assert.That(result.Value, Is.LessThan((Int128)20));
        Assert.That(result.Statistics.FinishUnits, Is.EqualTo(Int128.Zero));
    }

    [Test]
    public void TheHybridsFinishAddsTheWholeValueInTheInputsUnits()
    {
        var result = new HybridSolver().Solve(
            Networks.Of(0, 2, new(0, 1, long.MaxValue), new(1, 2, long.MaxValue - 5))
        );
        Assert.That(result.Statistics.ScalingPhases, Is.GreaterThan(1));
        Assert.That(result.Statistics.FinishUnits, Is.EqualTo(result.Value));
    }

    [Test]
    public void SearchesCountEveryVisitOfAnArc()
    {
        // One search costs 2 arcs and 4 nodes. The only excess looks at its one arc, and finds the deficit next door.
        var statistics = new HybridSolver { Settings = new() { Thresholds = new() { SmallArcs = 0 } } }
            .Solve(Networks.Of(0, 3, new(0, 1, 3), new(1, 2, 3), new(2, 3, 3)))
            .Statistics;
        Assert.That(statistics.FinishSearches, Is.EqualTo(1.0 / 6));
    }

    [Test]
    public void RepairsCountAsSearchesAlthoughTheyAddNoValue()
    {
        var network = Networks.Of(0, 5, new(0, 1, 9), new(1, 2, 9), new(2, 3, 9), new(3, 4, 1), new(4, 5, 1));
        Assert.That(Searches([1, 1, 1, 1, 1]), Is.Zero);
        Assert.That(Searches([9, 9, 9, 1, 1]), Is.GreaterThan(0.5));

        double Searches(long[] flows)
        {
            var placement = Place(network);
            WarmStart.Load(placement, flows);
            var search = new FlowSearch(placement.Graph, Context);
            new FlowRecovery(placement, search, Context).ToAnswer(search.ReadCut());
            return search.Searches;
        }
    }

    [Test]
    public void ALongFinishIsCaught([Values(10, 11)] int units)
    {
        var checks = new Violations();
        new SolveChecks(checks, Context, null, null).AfterFinish(units, allowed: 10);
        Assert.That(checks, units > 10 ? Is.EqualTo(new[] { "finish-bound" }) : Is.Empty);
    }

    private sealed class Violations : List<string>, ITraceSink
    {
        public void Write(TraceEvent traceEvent) => Add(((ViolationEvent)traceEvent).Check);
    }
}
