namespace ElectricalFlow.Harness;

/// <summary>What a conformance run, a campaign, a climb and a measurement of growth have in common.</summary>
internal abstract record RunPlan(CaseJudge Judge)
{
    public const int DefaultMostTimeouts = 3;

    public abstract string Command { get; }

    /// <summary>With the replay options, what all shards of one run share, wherever its files lie.</summary>
    public abstract string Identity { get; }

    /// <summary>The number of results over all shards, unless only time ends the run.</summary>
    public abstract long? Count { get; }

    public Shard Shard { get; init; } = Shard.Whole;

    public int Jobs { get; init; } = Environment.ProcessorCount;

    /// <summary>The run gives up on a foreign solver at this many time-outs; 0 means never.</summary>
    public int MostTimeouts { get; init; } = DefaultMostTimeouts;

    /// <summary>The edition of the built-in corpus, in a run of it.</summary>
    public int? Edition { get; init; }

    /// <summary>The arguments of eflow that repeat the run, without its shard and folder.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>The options that name the solver and its limits, for replay commands.</summary>
    public IReadOnlyList<string> ReplayOptions { get; init; } = [];

    /// <summary>The same plan with another time limit, in its replay commands too.</summary>
    public RunPlan WithTimeout(TimeSpan limit) =>
        this with
        {
            Judge = Judge with { Timeout = limit },
            ReplayOptions =
            [
                .. ReplayOptions is [.., "--timeout", _] ? ReplayOptions.SkipLast(2) : ReplayOptions,
                "--timeout",
                FormattableString.Invariant($"{limit.TotalSeconds}"),
            ],
        };

    /// <summary>When cancelled, it returns the results so far.</summary>
    public RunResults Run(ResultsRecorder recorder, CancellationToken cancellationToken)
    {
        try
        {
            RunCases(recorder, cancellationToken);
        }
        finally
        {
            Judge.Release();
        }

        return recorder.Finish(interrupted: cancellationToken.IsCancellationRequested);
    }

    protected abstract void RunCases(ResultsRecorder recorder, CancellationToken cancellationToken);
}
