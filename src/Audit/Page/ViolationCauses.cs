using System.Xml.Linq;
using ElectricalFlow.Harness;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;
using static ElectricalFlow.Audit.Html;
using static ElectricalFlow.Audit.SceneFigures;

namespace ElectricalFlow.Audit;

/// <summary>Explains the first violation of each part of each check, in the order in which they happened.</summary>
internal static class ViolationCauses
{
    private const int MostParts = 20;

    public static XElement? Of(Trace trace)
    {
        var parts = trace
            .Violations.GroupBy(violation => (violation.Check, violation.Detail))
            .OrderBy(part => part.First().Step)
            .ToList();
        return parts.Count == 0
            ? null
            : Tag(
                "div.causes",
                Tag("h4", "Why it failed"),
                Tag(
                    "p.hint",
                    "A later failure often only follows from the first.",
                    trace.Scenes.Count > 0 ? $" {Key}" : null
                ),
                parts.Take(MostParts).Select((part, index) => Explain(trace, [.. part], isOpen: index == 0)),
                LeftOut(MostParts, parts.Count, "kinds of violation", "violations.csv")
            );
    }

    private static XElement Explain(Trace trace, List<ViolationEvent> all, bool isOpen)
    {
        var (first, steps) = (all[0], trace.Steps);
        var scene = trace.Scenes.Find(found => found.Check == first.Check && found.Detail == first.Detail);
        var (value, bound) = Apart(first.Value, first.Bound);
        var row = steps.RowOf(first.Step) ?? -1;
        var isStep = (first.Check, first.Detail) is ("lemma-3.7", StepSizeCheck.StepPart);
        return Tag(
            "details.cause",
            isOpen ? new XAttribute("open", "") : null,
            new XAttribute("data-violation", first.Step),
            Tag(
                "summary",
                $"Step {first.Step:N0}: {first.Check} fails{(first.Detail is null ? "" : $" on {first.Detail}")}"
            ),
            Tag(
                "p.hint",
                Evidence.Statement(first.Check, trace.Run.Engine),
                trace.Run.Constants is { } constants ? $" This run has {constants}." : null
            ),
            Tag("p", $"It is {value} against a bound of {bound}{Excess(first)}.", Later(all)),
            isStep && scene?.Before is { Norms: { } norms } before
                ? Tag("p", StepRule(trace.Run, before.Remaining, norms))
                : null,
            scene is null
                ? null
                : new[]
                {
                    Tag("p", Culprit(scene, scene.Reason ?? "is shown", first.Check == "lemma-3.7" ? 4 : 3)),
                    Quantities(
                        scene.Before,
                        ("δ", row < 0 ? null : Figure(steps.Delta[row])),
                        ("its bound", row < 0 ? null : Figure(steps.DeltaBound[row])),
                        ("‖γ‖₂ after the step", row < 0 ? null : Figure(steps.Gamma[row]))
                    ),
                    BeforeAndAfter(scene),
                }
        );
    }

    private static double Ratio(ViolationEvent violation) =>
        Math.Max(violation.Value / violation.Bound, violation.Bound / violation.Value);

    private static string Excess(ViolationEvent violation) =>
        (Ratio(violation), violation.Value > violation.Bound ? "high" : "low") switch
        {
            ( > 1 and < 2, var side) =>
                $", which is {Real(100 * Math.Abs((violation.Value / violation.Bound) - 1))}% too {side}",
            ( >= 2 and < double.PositiveInfinity, var side) => $", which is {Real(Ratio(violation))} times too {side}",
            _ => "",
        };

    private static string? Later(List<ViolationEvent> all)
    {
        var worst = all.MaxBy(Ratio)!;
        return all.Count == 1
            ? null
            : $" The trace has {Spelling.Count(all.Count, "such violation")}, up to step {all[^1].Step:N0}. "
                + $"The worst is {Real(worst.Value, 5)} against {Real(worst.Bound, 5)} at step "
                + $"{worst.Step:N0}{Excess(worst)}.";
    }

    private static string StepRule(RunEvent run, double remaining, IReadOnlyList<double> norms)
    {
        var constant = run.Constants?.Step ?? 33;
        var allowed = $"The lemma allows a step of 1/({constant}‖ρ‖₄), and ‖ρ‖₄ is {Real(norms[2], 5)}.";
        return run.Variant == "as-printed"
            ? $"{allowed} This variant takes 1/({constant}(1−α)‖ρ‖₃) as Section 4.1 prints it, and (1−α)‖ρ‖₃ has "
                + "fallen to "
                + $"{Real(remaining * norms[1], 5)}. Without the factor 1−α the step could not be too long, since "
                + "‖ρ‖₃ ≥ ‖ρ‖₄."
            : allowed;
    }
}
