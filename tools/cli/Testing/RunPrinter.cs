using ElectricalFlow.Harness;

namespace ElectricalFlow.Cli.Testing;

/// <summary>
/// The close of a run on standard output: the tables, or else the failures with the chief one last, and the verdict.
/// </summary>
internal static class RunPrinter
{
    private const int MostItems = 12;

    /// <summary>A network of up to this many arcs is shown in the line.</summary>
    private const int MostArcsShown = 20;

    public static void Print(RunResults results, string folder)
    {
        var groups = FailureGroup.Of(results.Cases.Where(result => result.IsTrouble));
        foreach (var table in groups.Count == 0 || results.Command == GrowthRun.Name ? SummaryTables.Of(results) : [])
        {
            Print(table);
        }

        var byOutcome = results.Cases.ToLookup(result => result.Outcome);
        List(
            "Expected violations (known errata of the paper)",
            byOutcome[Outcome.Passed].SelectMany(ExpectedViolations)
        );
        List("Skipped", results.Totals.Skips.Select(skip => Skipped(skip.Key, skip.Value, byOutcome[Outcome.Skipped])));
        List(
            "Climbs",
            results.Command == "climb" ? byOutcome[Outcome.Passed].Select(result => Climbed(result, folder)) : []
        );
        List(
            "Failures on cases newer than the known failures' edition, which do not fail the run",
            byOutcome[Outcome.NewerFailure].Select(result => new[] { $"{result.Name}: {result.Message}" })
        );
        List("Did not pass", groups.Select(group => Describe(group, folder)), endsWithFirst: true);
        if (results.GaveUpAfter is not null)
        {
            Console.WriteLine("The remaining cases did not run. With --max-timeouts 0 they would.");
        }

        var rate =
            results.Command == "fuzz"
                ? $", {results.Totals.CaseCount() / Math.Max(results.Seconds, 0.001):F0} a second"
                : "";
        var shard = results.ShardCount > 1 ? $"shard {results.Shards[0]}/{results.ShardCount}, " : "";
        Console.WriteLine(PlainText.OneLine($"Report: {Path.Combine(folder, "report.html")}"));
        Console.WriteLine($"{results.Headline} ({shard}{results.Seconds:F1} s{rate})");
    }

    private static IEnumerable<string[]> ExpectedViolations(CaseResult result) =>
        from engine in result.Engines
        where engine is { ExpectedViolation: not null, Verdict: Verdict.Passed }
        select new[] { $"{result.Name}: {engine.ExpectedViolation}" };

    /// <summary>A campaign only counts such cases, so it has no names for them.</summary>
    private static string[] Skipped(string reason, long count, IEnumerable<CaseResult> listed)
    {
        var only = listed.FirstOrDefault(result => count == 1 && result.Message == reason);
        return [$"{only?.Name ?? Spelling.Count(count, "case")}: {reason}"];
    }

    private static string[] Climbed(CaseResult result, string folder) =>
        [$"{Path.Combine(folder, result.Instance!)}: {result.Message}"];

    private static IEnumerable<string> Describe(FailureGroup group, string folder)
    {
        var result = group.Smallest;
        string? In(string? file) => file is null ? null : Path.Combine(folder, file);

        // Nodes that no arc touches are left only where their number is the cause.
        var nodes = result.Nodes > 2 * (result.Arcs + 1) ? $" among {Spelling.Count(result.Nodes, "node")}" : "";
        var size = $"{Spelling.Count(result.Arcs, "arc")}{nodes}{(result.Form is null ? "" : $", {result.Purpose}")}";
        (string Label, string? Text)[] details =
        [
            ("also:   ", group.Others),
            ("saved:  ", result.Instance is null ? null : $"{In(result.Instance)} ({size})"),
            ("arcs:   ", result.Arcs <= MostArcsShown ? InstanceText.OneLine(In(result.Instance)) : null),
            ("session:", result.Session is null ? null : $"{In(result.Session)} ({result.SessionLength} instances)"),
            ("stderr: ", In(result.ErrorFile)),
            ("replay: ", result.Replay),
        ];
        return
        [
            group.Title,
            $"  {result.Name}: {result.Message}",
            .. details.Where(line => line.Text is not null).Select(line => $"    {line.Label} {line.Text}"),
        ];
    }

    private static void List(string title, IEnumerable<IEnumerable<string>> items, bool endsWithFirst = false)
    {
        var all = items.ToList();
        if (all.Count > 0)
        {
            var more = all.Count > MostItems ? new[] { $"and {all.Count - MostItems} more, in results.json" } : [];
            var shown = all.Take(MostItems).Append(more);
            Block(title, (endsWithFirst ? shown.Reverse() : shown).SelectMany(lines => lines));
        }
    }

    private static void Print(SummaryTable table)
    {
        string[][] rows = [table.Header, .. table.Rows];
        var widths = table.Header.Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        string Cell(string text, int column) =>
            table.IsNumber(column) ? text.PadLeft(widths[column]) : text.PadRight(widths[column]);
        Block(table.Title, rows.Select(row => string.Join("  ", row.Select(Cell)).TrimEnd()));
    }

    private static void Block(string title, IEnumerable<string> lines) =>
        Console.WriteLine($"{title}\n{string.Concat(lines.Select(line => $"  {PlainText.OneLine(line)}\n"))}");
}
