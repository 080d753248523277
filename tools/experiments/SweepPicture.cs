using OxyPlot;
using OxyPlot.Axes;
using static ElectricalFlow.Experiments.Picture;

namespace ElectricalFlow.Experiments;

/// <summary>
/// Two plots side by side: the congestion along the largest run, and the steps at each size.
/// </summary>
internal static class SweepPicture
{
    private const int PointsOfCurve = 400;

    public static string Draw(List<SweepRuns> sizes) =>
        Picture.Draw(
            [Congestion(sizes[^1]), Steps(sizes)],
            width: 500,
            $"Sweep family, η = 1/14. Two constants are ours: {SweepRuns.GateConstant} for the gate's 33, "
                + $"and {SweepRuns.HighEnergyConstant} for the high-energy constant 200·66³.",
            "The two solid lines differ only by boosting. "
                + "The paper's own ℓ₃ step still loses to Section 3 at these sizes."
        );

    private static PlotModel Congestion(SweepRuns runs)
    {
        var model = Model($"Boosts cap the congestion (m = {runs.Basic.Size:0e0})");
        var across = new LogarithmicAxis
        {
            StartPosition = 1,
            EndPosition = 0,
            StringFormat = "0e0",
        };
        model.Axes.Add(Label(across, AxisPosition.Bottom, "flow value still to route"));
        var up = new LinearAxis
        {
            Minimum = 0,
            Maximum = 1.3 * runs.Basic.Peak,
            StringFormat = "N0",
        };
        model.Axes.Add(Label(up, AxisPosition.Left, "congestion (1−α)‖ρ‖₄"));
        model.Series.Add(Line("without boosts", Plain, Peaks(runs.Basic)));
        model.Series.Add(Line("with boosts, which stops early", Boosted, Peaks(runs.FourNorm)));
        return model;
    }

    /// <summary>The most congested step of each stretch, so that the curve shows the worst case.</summary>
    private static IEnumerable<DataPoint> Peaks(SweepRun run) =>
        run
            .Steps.Chunk(1 + (run.Steps.Count / PointsOfCurve))
            .Select(stretch => stretch.MaxBy(step => step.Congestion))
            .Select(step => new DataPoint(step.UnitsLeft, step.Congestion));

    private static PlotModel Steps(List<SweepRuns> sizes)
    {
        var model = Model("Fewer steps, if the step size is kept");
        var across = new LogarithmicAxis
        {
            StringFormat = "0e0",
            MinimumPadding = 0.1,
            MaximumPadding = 0.1,
        };
        model.Axes.Add(Label(across, AxisPosition.Bottom, "arcs m"));
        var up = new LinearAxis
        {
            Minimum = 0,
            MaximumPadding = 0.6,
            StringFormat = "N0",
        };
        model.Axes.Add(Label(up, AxisPosition.Left, "progress steps"));
        void Add(string title, OxyColor colour, LineStyle style, Func<SweepRuns, int> steps) =>
            model.Series.Add(
                Marked(title, colour, style, sizes.Select(runs => new DataPoint(runs.Basic.Size, steps(runs))))
            );

        Add("with boosts, the paper's ℓ₃ step", Boosted, LineStyle.Dash, runs => runs.ThreeNorm.Steps.Count);
        Add("without boosts, to the last unit (Section 3)", Plain, LineStyle.Dash, runs => runs.Basic.Steps.Count);
        Add("without boosts, stopped early", Plain, LineStyle.Solid, runs => runs.Basic.StepsToEarlyStop);
        Add("with boosts, Section 3's ℓ₄ step", Boosted, LineStyle.Solid, runs => runs.FourNorm.Steps.Count);
        return model;
    }
}
