using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ElectricalFlow.Bench;

/// <summary>Time against size on logarithmic axes: the panel's geometric mean, and AK.</summary>
internal static class TimePlot
{
    private static readonly string[] Colours = ["#0072B2", "#009E73", "#D55E00", "#CC79A7", "#666666"];

    public static string Draw(IReadOnlyList<Comparison> rows)
    {
        var model = new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "Arial",
            TitleFontSize = 14,
            Title = "Solve time: the panel's geometric mean, and AK",
            Subtitle = "A cross: time ran out, so the true time is higher",
            Padding = new OxyThickness(12),
        };
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.RightTop,
                LegendLineSpacing = 8,
                LegendSymbolLength = 36,
                LegendPadding = 40,
            }
        );
        model.Axes.Add(Axis(AxisPosition.Bottom, "arcs", "N0"));
        model.Axes.Add(Axis(AxisPosition.Left, "seconds", "0.###"));
        foreach (var (name, colour) in rows[0].Runs.Keys.Zip(Colours.Select(OxyColor.Parse)))
        {
            Add(model, name, "panel", colour, LineStyle.Solid, rows.Where(Report.InPanel));
            Add(model, name, "AK", colour, LineStyle.Dash, rows.Where(row => row.Family == "ak"));
        }

        return SvgExporter.ExportToString(model, 960, 520, isDocument: true);
    }

    private static LogarithmicAxis Axis(AxisPosition position, string title, string format) =>
        new()
        {
            Position = position,
            Title = title,

            // Labels at 1, 2 and 5 times a power of ten leave room for each other.
            LabelFormatter = value =>
                value.ToString("E0", null)[0] is '1' or '2' or '5' ? value.ToString(format, null) : "",
            MajorGridlineStyle = LineStyle.Dot,
            MinimumPadding = 0.06,
            MaximumPadding = 0.06,
        };

    private static void Add(
        PlotModel model,
        string name,
        string group,
        OxyColor colour,
        LineStyle style,
        IEnumerable<Comparison> rows
    )
    {
        var line = new LineSeries
        {
            // The exporter only estimates the width of text, so a longer entry would run off the page.
            Title = $"{name.Replace("boykov-kolmogorov", "BK", StringComparison.Ordinal)}, {group}",
            Color = colour,
            LineStyle = style,
            MarkerType = MarkerType.Circle,
            MarkerFill = colour,
        };
        var cutOff = new ScatterSeries
        {
            MarkerType = MarkerType.Cross,
            MarkerStroke = colour,
            MarkerSize = 7,
            MarkerStrokeThickness = 2,
        };
        foreach (var size in rows.GroupBy(row => row.Size, row => row.Runs[name]))
        {
            var seconds = Report.GeometricMean(size.Select(run => run.Seconds));
            line.Points.Add(new DataPoint(size.Key, seconds));
            if (size.Any(run => run.Value is null))
            {
                cutOff.Points.Add(new ScatterPoint(size.Key, seconds));
            }
        }

        if (line.Points.Count > 0)
        {
            model.Series.Add(line);
            model.Series.Add(cutOff);
        }
    }
}
