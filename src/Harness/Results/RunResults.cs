using System.Text.Json.Serialization;

namespace ElectricalFlow.Harness;

/// <summary>The content of results.json, a stored format: add to it, never change it.</summary>
internal sealed record RunResults
{
    public const int CurrentFormat = 1;

    public int Format { get; set; } = CurrentFormat;

    /// <summary><c>conform</c>, <c>fuzz</c>, <c>climb</c> or <c>growth</c>.</summary>
    public required string Command { get; init; }

    public string? Version { get; init; }

    /// <summary>The edition of the built-in corpus, in a run of it.</summary>
    public int? Edition { get; init; }

    /// <summary>The arguments of eflow that repeat the run, without its shard and folder.</summary>
    public IReadOnlyList<string> Arguments { get; set; } = [];

    /// <summary>The options among them that name the solver and its limits.</summary>
    public IReadOnlyList<string> ReplayOptions { get; set; } = [];

    /// <summary>A hash of what was run. Shards belong together when they have the same one.</summary>
    public required string Key { get; init; }

    public int ShardCount { get; set; } = 1;

    /// <summary>The shards that these results hold, from 1.</summary>
    public IReadOnlyList<int> Shards { get; set; } = [1];

    /// <summary>False while the run goes, and so after an interruption or a kill.</summary>
    public bool Complete { get; init; }

    /// <summary>The number of time-outs at which the run gave up, if it did.</summary>
    public int? GaveUpAfter { get; init; }

    /// <summary>Wall time, summed over shards.</summary>
    public double Seconds { get; init; }

    public required RunTotals Totals { get; init; }

    /// <summary>In the run's order. A campaign lists only the cases that did not pass.</summary>
    public required IReadOnlyList<CaseResult> Cases { get; init; }

    /// <summary>
    /// Set by a merge, which should hold every shard; one shard's own results are whole without the others.
    /// </summary>
    public bool Merged { get; init; }

    [JsonIgnore]
    public IReadOnlyList<string> MissingShards =>
        Merged ? [.. Enumerable.Range(1, ShardCount).Except(Shards).Select(shard => $"{shard}/{ShardCount}")] : [];

    /// <summary>
    /// 1 for a failure, else 2 for a damaged file, else 3 when anything is undecided or nothing ran, else 0.
    /// </summary>
    [JsonIgnore]
    public int ExitCode
    {
        get
        {
            if (Totals.Count(Outcome.Failed) + Totals.Count(Outcome.UnexpectedPass) > 0)
            {
                return 1;
            }

            if (Totals.Count(Outcome.BadInput) > 0)
            {
                return 2;
            }

            return !Complete || MissingShards.Count > 0 || Totals.Count(Outcome.NoVerdict) > 0 || NothingRan ? 3 : 0;
        }
    }

    /// <summary>The verdict in one sentence.</summary>
    [JsonIgnore]
    public string Headline
    {
        get
        {
            var word = ExitCode switch
            {
                0 => "PASS",
                1 => "FAIL",
                2 => "BAD INPUT",
                _ => "NO VERDICT",
            };

            // "0 failed" beside a hang would read as good news.
            var counts = Enum.GetValues<Outcome>()
                .Where(outcome => Totals.Count(outcome) > 0 || (outcome <= Outcome.Skipped && Hang is null))
                .Select(outcome => $"{Totals.Count(outcome)} {Spelling.Of(outcome)}");
            var stopped = GaveUpAfter is { } count
                ? $"stopped after {Spelling.Count(count, "time-out")}"
                : "stopped before its end";
            string?[] parts =
            [
                Hang,
                string.Join(", ", counts),
                Complete ? null : stopped,
                MissingShards.Count > 0 ? $"missing shards: {string.Join(", ", MissingShards)}" : null,
            ];
            return $"{word}: {string.Join("; ", parts.OfType<string>())}";
        }
    }

    private string? Hang =>
        Cases.Where(result => result.Hangs).Min(result => (int?)result.Arcs) is { } arcs
            ? $"{(arcs <= SolverPace.AlwaysFastEnough ? "hangs" : "times out")} on {Spelling.Count(arcs, "arc")}"
            : null;

    /// <summary>A shard may be empty by chance; a whole run that decided nothing must not look green.</summary>
    private bool NothingRan => Shards.Count == ShardCount && Totals.Count(Outcome.Skipped) == Totals.CaseCount();

    /// <summary>The results that an unsharded run would have had, as far as the shards are there.</summary>
    public static RunResults Merge(IReadOnlyList<RunResults> runs)
    {
        var first = runs[0];
        if (runs.FirstOrDefault(run => run.Key != first.Key || run.ShardCount != first.ShardCount) is { } other)
        {
            throw new InputException($"these are not shards of one run: `{Describe(first)}` and `{Describe(other)}`");
        }

        var shards = runs.SelectMany(run => run.Shards).Order().ToList();
        if (shards.GroupBy(shard => shard).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw new InputException($"shard {twice.Key}/{first.ShardCount} is given twice");
        }

        var totals = new RunTotals();
        runs.ToList().ForEach(run => totals.Add(run.Totals));
        return first with
        {
            Shards = shards,
            Merged = true,
            Complete = runs.All(run => run.Complete),
            GaveUpAfter = runs.Max(run => run.GaveUpAfter),
            Seconds = runs.Sum(run => run.Seconds),
            Totals = totals,
            Cases = [.. runs.SelectMany(run => run.Cases).OrderBy(result => result.Index)],
        };
    }

    private static string Describe(RunResults run) =>
        $"{string.Join(' ', run.Arguments)} --shard {run.Shards[0]}/{run.ShardCount}";
}
