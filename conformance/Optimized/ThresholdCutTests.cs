using ElectricalFlow.Generator;
using ElectricalFlow.Optimized.PathFollowing;

namespace ElectricalFlow.Conformance;

/// <summary>The cut that tells the steps when to end.</summary>
[Category("Kernels")]
public class ThresholdCutTests : StageFixture
{
    [Test]
    public void TheChosenCutHasTheReportedResidualCapacityAndNoThresholdHasLess([Values(1, 2)] int steps)
    {
        var live = Live(Families.Generate("grid", 200).Network);
        using var path = new CentralPath(live.Graph, live.Graph.MeanRange, Context);
        for (var step = 0; step < steps; step++)
        {
            path.LongStep();
        }

        var cut = new ThresholdCut(path, Arena, Context.Workers);
        var reported = cut.Choose();
        var least = Enumerable
            .Range(1, 60)
            .Min(level => Across([.. path.Potentials.ToArray().Select(value => 61 * value >= level)]));
        Assert.That(reported, Is.EqualTo(Across(cut.SourceSide())).Within(1e-6));
        Assert.That(reported, Is.EqualTo(least).Within(1e-6));

        double Across(bool[] side) =>
            Enumerable
                .Range(0, live.Graph.Layout.EdgeCount)
                .Where(edge => side[live.Graph.Layout.Tails[edge]] != side[live.Graph.Layout.Heads[edge]])
                .Sum(edge =>
                    side[live.Graph.Layout.Tails[edge]] ? path.Residuals(edge).Forward : path.Residuals(edge).Backward
                );
    }
}
