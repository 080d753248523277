using System.Xml.Linq;
using ElectricalFlow.Harness;
using ElectricalFlow.Harness.Lockstep;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>A card for each trace: what ran, its plots, and the causes of its violations and boosts.</summary>
internal static class TraceSection
{
    public static XElement? Of(IReadOnlyList<Trace> traces, PageBudget budget)
    {
        var cards = budget.Take(
            traces.OrderBy(trace => trace.ViolationCount == 0).Select(trace => Card(trace, traces))
        );
        return traces.Count == 0
            ? null
            : Section("traces", "Traces", cards, LeftOut(cards.Count, traces.Count, "traces", "traces.csv"));
    }

    /// <summary>Of more than two traces, the reader chooses which to lay over which.</summary>
    public static XElement? Comparison(IReadOnlyList<Trace> traces) =>
        traces is [{ Steps.Count: > 0 } first, { Steps.Count: > 0 } second] && !traces.Any(Diverged)
            ? Section(
                "comparison",
                "Comparison",
                Tag("article", TracePlots.Overlay((first, first.Name), (second, second.Name)))
            )
            : null;

    /// <summary>
    /// The facts and plots. A strict trace that diverged from the reference is drawn over it, if that is among the
    /// others.
    /// </summary>
    public static XElement Course(Trace trace, IEnumerable<Trace> others, XElement? player = null)
    {
        var run = trace.Run;
        var reference = others.FirstOrDefault(other =>
            other.Run.Engine == Engines.Reference.Name && other != trace && other.Run.Hash == run.Hash
        );
        var precisions = string.Join(", ", trace.Targets.Select(target => target.Precision).Distinct().Take(4));
        return Tag(
            "div",
            Facts(
                ("instance", run.Instance),
                ("engine", run.Variant is null ? run.Engine : $"{run.Engine}, {run.Variant}"),
                (
                    "size",
                    run.Arcs > 0 ? $"{Spelling.Count(run.Nodes, "node")}, {Spelling.Count(run.Arcs, "arc")}" : null
                ),
                ("η", trace.Targets.FirstOrDefault()?.Eta is { } eta ? Real(eta) : null),
                ("constants", run.Constants?.ToString()),
                ("amounts count units of", run.Unit),
                ("target", run.Target),
                (
                    trace.LeavesCoupling ? "phases" : "targets tried",
                    trace.Targets.Count > 1 ? $"{trace.Targets.Count:N0}" : null
                ),
                ("steps", $"{trace.StepCount:N0}"),
                ("steps in the trace", trace.Steps.Count < trace.StepCount ? $"{trace.Steps.Count:N0}" : null),
                ("boosts", trace.LeavesCoupling ? null : $"{trace.Boosts.Count:N0}"),
                ("arithmetic", precisions == "" ? null : precisions),
                ("value", trace.Summary?.Value)
            ),
            trace.CutOff is null ? null : Tag("p.note", $"This trace is cut off: {trace.CutOff}."),
            ViolationCauses.Of(trace),
            BoostCauses.Of(trace),
            Diverged(trace) && reference is not null
                ? Tag("div.lockstep", TracePlots.Overlay((reference, "reference"), (trace, "strict")))
                : TracePlots.Of(trace),
            player
        );
    }

    private static bool Diverged(Trace trace) =>
        trace.Violations.Any(violation => violation.Check == LockstepRun.Check);

    private static XElement Status(Trace trace)
    {
        if (trace.ViolationCount > 0)
        {
            return Badge("bad", Spelling.Count(trace.ViolationCount, "violation"));
        }

        if (trace.CutOff is not null || trace.Stuck is not null)
        {
            return Badge("warn", trace.Stuck is null ? "cut off" : "stuck");
        }

        return trace.Tallies.Values.Any(tally => tally.Evaluated > 0)
            ? Badge("good", "no violation")
            : Badge("dim", "not checked");
    }

    private static XElement Card(Trace trace, IReadOnlyList<Trace> traces)
    {
        return Tag(
            "article.trace",
            Tag("h3", Tag("span", trace.Name), Status(trace)),
            Course(trace, traces, Player.Of(trace)),
            ViolationTable.Of(trace.Violations, trace.ViolationCount),
            Command(trace.Replay),
            trace.ViolationCount > 0 && trace.Scenes.Count == 0
                ? NetworkFigure.Of(trace.Run.Dimacs, trace.Run.Undirected, trace.Violations)
                : null
        );
    }
}
