using ElectricalFlow.Reference.Checks;

namespace ElectricalFlow.Harness;

/// <summary>
/// A table of text. The columns from FirstNumber up to, but without, AfterNumbers are aligned to the right.
/// </summary>
internal sealed record SummaryTable(
    string Title,
    string[] Header,
    IReadOnlyList<string[]> Rows,
    int FirstNumber,
    int AfterNumbers
)
{
    public bool IsNumber(int column) => column >= FirstNumber && column < AfterNumbers;
}

/// <summary>The closing tables of a run, for the terminal and for Markdown.</summary>
internal static class SummaryTables
{
    public static IEnumerable<SummaryTable> Of(RunResults results) =>
        results.Command == GrowthRun.Name ? [GrowthTable.Of(results)] : Of(results.Totals);

    public static IEnumerable<SummaryTable> Of(RunTotals totals) =>
        new[]
        {
            Families(totals),
            Engines(totals),
            Idle(totals),
            Agreement(totals),
            Checks(totals, ofPaper: false),
            Checks(totals, ofPaper: true),
        }.Where(table => table.Rows.Count > 0);

    private static SummaryTable Families(RunTotals totals)
    {
        var outcomes = Enum.GetValues<Outcome>()
            .Where(outcome => outcome <= Outcome.Skipped || totals.Count(outcome) > 0)
            .ToList();
        var rows = totals.Families.Select(family =>
            Row(family.Key, [family.Value.Values.Sum(), .. Cells(family.Value, outcomes)])
        );
        return new("Cases by family", ["family", "cases", .. outcomes.Select(Spelling.Of)], [.. rows], 1, int.MaxValue);
    }

    private static SummaryTable Engines(RunTotals totals)
    {
        var verdicts = totals
            .Engines.Values.SelectMany(counts => counts.Keys)
            .Union([Verdict.Passed, Verdict.Skipped])
            .Order()
            .ToList();
        var canBoost = totals.Engines.Keys.Any(name =>
            Harness.Engines.Named(name) is { FollowsPaper: true } or { KeepsCoupling: true }
        );
        var rows = totals.Engines.Select(engine =>
            Row(
                engine.Key,
                [
                    engine.Value.Values.Sum() - engine.Value.GetValueOrDefault(Verdict.Skipped),
                    .. Cells(engine.Value, verdicts),
                    .. canBoost ? new[] { totals.Boosts.GetValueOrDefault(engine.Key) } : [],
                ]
            )
        );
        return new(
            canBoost
                ? $"Verdicts by engine, with {Spelling.Count(totals.Boosts.Values.Sum(), "boost")} in all"
                : "Verdicts by engine",
            ["engine", "ran", .. verdicts.Select(Spelling.Of), .. canBoost ? ["boosts"] : Array.Empty<string>()],
            [.. rows],
            1,
            int.MaxValue
        );
    }

    /// <summary>An engine that cannot run here, for want of its library say, must not drop out unnoticed.</summary>
    private static SummaryTable Idle(RunTotals totals)
    {
        var rows =
            from reason in totals.SkipReasons
            where totals.Engines.GetValueOrDefault(reason.Key)?.Keys.All(verdict => verdict == Verdict.Skipped) == true
            select new[] { reason.Key, reason.Value };
        return new("Engines that ran no case", ["engine", "why"], [.. rows], 0, 0);
    }

    private static SummaryTable Agreement(RunTotals totals)
    {
        var pairs = totals.Agreement.ToDictionary(
            pair => (pair.First, pair.Second),
            pair => $"{pair.Agreed}/{pair.Compared}"
        );
        var columns = pairs.Keys.Select(pair => pair.Second).Distinct().Order().ToList();
        var rows = pairs
            .Keys.Select(pair => pair.First)
            .Distinct()
            .Select(first =>
                (string[])[first, .. columns.Select(second => pairs.GetValueOrDefault((first, second), ""))]
            );
        return new(
            "Agreement: same value / cases that both answered",
            ["engine", .. columns],
            [.. rows],
            1,
            int.MaxValue
        );
    }

    /// <summary>
    /// Long steps use up their tolerances on purpose, so their ratios would hide how near the paper's steps came.
    /// </summary>
    private static SummaryTable Checks(RunTotals totals, bool ofPaper)
    {
        var order = CheckCatalog.All.Select(check => check.Id).ToList();
        var byCheck = totals
            .Checks.Where(total => (Subjects.FollowsPaper(total.Engine) && order.Contains(total.Check)) == ofPaper)
            .GroupBy(total => total.Check)
            .Select(group => group.Aggregate((sum, total) => sum.Plus(total)))
            .OrderBy(total => order.IndexOf(total.Check))
            .ToList();
        var rows = byCheck.Select(total =>
            (string[])
                [
                    .. Row(
                        total.Check,
                        [total.Evaluated, total.NotApplicable, total.Violated, total.ExpectedViolations]
                    ),
                    total.WorstCase is null ? "-" : $"{total.Worst:G3}",
                    total.WorstCase ?? "",
                ]
        );
        var title = ofPaper
            ? $"The paper's checks: {byCheck.Count(total => total.Evaluated > 0)} of {order.Count} evaluated "
                + "(nearest: 1 is the bound)"
            : "Other checks: the long and the coupled steps, the finish and the lockstep";
        return new(title, ["check", "evaluated", "n/a", "violated", "expected", "nearest", "on case"], [.. rows], 1, 6);
    }

    private static IEnumerable<long> Cells<T>(SortedDictionary<T, long> counts, List<T> columns)
        where T : notnull => columns.Select(column => counts.GetValueOrDefault(column));

    private static string[] Row(string name, long[] counts) => [name, .. counts.Select(count => $"{count}")];
}
