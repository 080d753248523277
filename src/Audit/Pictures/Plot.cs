using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ElectricalFlow.Audit;

/// <summary>Curves over the steps of a run, drawn by OxyPlot as SVG that can stand inside the page.</summary>
internal static class Plot
{
    private const int Width = 520;
    private const int Height = 210;

    private static readonly OxyColor Faint = OxyColor.Parse("#e6e9ee");
    private static readonly OxyColor Grey = OxyColor.Parse("#5b6472");

    public static string ColourOf(Ink ink) =>
        ink switch
        {
            Ink.Measured => "#2463c9",
            Ink.Bound => "#3b424d",
            Ink.Second => "#d9730d",
            Ink.Boost => "#8e4ec6",
            Ink.Erratum => "#b58100",
            _ => "#d1242f",
        };

    /// <summary>Null when no curve has a point. Marks are upright bands.</summary>
    public static XElement? Draw(Curve[] curves, Marks marks, bool logarithmic)
    {
        var points = curves.SelectMany(curve => curve.Points).ToList();
        if (points.Count == 0)
        {
            return null;
        }

        double Height(double value) => logarithmic ? Math.Log10(value) : value;
        var lastStep = Math.Max(
            2,
            points.Select(point => point.X).Concat(marks.Spans.Select(span => (double)span.Last)).Max()
        );
        var model = new PlotModel
        {
            DefaultFont = "sans-serif",
            DefaultFontSize = 11,
            TextColor = Grey,
            PlotAreaBorderColor = Faint,
            PlotMargins = new OxyThickness(52, 4, 20, 22),
            Padding = new OxyThickness(2),
        };
        model.Axes.Add(Axis(AxisPosition.Bottom, 0, lastStep * 1.02, step => step == 0 ? "step 0" : Amount(step)));
        var (low, high) = (Height(points.Min(point => point.Y)), Height(points.Max(point => point.Y)));
        var margin = Math.Max(1, Math.Max(high - low, high / 100) / 8);
        model.Axes.Add(
            logarithmic
                ? Axis(
                    AxisPosition.Left,
                    Math.Floor(low - 0.05),
                    Math.Max(high + ((high - low) / 15), Math.Floor(low) + 1.05),
                    PowerOfTen
                )
                : Axis(AxisPosition.Left, low - margin, high + margin, Amount)
        );
        foreach (var curve in curves)
        {
            var series = new LineSeries
            {
                Color = OxyColor.Parse(ColourOf(curve.Ink)),
                StrokeThickness = curve.Ink == Ink.Bound ? 1.2 : 1.8,
                Dashes = curve.Ink == Ink.Measured ? null : [4, 4],
                MarkerType = curve.Points.Count < 40 && curve.Ink != Ink.Bound ? MarkerType.Circle : MarkerType.None,
                MarkerFill = OxyColor.Parse(ColourOf(curve.Ink)),
                MarkerSize = 2,
            };
            series.Points.AddRange(
                Curve.Thin(curve.Points, Width / 2).Select(point => new DataPoint(point.X, Height(point.Y)))
            );
            model.Series.Add(series);
        }

        var pixel = lastStep / Width;
        foreach (
            var (ink, first, last) in marks.Spans.DistinctBy(span =>
                (span.Ink, (int)(span.First / pixel / 2), (int)(span.Last / pixel / 2))
            )
        )
        {
            model.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = first - pixel,
                    MaximumX = last + pixel,
                    Fill = OxyColor.FromAColor(
                        last - first > 4 * pixel ? (byte)45 : (byte)170,
                        OxyColor.Parse(ColourOf(ink))
                    ),
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
        }

        return Export(model);
    }

    private static LinearAxis Axis(AxisPosition position, double low, double high, Func<double, string> label) =>
        new()
        {
            Position = position,
            Minimum = low,
            Maximum = high,
            LabelFormatter = label,
            MinimumMajorStep = 1,
            IntervalLength = position == AxisPosition.Left ? 28 : 90,
            TickStyle = TickStyle.None,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Faint,
        };

    /// <summary>Larger numbers would not fit the margin if they were written in full.</summary>
    private static string Amount(double value) => value < 1e6 ? $"{value:N0}" : $"{value:0.###e0}";

    private static string PowerOfTen(double exponent) =>
        Math.Round(exponent) == 0
            ? "1"
            : $"10{string.Concat($"{exponent:0}".Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']))}";

    /// <summary>
    /// Every export numbers its clip paths from 1, which would clash in one page. The axes hold all points anyway.
    /// </summary>
    private static XElement Export(PlotModel model)
    {
        var svg = XElement.Parse(SvgExporter.ExportToString(model, Width, Height, isDocument: false));
        svg.Descendants().Where(element => element.Name.LocalName == "clipPath").Remove();
        svg.Descendants().Attributes("clip-path").Remove();
        svg.ReplaceAttributes(new XAttribute("viewBox", $"0 0 {Width} {Height}"), new XAttribute("role", "img"));
        return svg;
    }
}
