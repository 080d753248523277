using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.PathFollowing;

namespace ElectricalFlow.Conformance;

/// <summary>The cut that tells the steps when to end.</summary>
[Category("Kernels")]
public class ThresholdCutTests
{
    [Test]
    public void TheChosenCutHasTheReportedResidualCapacityAndNoThresholdHasLess([Values(1, 2)] int steps)
    {
        var live = Graphs.Live(Families.Generate("grid", 200).Network);
        var path = new CentralPath(live, Graphs.OneThread, new SolveContext(new SolveOptions(), default));
        path.Start(live.MeanRange);
        for (var step = 0; step < steps; step++)
        {
            path.LongStep();
        }

        var cut = new ThresholdCut(live.Layout, path, Graphs.OneThread);
        var reported = cut.Choose();
        var least = Enumerable
            .Range(1, 60)
            .Min(level => Across([.. path.Potentials.Select(value => 61 * value >= level)]));
        Assert.That(reported, Is.EqualTo(Across(cut.SourceSide())).Within(1e-6));
        Assert.That(reported, Is.EqualTo(least).Within(1e-6));

        double Across(bool[] side) =>
            Enumerable
                .Range(0, live.Layout.EdgeCount)
                .Where(edge => side[live.Layout.Tails[edge]] != side[live.Layout.Heads[edge]])
                .Sum(edge =>
                    side[live.Layout.Tails[edge]] ? path.Residuals(edge).Forward : path.Residuals(edge).Backward
                );
    }
}
