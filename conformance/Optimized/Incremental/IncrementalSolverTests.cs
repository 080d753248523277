using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

public class IncrementalSolverTests
{
    private static Network Picture => field ??= Families.Generate("segmentation", 40_000, 1, null).Network;

    [Test]
    public void AChangeCostsLittleAndLeavesEarlierResultsAlone()
    {
        var solver = new IncrementalSolver(Picture);
        var (first, fresh) = (solver.MinimumCut(), new HybridSolver().MinimumCut(Picture));
        var arc = fresh.CutArcs.First(arc => Picture.Capacities[arc] > 0);
        solver.SetCapacity(arc, 0, 5);
        var second = solver.MinimumCut();
        Assert.That(second.Value, Is.EqualTo(fresh.Value - Picture.Capacities[arc]));
        Assert.That(second.Statistics.FinishSearches, Is.LessThan(0.01));
        solver.Load(Networks.Of(0, 1, new Arc(0, 1, 3)));
        Assert.That(solver.Solve().Flows, Is.EqualTo([3L]));
        Assert.That(first.SourceSide.SequenceEqual(fresh.SourceSide) && first.CutArcs.SequenceEqual(fresh.CutArcs));
    }

    [Test]
    public void AWarmSolveForOtherTerminalsAllocatesLessThanAByteAnArc([Values] bool withFlows)
    {
        var roads = Families.Generate("road", 50_000, 1, null).Network;
        var (solver, before) = (new IncrementalSolver(roads), 0L);
        for (var pair = 0; pair < 40; pair++)
        {
            before = pair == 20 ? GC.GetAllocatedBytesForCurrentThread() : before;
            solver.SetTerminals(100 + (pair % 20 * 301), 9000 - (pair % 20 * 97));
            _ = withFlows ? solver.Solve().Value : solver.MinimumCut().Value;
        }

        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before) / 20, Is.LessThan(roads.ArcCount));
    }

    [Test]
    public void ACancelledSolveLeavesTheSolverUsable()
    {
        using var source = new CancellationTokenSource();
        var (solver, options) = (
            new IncrementalSolver(Picture),
            new SolveOptions { Progress = new ProgressListener(_ => source.Cancel()) }
        );
        Assert.Throws<OperationCanceledException>(() => solver.MinimumCut(options, source.Token));
        Assert.That(solver.Solve().Value, Is.EqualTo(new HybridSolver().Solve(Picture).Value));
    }

    [Test]
    public void BadCallsChangeNothing()
    {
        var solver = new IncrementalSolver(Networks.Of(0, 2, new(0, 1, 3), new(1, 2, 4)));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.SetCapacity(2, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.SetCapacity(0, 1, -1));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.SetCapacity(0, -0.5));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.SetTerminals(1, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.SetTerminals(0, 3));
        Assert.Throws<ArgumentException>(() => solver.Load(new FlowProblem()));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.Solve().IsOnSourceSide(3));
        Assert.That(solver.Solve().Value, Is.EqualTo((Int128)3));
    }

    [Test]
    public void AmountsMayBecomeFractionsAndInfinite()
    {
        var solver = new IncrementalSolver(Networks.Of(0, 2, new(0, 1, 3), new(1, 2, 4)));
        solver.SetCapacity(1, 0.1);
        Assert.That(solver.MinimumCut().ExactValue, Is.EqualTo((ExactNumber)0.1));
        Assert.Throws<InvalidOperationException>(() => solver.Solve());
        solver.SetCapacity(0, double.PositiveInfinity);
        solver.SetCapacity(1, ExactNumber.Infinity);
        Assert.That(() => solver.MinimumCut(), Throws.InvalidOperationException.With.Message.Contains("infinite"));
        solver.SetCapacity(0, 7);
        Assert.That(solver.MinimumCut().Value, Is.EqualTo((Int128)7));
    }

    [Test]
    public void ArcsComeFromSpansWholeOrNotAtAll()
    {
        var (builder, problem) = (new NetworkBuilder(), new FlowProblem());
        builder.AddArc(0, 1, 9);
        Assert.That(builder.AddArcs([1, 3], [2, 2], [5, 0], [0, 4]), Is.EqualTo(1));
        Assert.Throws<ArgumentException>(() => builder.AddArcs([0], [1, 2], [1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.AddArcs([0, 0], [1, 9], [1, -1]));
        Assert.That(builder.Build(0, 3).Arcs, Is.EqualTo(new Arc[] { new(0, 1, 9), new(1, 2, 5), new(3, 2, 0, 4) }));
        Assert.That(new HybridSolver().Solve(builder.Build(0, 3)).CutArcs, Is.EqualTo([2]));
        Assert.Throws<ArgumentOutOfRangeException>(() => problem.AddArcs([0, 0], [1, 1], [1, double.NaN]));
        Assert.That(problem.AddArcs([0, 2], [1, 1], [double.PositiveInfinity, 0], [0, 0.25]), Is.Zero);
        problem.AddSource(0);
        problem.AddSink(2);
        Assert.That(problem.MinimumCut(new HybridSolver()).ExactValue, Is.EqualTo((ExactNumber)0.25));
    }
}
