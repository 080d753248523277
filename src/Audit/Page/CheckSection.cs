using System.Xml.Linq;
using ElectricalFlow.Harness;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>Each check with its statement, its counts and its slack.</summary>
internal static class CheckSection
{
    private const int MostChecks = 100;

    public static XElement? Of(Evidence evidence)
    {
        // Long steps go near bounds on purpose, which would hide how much slack the paper's own steps leave.
        var totals = evidence
            .Checks()
            .GroupBy(total => (total.Check, Kind: Evidence.StepKind(total.Engine)))
            .OrderBy(check => check.Key.Kind, StringComparer.Ordinal)
            .Select(check => check.Aggregate((sum, total) => sum.Plus(total)))
            .ToList();
        return totals.Count == 0
            ? null
            : Section(
                "checks",
                "Checks",
                "Nearest is how close a value came to its bound, where 1 is the bound; slack is the rest. "
                    + "Where a statement's hypothesis did not hold, it counts under n/a and not as passed.",
                totals.Any(total => total.ExpectedViolations > 0)
                    ? "Nearest leaves out the cases on which a check is known to fail."
                    : null,
                evidence.Traces.Any(trace => trace.Summary is null)
                    ? "A cut-off trace has no tallies: only its violations are counted here."
                    : null,
                Grid(
                    ["check", "statement", "result", "#evaluated", "#n/a", "#violated", "nearest", "#slack"],
                    totals.Take(MostChecks).Select(Row)
                ),
                LeftOut(MostChecks, totals.Count, "checks", "checks.csv")
            );
    }

    private static XElement Row(CheckTotal total)
    {
        var result = total switch
        {
            _ when total.Violated > total.ExpectedViolations => Badge("bad", "violated"),
            { Violated: > 0 } => Badge("warn", "known erratum"),
            { Evaluated: > 0 } => Badge("good", "held"),
            _ => Badge("dim", "not evaluated"),
        };
        var measured = Evidence.Nearest(total) is not null;
        return Tag(
            total.Evaluated > 0 ? "tr" : "tr.dim",
            Tag("td.id", total.Check, Evidence.StepKind(total.Engine) is { } kind ? Tag("small", kind) : null),
            Tag("td.statement", Evidence.Statement(total.Check, total.Engine)),
            Tag("td", result),
            CountCell(total.Evaluated),
            CountCell(total.NotApplicable),
            CountCell(total.Violated),
            Tag(
                "td.nearest",
                measured ? Bar(total) : null,
                measured ? Real(total.Worst)
                    : total.Violated > total.ExpectedViolations ? "past a bound of 0"
                    : null
            ),
            Tag("td.number", measured ? $"{Real(100 * (1 - total.Worst))}%" : null)
        );
    }

    private static XElement Bar(CheckTotal total) =>
        Tag(
            total.Violated > total.ExpectedViolations ? "span.bar.bad" : "span.bar",
            new XAttribute("title", PlainText.Excerpt($"on {total.WorstCase}")),
            Tag(
                "span",
                new XAttribute(
                    "style",
                    $"width:{(double.IsNaN(total.Worst) ? 100 : Math.Clamp(100 * total.Worst, 0, 100)):0}%"
                )
            )
        );
}
