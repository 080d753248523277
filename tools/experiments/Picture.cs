using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ElectricalFlow.Experiments;

/// <summary>Plots side by side, as one SVG with two lines of caption.</summary>
internal static class Picture
{
    public static readonly OxyColor Plain = OxyColor.Parse("#d9730d");
    public static readonly OxyColor Boosted = OxyColor.Parse("#2463c9");
    public static readonly OxyColor Ink = OxyColor.Parse("#3b424d");

    private const int PanelHeight = 400;
    private const int CaptionHeight = 50;

    public static string Draw(PlotModel[] panels, int width, params string[] caption)
    {
        XNamespace svg = "http://www.w3.org/2000/svg";
        return new XElement(
            svg + "svg",
            new XAttribute("viewBox", $"0 0 {panels.Length * width} {PanelHeight + CaptionHeight}"),
            new XElement(
                svg + "rect",
                new XAttribute("width", "100%"),
                new XAttribute("height", "100%"),
                new XAttribute("fill", "white")
            ),
            panels.Select((panel, index) => Export(panel, index * width, width)),
            caption.Select(
                (text, line) =>
                    new XElement(
                        svg + "text",
                        new XAttribute("x", 16),
                        new XAttribute("y", PanelHeight + 16 + (18 * line)),
                        new XAttribute("style", "font:12px sans-serif;fill:#3b424d"),
                        text
                    )
            )
        ).ToString(SaveOptions.DisableFormatting);
    }

    public static PlotModel Model(string title) =>
        new()
        {
            Title = title,
            TitleFontSize = 14,
            DefaultFont = "sans-serif",
            TextColor = Ink,
            PlotAreaBorderColor = OxyColors.LightGray,
            PlotMargins = new OxyThickness(84, 4, 16, 44),
            Legends =
            {
                new Legend
                {
                    LegendPosition = LegendPosition.TopLeft,
                    LegendSymbolLength = 28,
                    LegendLineSpacing = 5,
                },
            },
        };

    public static Axis Label(Axis axis, AxisPosition position, string title)
    {
        axis.Position = position;
        axis.Title = title;
        axis.AxisTitleDistance = position == AxisPosition.Left ? 22 : 10;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#eef0f3");
        return axis;
    }

    public static LineSeries Line(string title, OxyColor colour, IEnumerable<DataPoint> points) =>
        new()
        {
            Title = title,
            Color = colour,
            ItemsSource = points.ToList(),
        };

    public static LineSeries Marked(string title, OxyColor colour, LineStyle style, IEnumerable<DataPoint> points)
    {
        var line = Line(title, colour, points);
        (line.LineStyle, line.MarkerType, line.MarkerFill) = (style, MarkerType.Circle, colour);
        return line;
    }

    /// <summary>All exports would number their clip paths from 1, and the axes hold all points anyway.</summary>
    private static XElement Export(PlotModel model, int left, int width)
    {
        var panel = XElement.Parse(SvgExporter.ExportToString(model, width, PanelHeight, isDocument: false));
        panel.Descendants().Where(element => element.Name.LocalName == "clipPath").Remove();
        panel.Descendants().Attributes("clip-path").Remove();
        panel.SetAttributeValue("x", left);
        return panel;
    }
}
