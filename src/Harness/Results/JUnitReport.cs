using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace ElectricalFlow.Harness;

/// <summary>junit.xml, as CI systems read it: a suite for each family and a test for each case.</summary>
internal static class JUnitReport
{
    public static void Write(Stream stream, RunResults results)
    {
        var listed = results.Cases.ToLookup(result => result.Family);
        var suites = results
            .Totals.Families.Select(family =>
                Group("testsuite", family.Key, [.. Tests(family.Key, family.Value.Values.Sum(), listed[family.Key])])
            )
            .ToList();
        if (!results.Complete || results.MissingShards.Count > 0)
        {
            suites.Add(
                Group(
                    "testsuite",
                    "run",
                    [Test("run", "the whole run", 0, Note("error", "incomplete", results.Headline))]
                )
            );
        }

        using var writer = XmlWriter.Create(
            stream,
            new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) }
        );

        // Jenkins' schema allows this count on a suite, but not on the root.
        var root = Group("testsuites", $"eflow {results.Command}", suites);
        root.SetAttributeValue("skipped", null);
        root.Save(writer);
    }

    private static IEnumerable<XElement> Tests(string family, long count, IEnumerable<CaseResult> listed)
    {
        foreach (var result in listed)
        {
            count--;
            var engines = result.Engines.Select(engine =>
                $"{engine.Engine}: {Spelling.Of(engine.Verdict)} {engine.Message ?? engine.Value}"
            );
            var cause = result.Cause is null ? null : $"likely cause: {result.Cause}";
            var details = string.Join('\n', engines.Append(cause).Append(result.Replay).OfType<string>());
            var kind = result.Engines.FirstOrDefault(engine => engine.Failed) is { } failed
                ? Spelling.Of(failed.Verdict)
                : Spelling.Of(result.Outcome);
            var note = result.Outcome switch
            {
                Outcome.Passed => null,
                Outcome.Failed or Outcome.UnexpectedPass => Note("failure", kind, result.Message),
                Outcome.NoVerdict or Outcome.BadInput => Note("error", kind, result.Message),
                Outcome.KnownFailure => Note("skipped", null, $"known failure: {result.Message}"),
                Outcome.NewerFailure => Note("skipped", null, $"fails, but is of a newer edition: {result.Message}"),
                _ => Note("skipped", null, result.Message),
            };
            note?.Add(PlainText.Lines(details));
            yield return Test(
                family,
                result.Name,
                result.Engines.Sum(engine => engine.Seconds),
                note,
                new XElement("system-out", PlainText.Lines(details)),
                result.Failure?.StandardError is { } error ? new XElement("system-err", PlainText.Lines(error)) : null
            );
        }

        // A campaign keeps only the count of its passing cases. The name stays the same, so that CI can follow the
        // test.
        if (count > 0)
        {
            yield return Test(
                family,
                "generated cases",
                0,
                new XElement("system-out", $"{Spelling.Count(count, "case")} without a failure")
            );
        }
    }

    private static string Time(double seconds) => FormattableString.Invariant($"{seconds:F3}");

    private static XElement Test(string family, string name, double seconds, params XElement?[] content) =>
        new(
            "testcase",
            new XAttribute("classname", PlainText.Lines(family)),
            new XAttribute("name", PlainText.Lines(name)),
            new XAttribute("time", Time(seconds)),
            content
        );

    private static XElement Note(string element, string? type, string? message) =>
        new(
            element,
            type is null ? null : new XAttribute("type", type),
            new XAttribute("message", PlainText.Lines(message ?? ""))
        );

    private static XElement Group(string element, string name, List<XElement> content)
    {
        var group = new XElement(element, new XAttribute("name", PlainText.Lines(name)), content);
        var counts = new[]
        {
            ("tests", "testcase"),
            ("failures", "failure"),
            ("errors", "error"),
            ("skipped", "skipped"),
        };
        foreach (var (attribute, counted) in counts)
        {
            group.SetAttributeValue(attribute, group.Descendants(counted).Count());
        }

        group.SetAttributeValue(
            "time",
            Time(group.Descendants("testcase").Sum(test => (double)test.Attribute("time")!))
        );
        return group;
    }
}
