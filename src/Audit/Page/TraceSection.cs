using System.Xml.Linq;
using ElectricalFlow.Harness;
using ElectricalFlow.Harness.Lockstep;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>A card for each trace: what ran, its plots, and its violations.</summary>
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

    /// <summary>
    /// The facts and plots. A strict trace that diverged from the reference is drawn over it, if that is among the
    /// others.
    /// </summary>
    public static XElement Course(Trace trace, IEnumerable<Trace> others)
    {
        var run = trace.Run;
        var diverged = trace.Violations.Any(violation => violation.Check == LockstepRun.Check);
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
            diverged && reference is not null
                ? Tag("div.lockstep", TracePlots.Lockstep(reference, trace))
                : TracePlots.Of(trace)
        );
    }

    private static XElement Status(Trace trace)
    {
        if (trace.ViolationCount > 0)
        {
            return Badge("bad", Spelling.Count(trace.ViolationCount, "violation"));
        }

        if (trace.CutOff is not null)
        {
            return Badge("warn", "cut off");
        }

        return trace.Tallies.Values.Any(tally => tally.Evaluated > 0)
            ? Badge("good", "no violation")
            : Badge("dim", "not checked");
    }

    private static XElement Card(Trace trace, IReadOnlyList<Trace> traces)
    {
        return Tag(
            "article",
            Tag("h3", trace.Name, Status(trace)),
            Course(trace, traces),
            ViolationTable.Of(trace.Violations, trace.ViolationCount),
            Command(trace.Replay),
            trace.ViolationCount > 0 ? NetworkFigure.Of(trace.Run.Dimacs, trace.Run.Undirected, trace.Violations) : null
        );
    }
}
