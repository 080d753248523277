using System.Runtime.Intrinsics;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.PathFollowing;

namespace ElectricalFlow.Conformance;

/// <summary>How long a step may be, which kind comes next, and when the path is given up.</summary>
[Category("Kernels")]
public class StepControlTests
{
    private static readonly StepLengths Whole = new(1, 1);

    [TestCase(true, 10)]
    [TestCase(false, 200)]
    public void APathIsGivenUpWhenItsGapStopsHalving(bool longSteps, int patience)
    {
        var watch = new StepWatch(100, longSteps, Thresholds.Default);
        double[] gaps = [90, 80, 40, .. Enumerable.Repeat(20.0, 300)];
        var taken = gaps.TakeWhile(gap =>
        {
            watch.Stepped(Whole, gap);
            return !watch.GivesUp;
        });
        Assert.That(taken.Count() + 1, Is.EqualTo(3 + patience));
    }

    [TestCase(1e-6, true)]
    [TestCase(2e-6, false)]
    public void APathIsGivenUpWhenNoGapIsLeft(double gap, bool givesUp)
    {
        var watch = new StepWatch(100, longSteps: true, Thresholds.Default);
        watch.Stepped(Whole, gap);
        Assert.That(
            new[] { watch.GivesUp, new StepWatch(gap, longSteps: true, Thresholds.Default).GivesUp },
            Is.All.EqualTo(givesUp)
        );
    }

    [Test]
    public void ABlockedStepIsFollowedByOneThatCentresButNeverByTwo()
    {
        var watch = new StepWatch(100, longSteps: true, Thresholds.Default);
        StepLengths[] steps = [new(0.1, 1), new(1, 0.09), new(0.01, 0.01), new(0.09, 1), Whole];
        var centring = steps.Select(lengths =>
        {
            watch.Stepped(lengths, 100);
            return watch.MustCentre;
        });
        Assert.That(centring.ToArray(), Is.EqualTo(new[] { false, true, false, true, false }));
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
        Assert.That(PathFollower.ShareDone(980, residual, allowed: 10), Is.EqualTo(share).Within(1e-9));

    /// <summary>A histogram of edges that each have 100.</summary>
    private static BlockingEdges Half(int clippedEdges, params double[] wanted)
    {
        var half = new BlockingEdges();
        half.Clear(clippedEdges);
        Array.ForEach(wanted, amount => half.Add(Vector256.Create(1, amount, 1, 1), Vector256.Create(100.0)));
        return half;
    }
}
