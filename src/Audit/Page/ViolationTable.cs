using System.Xml.Linq;
using ElectricalFlow.Tracing;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>Where each violation happened, and by how much.</summary>
internal static class ViolationTable
{
    private const int MostOfOnePart = 5;
    private const int MostRows = 100;

    public static XElement? Of(IReadOnlyList<ViolationEvent> violations, long count)
    {
        // A check that fails at every step must not hide another that fails once.
        var shown = violations
            .GroupBy(violation => (violation.Check, violation.Detail))
            .SelectMany(part => part.Take(MostOfOnePart))
            .Take(MostRows)
            .ToList();
        return shown.Count == 0
            ? null
            : Tag(
                "div.violations",
                Grid(
                    ["violated check", "#step", "arc", "#value", "#bound", "precision", "label", "detail"],
                    shown.Select(Row)
                ),
                count > shown.Count
                    ? Tag(
                        "p.hint",
                        $"These are the first of each kind, of {count:N0} in all. "
                            + "eflow audit lists all that were recorded in violations.csv."
                    )
                    : null
            );
    }

    private static XElement Row(ViolationEvent violation)
    {
        var (value, bound) = Apart(violation.Value, violation.Bound);
        return Tag(
            "tr",
            Tag("td.id", violation.Check),
            Tag("td.number", $"{violation.Step:N0}"),
            Tag(
                "td",
                violation.ArcName is { } name ? $"{violation.Arc}, {name}"
                    : $"{violation.Arc}" is [_, ..] arc ? arc
                    : "–"
            ),
            Tag("td.number", value),
            Tag("td.number", bound),
            Tag("td.id", violation.Precision ?? "–"),
            Tag("td", violation.Label is { } label ? Badge(label == "confirmed" ? "bad" : "warn", label) : "–"),
            Tag("td", violation.Detail)
        );
    }
}
