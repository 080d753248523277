using System.Xml.Linq;
using ElectricalFlow.Harness;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>
/// The plot of <c>eflow growth</c>: time against size on logarithmic axes, where an exponent is a slope.
/// </summary>
internal static class GrowthSection
{
    public const string FileName = "growth.svg";

    private const int Width = 900;
    private const int Height = 480;

    private static readonly OxyColor Faint = OxyColor.Parse("#e6e9ee");
    private static readonly string[] Colours = ["#2463c9", "#d9730d", "#17743a", "#c11f2a", "#8e4ec6", "#3b424d"];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Triangle, MarkerType.Square];

    public static XElement? Of(RunResults? run) =>
        Draw(run) is { } plot
            ? Section(
                "growth",
                "Growth",
                "Each line is one family that grows in size, with its exponent: 1 is linear time and 2 is "
                    + "quadratic. The time to start "
                    + "the solver is left out, as are times too short to tell from it. "
                    + "A dashed line is the earlier run of a family that became far slower.",
                Tag("article", plot)
            )
            : null;

    /// <summary>Null for a run of another command.</summary>
    public static XElement? Draw(RunResults? run)
    {
        var measured = run?.Cases.Where(result => result.Growth is { Points: [{ Capacity: null }, ..] }).ToList() ?? [];
        if (measured.Count == 0)
        {
            return null;
        }

        var model = new PlotModel
        {
            DefaultFont = "sans-serif",
            Background = OxyColors.White,
            PlotAreaBorderColor = Faint,
            Padding = new OxyThickness(8, 8, 40, 8),
        };
        model.Axes.Add(Axis(AxisPosition.Bottom, "arcs"));
        model.Axes.Add(Axis(AxisPosition.Left, "seconds"));
        model.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendLineSpacing = 6 });
        foreach (var (index, result) in measured.Index())
        {
            var line = Line(result.Growth!, index);
            line.Title = $"{PlainText.Excerpt(result.Family, 30)}: {GrowthTable.Exponent(result.Growth)}";
            model.Series.Add(line);
            if (result is { Outcome: Outcome.Failed, Growth.Earlier: { } earlier })
            {
                var before = Line(earlier, index);
                before.LineStyle = LineStyle.Dash;
                model.Series.Add(before);
            }
        }

        var svg = XElement.Parse(SvgExporter.ExportToString(model, Width, Height, isDocument: false));

        // The exporter guesses the width of text too low, and would clip the legend.
        svg.Descendants().Attributes("clip-path").Remove();
        svg.ReplaceAttributes(new XAttribute("viewBox", $"0 0 {Width} {Height}"), new XAttribute("role", "img"));
        return svg;
    }

    private static LineSeries Line(GrowthCurve curve, int index)
    {
        var colour = OxyColor.Parse(Colours[index % Colours.Length]);
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = 1.6,
            MarkerType = Markers[index / Colours.Length % Markers.Length],
            MarkerFill = colour,
        };
        line.Points.AddRange(
            curve.Points.Where(curve.StandsOut).Select(point => new DataPoint(point.Arcs, curve.NetSeconds(point)))
        );
        return line;
    }

    private static LogarithmicAxis Axis(AxisPosition position, string title) =>
        new()
        {
            Position = position,
            Title = title,
            StringFormat = "#,0.###",
            MinimumPadding = 0.03,
            MaximumPadding = 0.03,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Faint,
            TickStyle = TickStyle.None,
            AxisTitleDistance = 14,
            IntervalLength = 110,
        };
}
