using System.Xml.Linq;
using ElectricalFlow.Harness;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>The parts of the page that give a card to a case that failed, whether that was expected or not.</summary>
internal static class FailureSections
{
    /// <summary>One card for each group of like failures, which shows its smallest case.</summary>
    public static XElement? Failures(Evidence evidence, PageBudget budget)
    {
        var groups = FailureGroup.Of(evidence.Run?.Cases.Where(result => result.IsTrouble) ?? []);
        var cards = budget.Take(groups.Select(group => Card(evidence, group.Smallest, group)));
        return groups.Count == 0
            ? null
            : Section(
                "failures",
                "Failures",
                cards,
                LeftOut(cards.Count, groups.Count, "kinds of failure", "cases.csv")
            );
    }

    public static XElement? Findings(Evidence evidence, PageBudget budget)
    {
        var cases = evidence.Run?.Cases.Where(IsExpectedFailure).ToList() ?? [];
        var cards = budget.Take(cases.Select(result => Card(evidence, result)));
        return cases.Count == 0
            ? null
            : Section(
                "findings",
                "Expected failures",
                "Known findings about the paper, entries of the known-failures file, and cases newer than that file.",
                cards,
                LeftOut(cards.Count, cases.Count, "cases", "cases.csv")
            );
    }

    private static bool IsExpectedFailure(CaseResult result) =>
        result.Outcome is Outcome.KnownFailure or Outcome.NewerFailure
        || (
            result.Outcome == Outcome.Passed
            && result.Engines.Any(engine => engine.Violations?.Count > 0 || engine.HasErrata)
        );

    private static XElement Card(Evidence evidence, CaseResult result, FailureGroup? group = null)
    {
        var traces = evidence.TracesOf(result).ToList();
        var violations = result
            .Engines.SelectMany(engine => engine.Violations ?? [])
            .Union(traces.SelectMany(trace => trace.Violations))
            .ToList();
        var count = result.Engines.Sum(engine => engine.Checks?.Values.Sum(tally => tally.Violated) ?? 0);
        var path = evidence.InstancePath(result);
        var dimacs =
            path is not null && new FileInfo(path).Length <= NetworkFigure.LongestFile
                ? File.ReadAllText(path)
                : traces.Select(trace => trace.Run.Dimacs).FirstOrDefault();
        return Tag(
            "article",
            Tag(
                "h3",
                result.Name,
                result.Outcome == Outcome.Passed
                    ? Badge("warn", "known erratum")
                    : CaseSections.OutcomeBadge(result.Outcome)
            ),
            group is null ? null : Tag("p.sentence", group.Title),
            Facts(
                ("family", result.Family),
                ("size", $"{Spelling.Count(result.Nodes, "node")}, {Spelling.Count(result.Arcs, "arc")}"),
                ("expected", result.Expected),
                ("saved as", result.Instance),
                ("session", result.Session is null ? null : $"{result.Session}, of {result.SessionLength} instances"),
                ("about the case", result.Purpose)
            ),
            result.Message is null || result.Engines.Any(engine => engine.Failed) ? null : Tag("p", result.Message),
            result.Engines.Count == 0
                ? null
                : Grid(["engine", "verdict", "#value", "message"], result.Engines.Select(EngineRow)),
            traces.Select(trace => TraceSection.Course(trace, traces)),
            ViolationTable.Of(violations, count),
            StandardError(result.Failure?.StandardError),
            Command(result.Replay),
            NetworkFigure.Of(dimacs, undirected: false, violations),
            group?.Others is { } others ? Tag("p.hint", $"Also: {others}.") : null
        );
    }

    private static XElement? StandardError(string? text) =>
        text is null
            ? null
            : Tag(
                "details",
                new XAttribute("open", ""),
                Tag("summary", "Standard error"),
                new XElement("pre", PlainText.Lines(text))
            );

    private static XElement EngineRow(EngineResult engine)
    {
        var tone = engine.Verdict switch
        {
            Verdict.Passed => "good",
            Verdict.Skipped => "dim",
            _ => "bad",
        };
        return Tag(
            "tr",
            Tag("td.id", PlainText.Excerpt(engine.Engine, 60)),
            Tag("td", Badge(tone, Spelling.Of(engine.Verdict))),
            Tag("td.number", engine.Value),
            Tag("td", engine.Message)
        );
    }
}
