namespace ElectricalFlow.Harness;

/// <summary>A table of text. The columns from FirstNumber up to, but without, AfterNumbers are aligned to the right.</summary>
internal sealed record SummaryTable(string Title, string[] Header, IReadOnlyList<string[]> Rows, int FirstNumber, int AfterNumbers)
{
    public bool IsNumber(int column) => column >= FirstNumber && column < AfterNumbers;
}

/// <summary>The closing tables of a run, for the terminal and for Markdown.</summary>
internal static class SummaryTables
{
    public static IEnumerable<SummaryTable> Of(RunTotals totals) =>
        new[] { Families(totals), Engines(totals), Agreement(totals), Checks(totals) }.Where(table => table.Rows.Count > 0);

    private static SummaryTable Families(RunTotals totals)
    {
        var outcomes = Enum.GetValues<Outcome>().Where(outcome => outcome <= Outcome.Skipped || totals.Count(outcome) > 0).ToList();
        var rows = totals.Families.Select(family => Row(family.Key, [family.Value.Values.Sum(), .. Cells(family.Value, outcomes)]));
        return new("Cases by family", ["family", "cases", .. outcomes.Select(Words.Of)], [.. rows], 1, int.MaxValue);
    }

    private static SummaryTable Engines(RunTotals totals)
    {
        var verdicts = totals.Engines.Values.SelectMany(counts => counts.Keys).Union([Verdict.Passed, Verdict.Skipped]).Order().ToList();
        var rows = totals.Engines.Select(engine => Row(
            engine.Key,
            [engine.Value.Values.Sum() - engine.Value.GetValueOrDefault(Verdict.Skipped), .. Cells(engine.Value, verdicts)]));
        return new("Verdicts by engine", ["engine", "ran", .. verdicts.Select(Words.Of)], [.. rows], 1, int.MaxValue);
    }

    private static SummaryTable Agreement(RunTotals totals)
    {
        var pairs = totals.Agreement.ToDictionary(pair => (pair.First, pair.Second), pair => $"{pair.Agreed}/{pair.Compared}");
        var columns = pairs.Keys.Select(pair => pair.Second).Distinct().Order().ToList();
        var rows = pairs.Keys.Select(pair => pair.First).Distinct()
            .Select(first => (string[])[first, .. columns.Select(second => pairs.GetValueOrDefault((first, second), ""))]);
        return new("Agreement: same value / cases that both answered", ["engine", .. columns], [.. rows], 1, int.MaxValue);
    }

    private static SummaryTable Checks(RunTotals totals)
    {
        var byCheck = totals.Checks.GroupBy(total => total.Check).Select(group => group.Aggregate((sum, total) => sum.Plus(total))).ToList();
        var rows = byCheck.Select(total => (string[])
        [
            .. Row(total.Check, [total.Evaluated, total.NotApplicable, total.Violated, total.ExpectedViolations]),
            total.WorstCase is null ? "-" : $"{total.Worst:G3}",
            total.WorstCase ?? "",
        ]);
        var title = $"Checks: {byCheck.Count(total => total.Evaluated > 0)} of {byCheck.Count} evaluated (nearest: 1 is the bound)";
        return new(title, ["check", "evaluated", "n/a", "violated", "expected", "nearest", "on case"], [.. rows], 1, 6);
    }

    private static IEnumerable<long> Cells<T>(SortedDictionary<T, long> counts, List<T> columns)
        where T : notnull => columns.Select(column => counts.GetValueOrDefault(column));

    private static string[] Row(string name, long[] counts) => [name, .. counts.Select(count => $"{count}")];
}
