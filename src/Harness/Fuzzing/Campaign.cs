namespace ElectricalFlow.Harness;

/// <summary>What <c>eflow fuzz</c> is asked to do. <see cref="CampaignRun"/> does it.</summary>
internal record Campaign(CaseJudge Judge) : RunPlan(Judge)
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(10);

    public long Seed { get; init; } = 1;

    public long Cases { get; init; } = 1000;

    public TimeSpan Time { get; init; } = TimeSpan.MaxValue;

    /// <summary>The campaign ends at this many failures; 0 means never.</summary>
    public int MostFailures { get; init; } = 1;

    public SizeRange Sizes { get; init; } = SizeRange.Default;

    /// <summary>Whether half of the cases have decimal capacities.</summary>
    public bool Decimals { get; init; }

    /// <summary>The one case to run, in place of a campaign.</summary>
    public long? OnlyIndex { get; init; }

    public override string Command => "fuzz";

    public override string Identity => $"{Seed} {Cases} {Time} {Sizes} {Decimals} {OnlyIndex}";

    public override long? Count => OnlyIndex is null ? CountOf(Cases) : 1;

    public CaseSource Source() =>
        new(Seed, Judge.Audience, Judge.SkippedTags, Sizes, Judge.Problem)
        {
            Decimals = Decimals,
            Bundles = Judge.RunsBundles,
        };

    protected override void RunCases(ResultsRecorder recorder, CancellationToken cancellationToken) =>
        new CampaignRun(this, recorder).Run(cancellationToken);

    private static long? CountOf(long cases) => cases == long.MaxValue ? null : cases;
}
