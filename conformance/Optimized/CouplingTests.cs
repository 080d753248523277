using ElectricalFlow.Generator;
using ElectricalFlow.Harness;
using ElectricalFlow.Harness.Coupling;
using ElectricalFlow.Harness.LongSteps;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>The coupled method beside the reference.</summary>
[Category("Kernels")]
public class CouplingTests
{
    /// <summary>
    /// The paper's path has two copies of the edge and a tail, which adds Φ²/(β−2) to their resistance.
    /// </summary>
    [Test]
    public void AWeightBoostIsThePapersBoostWithoutItsTail([Values(-97.5, -20, 0, 0.5, 60, 99)] double flow)
    {
        var edge = new CoupledEdge(100 - flow, 100 + flow, 1, 1);
        var graph = new Graph<Float64>
        {
            NodeCount = 2,
            Source = 0,
            Sink = 1,
            Tails = [0],
            Heads = [1],
            Forward = [100.0],
            Backward = [100.0],
            Target = 100.0,
            LargestCapacity = 200,
            InitialArcCount = 1,
            FirstPreconditioningArc = 1,
        };
        var step = new Boost<Float64>().Run(1, new State<Float64>(graph, [flow], [0.0, edge.Slope], 1.0), [0]);
        var (path, weighted) = (step.Paths.Single(), edge.Boosted(2));
        var tail = edge.Slope * edge.Slope / (path.Length - 2);
        Assert.That(
            weighted.Slope,
            Is.EqualTo(path.Arcs.Sum(arc => step.After.Barrier(arc).Slope.ToDouble())).Within(1e-12)
        );
        Assert.That(
            (1 / weighted.Conductance) + tail,
            Is.EqualTo(path.Arcs.Sum(arc => step.After.Barrier(arc).Resistance.ToDouble())).Within(1e-12)
        );
        Assert.That(weighted.Arcs, Is.InRange(2 - 1e-12, path.Length));
    }

    [Test]
    public void TheSecantCouplesAnEdgeInOneMove(
        [Values(-1e6, -0.3, 0, 2, 1e9)] double stretch,
        [Values(1, 7)] double weight
    )
    {
        var edge = new CoupledEdge(0.25, 11.75, weight, 2);
        edge.Send(edge.SecantConductance(stretch) * (stretch - edge.Slope), share: 1);
        Assert.That(edge.SquaredViolation(stretch), Is.LessThan(1e-10));
    }

    [Test]
    public void WithNoLongStepsItKeepsLockstepWithTheReference()
    {
        var network = Networks.Of(0, 2, new Arc(0, 1, 2), new Arc(1, 2, 1));
        var result = new CoupledLockstepSubject().Examine(network, CancellationToken.None);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Passed), result.Message);
        Assert.That(result.Checks[StepChecks.CoupledLockstep].Evaluated, Is.GreaterThan(500));
    }

    /// <summary>A round's gain is measured against the least cut, which is not the source's here.</summary>
    [Test]
    public void TheLockstepHoldsWhereTheFirstCutIsPoor()
    {
        var network = Networks.Of(0, 3, new Arc(0, 1, 900, 900), new Arc(1, 2, 5, 5), new Arc(2, 3, 900, 900));
        var result = new CoupledLockstepSubject().Examine(network, CancellationToken.None);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Passed), result.Message);
    }

    [Test]
    public void TheReferenceJudgesEveryRoundAndBoost()
    {
        var trace = new CheckedSolve();
        var counts = trace
            .Run(Families.Generate("ak", 400).Network, Judged(new() { BoostedCongestion = 1 }))
            .Statistics;
        var checks = trace.Summary.Checks;
        Assert.That(counts.Boosts, Is.Positive.And.EqualTo(trace.OfType<BoostEvent>().Count()));
        Assert.That(
            new[] { checks["coupling"].Evaluated, checks["invariant-4.2"].Evaluated },
            Is.All.EqualTo(1 + counts.Steps + counts.Boosts)
        );
        Assert.That(
            new[] { checks["lemma-3.9"].Evaluated, checks["step-bound"].Evaluated },
            Is.All.EqualTo(counts.Steps)
        );
    }

    /// <summary>With one fixing step allowed some long steps are discarded, and with none all are.</summary>
    [Test]
    public void TheSafeguardKeepsTheInvariants([Values(0, 1)] int fixes)
    {
        var counts = CheckedSolve
            .Of(Families.Generate("matching", 12).Network, Judged(new() { MostFixes = fixes }))
            .Statistics;
        Assert.That(counts.ShortSteps, fixes == 0 ? Is.EqualTo(counts.Steps) : Is.LessThan(counts.Steps));
        Assert.That(counts.ShortSteps, Is.Positive);
        Assert.That(counts.Fallback, Is.EqualTo("none"));
    }

    /// <summary>
    /// Its last solve leaves over a hundred units beside an edge of 2³¹, which are no part of the flow's value.
    /// </summary>
    [Test]
    public void TheSafeguardHoldsBesideVeryWideEdges()
    {
        Arc[] narrow = [new(2, 4, 1), new(0, 2, 1), new(4, 1, 1), new(2, 4, 97), new(1, 3, 1)];
        var network = Networks.Of(0, 3, [.. narrow, new(4, 3, 267_469_893), new(0, 4, 2_139_759_149)]);
        var counts = CheckedSolve.Of(network, Judged(new() { MostFixes = 0 })).Statistics;
        Assert.That(counts.Fallback, Is.EqualTo("none"));
    }

    /// <summary>Two copies have the residual capacity 1, and three one-sided arcs have 2.</summary>
    [Test]
    public void TheCongestionOfABoostedEdgeIsThatOfItsPath() =>
        Assert.That(new CoupledEdge(2, 1, 5, 2).FourthPowers(4), Is.EqualTo((2 * 256) + (3 * 16)));

    private static CoupledSolver Judged(Thresholds thresholds) =>
        new()
        {
            Settings = new() { Thresholds = thresholds, Judge = counter => new ReferenceJudge(counter) },
        };
}
