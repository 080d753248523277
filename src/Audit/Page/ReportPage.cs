using System.Xml.Linq;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;
using ElectricalFlow.Reference.Checks;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>report.html: one file with nothing to fetch, which its script only makes easier to explore.</summary>
internal static class ReportPage
{
    public const string FileName = "report.html";

    public static void Write(Evidence evidence, string folder)
    {
        var verdict = AuditVerdict.Of(evidence);
        var budget = new PageBudget();
        if (GrowthSection.Draw(evidence.Run) is { } plot)
        {
            AtomicFile.WriteText(Path.Combine(folder, GrowthSection.FileName), $"{plot}\n");
        }

        List<XElement> sections =
        [
            .. new[]
            {
                FailureSections.Failures(evidence, budget),
                GrowthSection.Of(evidence.Run),
                TraceSection.Of(evidence.Traces, budget),
                TraceSection.Comparison(evidence.Traces),
                CheckSection.Of(evidence),
                FailureSections.Findings(evidence, budget),
                CaseSections.Totals(evidence.Run),
                CaseSections.AllCases(evidence.Run),
            }.OfType<XElement>(),
        ];
        var links = sections.Select(section =>
            Tag("a", new XAttribute("href", $"#{section.Attribute("id")?.Value}"), section.Element("h2")?.Value)
        );
        var body = Tag("body", Banner(evidence, verdict), Tag("nav", links), Tag("main", sections));
        AtomicFile.WriteText(
            Path.Combine(folder, FileName),
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Tag("title", $"{verdict.Word} · ElectricalFlow report")}
            {PageAssets.Head(hasScript: body.Descendants().Attributes("data-marks").Any())}
            </head>
            {body.ToString(SaveOptions.DisableFormatting)}
            </html>

            """
        );
    }

    private static XElement Banner(Evidence evidence, AuditVerdict verdict)
    {
        var (run, traces) = (evidence.Run, evidence.Traces);
        var evaluated = evidence
            .Checks()
            .Where(total => total.Evaluated > 0)
            .Select(total => total.Check)
            .Intersect(CheckCatalog.All.Select(check => check.Id))
            .Count();
        var tone = verdict.Word switch
        {
            "PASS" => "good",
            "FAIL" => "bad",
            _ => "warn",
        };
        return Tag(
            $"header.{tone}",
            new XAttribute("id", "verdict"),
            Tag("h1", verdict.Word),
            Tag("p.sentence", verdict.Sentence),
            verdict.Notes.Select(note => Tag("p.note", note)),
            Facts(
                (
                    "ElectricalFlow report on",
                    run is null ? Spelling.Count(traces.Count, "trace") : $"eflow {run.Command}"
                ),
                ("cases", run is null ? null : $"{run.Totals.CaseCount():N0}"),
                ("checks evaluated", evaluated == 0 ? null : $"{evaluated} of {CheckCatalog.All.Count}"),
                ("shards", run is { ShardCount: > 1 } ? $"{run.Shards.Count} of {run.ShardCount}" : null),
                ("time", run is null ? null : $"{run.Seconds:N1} s"),
                ("version", run?.Version ?? traces.Select(trace => trace.Run.Version).FirstOrDefault())
            ),
            Command(run is { Arguments.Count: > 0 } ? ShellText.Eflow(run.Arguments) : null)
        );
    }
}
