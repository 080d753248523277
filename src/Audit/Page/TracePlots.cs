using System.Xml.Linq;
using ElectricalFlow.Harness;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>The plots of one trace, and of two laid over each other.</summary>
internal static class TracePlots
{
    public static XElement? Of(Trace trace)
    {
        var (steps, marks) = (trace.Steps, new Marks(trace));
        var figures = Quantity
            .Of(trace)
            .Select(quantity =>
                Figure(
                    quantity,
                    marks,
                    Curve.Of(Ink.Measured, steps, quantity.Value, marks),
                    Curve.Of(Ink.Bound, steps, quantity.Bound ?? (_ => null), marks)
                )
            );
        return steps.Count == 0
            ? null
            : Figures(
                marks,
                figures,
                (Ink.Measured, "measured at each step"),
                (Ink.Bound, trace.LeavesCoupling ? null : "the paper's bound")
            );
    }

    public static XElement Overlay((Trace Trace, string Name) first, (Trace Trace, string Name) second)
    {
        var (one, other, marks) = (first.Trace.Steps, second.Trace.Steps, new Marks(first.Trace, second.Trace));
        var shared = Quantity
            .Of(first.Trace)
            .Join(
                Quantity.Of(second.Trace),
                quantity => quantity.Title,
                quantity => quantity.Title,
                (left, right) =>
                    Figure(
                        left with
                        {
                            About = "of both",
                        },
                        marks,
                        Curve.Of(Ink.Measured, one, left.Value, marks),
                        Curve.Of(Ink.Second, other, right.Value, marks)
                    )
            );
        var difference = new Quantity("Difference", "between their energies, relative", row =>
            one.RowOf(other.Step[row] ?? 0) is { } same
                ? Math.Abs((other.Energy[row] / one.Energy[same] ?? 1) - 1)
                : null
        );
        return Figures(
            marks,
            shared.Append(Figure(difference, marks, Curve.Of(Ink.Measured, other, difference.Value, marks))),
            (Ink.Measured, first.Name),
            (Ink.Second, second.Name)
        );
    }

    private static XElement Figures(Marks marks, IEnumerable<XElement> figures, params (Ink Ink, string? Name)[] lines)
    {
        var marked = marks
            .Spans.Select(span => span.Ink)
            .Distinct()
            .Select(ink => (Ink: ink, Name: (string?)Spelling.Of(ink)));
        var legend = lines
            .Concat(marked)
            .Where(entry => entry.Name is not null)
            .Select(entry =>
                Tag(
                    "span",
                    Tag($"i.{Spelling.Of(entry.Ink)}", new XAttribute("style", $"color:{Plot.ColourOf(entry.Ink)}")),
                    entry.Name
                )
            );
        return Tag(
            "div.course",
            Data("marks", marks.Spans.Select(span => new double[] { (int)span.Ink, span.First, span.Last })),
            new XAttribute("data-colours", string.Join(' ', Enum.GetValues<Ink>().Select(Plot.ColourOf))),
            Tag("p.legend", legend),
            Tag("div.plots", figures)
        );
    }

    /// <summary>The picture stands without the script, which replaces it by one that zooms.</summary>
    private static XElement Figure(Quantity quantity, Marks marks, params Curve[] curves)
    {
        var picture = Plot.Draw(curves, marks, quantity.IsLogarithmic);
        picture?.SetAttributeValue("aria-label", $"{quantity.Title} {quantity.About}");

        // Each curve is its ink, and then a step and a value in turn.
        var rows = curves
            .Where(curve => curve.Points.Count > 0)
            .Select(curve =>
                curve
                    .Points.SelectMany(point =>
                        new[] { point.X, quantity.IsLogarithmic ? Math.Round(Math.Log10(point.Y), 7) : point.Y }
                    )
                    .Prepend((int)curve.Ink)
            );
        return Tag(
            quantity.IsLogarithmic ? "figure.logarithmic" : "figure",
            picture is null ? null : Data("curves", rows),
            Tag("figcaption", Tag("b", quantity.Title), $" {quantity.About}"),
            picture ?? Tag("p.hint", "Zero or absent at every step.")
        );
    }
}
