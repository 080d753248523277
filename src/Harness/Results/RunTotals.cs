namespace ElectricalFlow.Harness;

/// <summary>The cases that two solvers both answered, and those among them with the same value.</summary>
internal sealed record Agreement(string First, string Second, long Compared, long Agreed);

/// <summary>
/// The counts of a run. They add up over shards, and cover the passing cases that a campaign does not list.
/// </summary>
internal sealed class RunTotals
{
    private readonly Dictionary<(string Engine, string Check), CheckTotal> checks = [];
    private readonly Dictionary<(string First, string Second), Agreement> agreements = [];

    public SortedDictionary<string, SortedDictionary<Outcome, long>> Families { get; set; } = [];

    public SortedDictionary<string, SortedDictionary<Verdict, long>> Engines { get; set; } = [];

    /// <summary>The boosting steps that each engine took, where it took any.</summary>
    public SortedDictionary<string, long> Boosts { get; set; } = [];

    /// <summary>For each engine that skipped a case, one of its reasons: the first in the alphabet.</summary>
    public SortedDictionary<string, string> SkipReasons { get; set; } = [];

    /// <summary>How many cases were skipped for each reason.</summary>
    public SortedDictionary<string, long> Skips { get; set; } = [];

    public IReadOnlyList<Agreement> Agreement
    {
        get => [.. agreements.OrderBy(pair => pair.Key).Select(pair => pair.Value)];
        set => value.ToList().ForEach(Add);
    }

    public IReadOnlyList<CheckTotal> Checks
    {
        get => [.. checks.OrderBy(pair => pair.Key).Select(pair => pair.Value)];
        set => value.ToList().ForEach(Add);
    }

    public long CaseCount() => Families.Values.Sum(outcomes => outcomes.Values.Sum());

    public long Count(Outcome outcome) => Families.Values.Sum(outcomes => outcomes.GetValueOrDefault(outcome));

    public void Add(CaseResult result)
    {
        Increase(Families, result.Family, result.Outcome, 1);
        AddSkips(result.Outcome == Outcome.Skipped ? result.Message : null, 1);
        foreach (var engine in result.Engines)
        {
            Increase(Engines, engine.Engine, engine.Verdict, 1);
            AddBoosts(engine.Engine, engine.Boosts ?? 0);
            AddSkipReason(engine.Engine, engine.Verdict == Verdict.Skipped ? engine.Message : null);
            foreach (
                var (check, tally) in engine.Checks ?? Enumerable.Empty<KeyValuePair<string, Tracing.CheckTally>>()
            )
            {
                Add(CheckTotal.Of(engine.Engine, check, tally, result.Name, engine.Expects(check)));
            }

            foreach (var other in result.Engines.Where(other => string.CompareOrdinal(engine.Engine, other.Engine) < 0))
            {
                if (engine.Value is not null && other.Value is not null)
                {
                    Add(new Agreement(engine.Engine, other.Engine, 1, engine.Value == other.Value ? 1 : 0));
                }
            }
        }
    }

    public void Add(RunTotals other)
    {
        Increase(Families, other.Families);
        Increase(Engines, other.Engines);
        other.agreements.Values.ToList().ForEach(Add);
        other.checks.Values.ToList().ForEach(Add);
        other.Boosts.ToList().ForEach(pair => AddBoosts(pair.Key, pair.Value));
        other.Skips.ToList().ForEach(pair => AddSkips(pair.Key, pair.Value));
        other.SkipReasons.ToList().ForEach(pair => AddSkipReason(pair.Key, pair.Value));
    }

    private void AddSkips(string? reason, long count)
    {
        if (reason is not null)
        {
            Skips[reason] = Skips.GetValueOrDefault(reason) + count;
        }
    }

    private void AddBoosts(string engine, long count)
    {
        if (count > 0)
        {
            Boosts[engine] = Boosts.GetValueOrDefault(engine) + count;
        }
    }

    private void AddSkipReason(string engine, string? reason)
    {
        if (reason is not null && string.CompareOrdinal(reason, SkipReasons.GetValueOrDefault(engine, reason)) <= 0)
        {
            SkipReasons[engine] = reason;
        }
    }

    private void Add(CheckTotal total)
    {
        var key = (total.Engine, total.Check);
        checks[key] = checks.TryGetValue(key, out var old) ? old.Plus(total) : total;
    }

    private void Add(Agreement pair)
    {
        var key = (pair.First, pair.Second);
        var old = agreements.GetValueOrDefault(key);
        agreements[key] = pair with
        {
            Compared = pair.Compared + (old?.Compared ?? 0),
            Agreed = pair.Agreed + (old?.Agreed ?? 0),
        };
    }

    private static void Increase<T>(
        SortedDictionary<string, SortedDictionary<T, long>> table,
        SortedDictionary<string, SortedDictionary<T, long>> by
    )
        where T : notnull
    {
        foreach (
            var (row, column, count) in by.SelectMany(row => row.Value.Select(cell => (row.Key, cell.Key, cell.Value)))
        )
        {
            Increase(table, row, column, count);
        }
    }

    private static void Increase<T>(
        SortedDictionary<string, SortedDictionary<T, long>> table,
        string row,
        T column,
        long count
    )
        where T : notnull
    {
        if (!table.TryGetValue(row, out var cells))
        {
            table[row] = cells = [];
        }

        cells[column] = cells.GetValueOrDefault(column) + count;
    }
}
