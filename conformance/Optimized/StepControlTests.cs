using System.Runtime.Intrinsics;
using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>How long a step may be, and when the path is given up.</summary>
[Category("Kernels")]
public class StepControlTests
{
    /// <summary>
    /// The first run is stopped by its budget, and the second because no step may fail to halve the gap.
    /// </summary>
    [TestCase(3, 5, 3)]
    [TestCase(60, 1, 1)]
    public void LongStepsThatGiveUpHandOverToTheCoupledMethod(int budget, int patience, int steps)
    {
        var (trace, thresholds) = (new CheckedSolve(), new Thresholds { LongStepBudget = budget, Patience = patience });
        var solver = new OptimizedSolver { Settings = new() { Thresholds = thresholds } };
        Assert.That(
            trace.Run(Families.Generate("dense", 800).Network, solver).Statistics.Fallback,
            Is.EqualTo("coupled")
        );
        Assert.That(
            trace.Skip(1).TakeWhile(entry => entry is not TargetEvent).OfType<ProgressEvent>().Count(),
            Is.EqualTo(steps)
        );
    }

    /// <summary>
    /// Two edges would overflow at 0.2425 and 0.485 of the step. Going to x clips 400x − 97 and 200x − 97 from them.
    /// </summary>
    [TestCase(0, 1000, 0.2425)]
    [TestCase(1, 1000, 0.485)]
    [TestCase(2, 1000, 1)]
    [TestCase(2, 53, 0.375)]
    [TestCase(2, 256, 0.75)]
    public void AStepClipsNoMoreEdgesAndFlowThanAllowed(int edges, double flow, double length) =>
        Assert.That(
            BlockingEdges.Longest(Half(edges, 400), Half(edges, 200), flow),
            Is.EqualTo(length).Within(1.0 / 300)
        );

    [Test]
    public void EdgesBeyondThoseThatMayBeClippedDoNotChangeTheLength([Values(0, 3, 40)] int edges)
    {
        var wanted = Enumerable.Range(100, 300).Select(amount => (double)amount).ToArray();
        new Random(edges).Shuffle(wanted);
        Assert.That(
            BlockingEdges.Longest(Half(edges, wanted[..150]), Half(edges, wanted[150..]), double.PositiveInfinity),
            Is.InRange((97.0 / (399 - edges)) - (1.0 / 256), (97.0 / (399 - edges)) + 1e-12)
        );
    }

    [TestCase(980, 0)]
    [TestCase(97.1, 0.5)]
    [TestCase(8.81, 1)]
    public void ProgressCountsTheFactorsThatTheCutHasLost(double residual, double share) =>
        Assert.That(new FinishAllowance(100).ShareDone(980, residual), Is.EqualTo(share).Within(1e-9));

    /// <summary>A histogram of edges that each have 100.</summary>
    private static BlockingEdges Half(int clippedEdges, params double[] wanted)
    {
        var half = new BlockingEdges();
        half.Clear(clippedEdges);
        Array.ForEach(wanted, amount => half.Add(Vector256.Create(1, amount, 1, 1), Vector256.Create(100.0)));
        return half;
    }
}
