using System.Xml.Linq;
using ElectricalFlow.Harness;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>The plots of one trace, and of two that should be the same.</summary>
internal static class TracePlots
{
    public static XElement? Of(Trace trace)
    {
        var steps = trace.Steps;
        var marks = Marks(trace);
        var paper = !trace.LeavesCoupling;
        Curve Measured(Microsoft.Data.Analysis.DoubleDataFrameColumn values) => Curve.Of(Ink.Measured, steps, values);
        Curve Bound(Func<long, double?> bound) => Curve.Of(Ink.Bound, steps, row => paper ? bound(row) : null);

        // Our engines state the bound where it applies. Another's trace gets Lemma 3.9's, with α as it was before the
        // step.
        var stated =
            Engines.Named(trace.Run.Engine) is { FollowsPaper: true } || steps.EnergyBound.NullCount < steps.Count;
        var energyBound = Bound(row =>
            stated
                ? steps.EnergyBound[row]
                : 200 * steps.Arcs[row] / Math.Pow(steps.Remaining[row] + steps.Delta[row] ?? 0, 2)
        );
        return steps.Count == 0
            ? null
            : Figures(
                Legend(marks, (Ink.Measured, "measured at each step"), (Ink.Bound, paper ? "the paper's bound" : null)),
                Figure(
                    "Coupling ‖γ‖₂",
                    paper ? "against 1/100" : "",
                    [Measured(steps.Gamma), Bound(_ => Trace.CouplingBound)],
                    marks
                ),
                Figure("Energy", paper ? "against 200m/(1−α)²" : "", [Measured(steps.Energy), energyBound], marks),
                Figure(
                    "Arcs",
                    paper ? "against 1.1m" : "",
                    [Measured(steps.Arcs), Bound(row => steps.ArcBound[row])],
                    marks,
                    logarithmic: false
                ),
                Figure("1−α", "the share still to route", [Measured(steps.Remaining)], marks)
            );
    }

    public static XElement Lockstep(Trace reference, Trace strict)
    {
        var marks = Marks(strict);
        Curve[] Both(Func<StepFrame, Microsoft.Data.Analysis.DoubleDataFrameColumn> column) =>
            [
                Curve.Of(Ink.Measured, reference.Steps, column(reference.Steps)),
                Curve.Of(Ink.Second, strict.Steps, column(strict.Steps)),
            ];
        var difference = Curve.Of(Ink.Measured, strict.Steps, row =>
            row < reference.Steps.Count
                ? Math.Abs((strict.Steps.Energy[row] / reference.Steps.Energy[row] ?? 1) - 1)
                : null
        );
        return Figures(
            Legend(marks, (Ink.Measured, "reference"), (Ink.Second, "strict")),
            Figure("1−α", "both engines", Both(steps => steps.Remaining), marks),
            Figure("Step size δ", "both engines", Both(steps => steps.Delta), marks),
            Figure("Energy", "both engines", Both(steps => steps.Energy), marks),
            Figure("Difference", "between their energies, relative", [difference], marks)
        );
    }

    private static List<(Ink Ink, long Step)> Marks(Trace trace) =>
        [
            .. trace.Boosts.Select(boost => (Ink.Boost, boost.Step)).Where(mark => mark.Step >= 0),
            .. trace.Violations.Select(violation => (Ink.Violation, violation.Step)).Where(mark => mark.Step >= 0),
        ];

    private static XElement Figures(XElement legend, params XElement[] figures) =>
        Tag("div", legend, Tag("div.plots", figures));

    private static XElement Figure(
        string title,
        string subtitle,
        Curve[] curves,
        List<(Ink, long)> marks,
        bool logarithmic = true
    )
    {
        var picture = Plot.Draw(curves, marks, logarithmic);
        picture?.SetAttributeValue("aria-label", $"{title} {subtitle}");
        return Tag(
            "figure",
            Tag("figcaption", Tag("b", title), $" {subtitle}"),
            picture ?? Tag("p.hint", "Zero or absent at every step.")
        );
    }

    private static XElement Legend(List<(Ink Ink, long Step)> marks, params (Ink Ink, string? Name)[] lines)
    {
        var marked = marks
            .Select(mark => mark.Ink)
            .Distinct()
            .Select(ink => (Ink: ink, Name: (string?)Spelling.Of(ink)));
        return Tag(
            "p.legend",
            lines
                .Concat(marked)
                .Where(entry => entry.Name is not null)
                .Select(entry =>
                    Tag(
                        "span",
                        Tag(
                            $"i.{Spelling.Of(entry.Ink)}",
                            new XAttribute("style", $"color:{Plot.ColourOf(entry.Ink)}")
                        ),
                        entry.Name
                    )
                )
        );
    }
}
