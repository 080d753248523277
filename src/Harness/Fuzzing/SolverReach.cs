using System.Diagnostics;

namespace ElectricalFlow.Harness;

/// <summary>A case that has run. The case itself is kept only if it failed.</summary>
internal sealed record Trial(CaseResult Result, Int128 LargestSum, TestCase? FailingCase);

/// <summary>
/// What a campaign has learnt that a foreign solver cannot do: sums past its number type, exact decimals, or large
/// networks in time. Cases beyond that reach are skipped, so that one known limit does not hide every other fault.
/// </summary>
internal sealed class SolverReach(Campaign campaign)
{
    private const string TooSlow = "larger than the solver can do in time";

    /// <summary>A run within this share of the time limit is quick.</summary>
    private const double QuickShare = 0.04;

    /// <summary>At this fraction of the size, even a cubic solver is thousands of times faster.</summary>
    private const int FarSmaller = 16;

    private readonly SolverPace pace = new(campaign.Judge.Timeout);
    private volatile int mostBits = int.MaxValue;
    private volatile bool roundsOff;

    public int MostArcs => pace.MostArcs;

    private CaseJudge Judge => campaign.Judge;

    /// <summary>Whoever asks for particular sizes wants to hear of every time-out among them.</summary>
    private bool ExcusesSlowness =>
        Judge.IsForeign && campaign.Sizes == SizeRange.Default && campaign.OnlyIndex is null;

    /// <summary>Draws a case and judges it, unless it is out of reach.</summary>
    public Trial Try(CaseSource source, long index, CancellationToken cancellationToken)
    {
        var drawn = source.Draw(index) with { Reload = () => source.Draw(index) };
        var sum = drawn.Tags.HasFlag(CaseTags.Decimal) ? 0 : Tagging.LargestSum(drawn.Network);
        var reason = SizeOf(drawn) > MostArcs ? TooSlow : PastLimit(sum);
        var result = Judge.Run(index, drawn with { SkipReason = reason }, null, cancellationToken);
        result = ExcusesSlowness ? Paced(drawn, result, cancellationToken) : result;
        return new Trial(result, sum, result.Failure is null ? null : drawn);
    }

    /// <summary>The case as skipped, if a limit that was found while it ran covers it.</summary>
    public CaseResult? Excuse(Trial trial)
    {
        var isKnownRoundOff = roundsOff && trial.Result.Failure is { IsRoundOff: true };
        var reason = isKnownRoundOff ? "wrong only by the round-off that was found" : PastLimit(trial.LargestSum);
        return reason is null ? null : Skipped(trial.Result, reason);
    }

    public void Learn(CaseResult finding)
    {
        roundsOff |= finding.Cause == Causes.RoundOff;

        // A residual capacity adds up two arcs, so trouble starts somewhat below the limit that was seen.
        mostBits = Math.Min(mostBits, finding.LimitBits - 2 ?? mostBits);
    }

    private static int SizeOf(TestCase drawn) => Math.Max(drawn.ArcCount, drawn.Network.NodeCount);

    private static CaseResult Skipped(CaseResult result, string reason) =>
        result with
        {
            Outcome = Outcome.Skipped,
            Message = reason,
            Engines = [],
        };

    private string? PastLimit(Int128 sum) =>
        Int128.Log2(sum) >= mostBits ? "past the limit of the number type that was found" : null;

    private CaseResult Paced(TestCase drawn, CaseResult result, CancellationToken cancellationToken)
    {
        if (result.Outcome == Outcome.Passed)
        {
            pace.Finished(SizeOf(drawn), result.Engines[0].Seconds);
        }
        else if (
            result.Hangs
            && SizeOf(drawn) > SolverPace.AlwaysFastEnough
            && IsOnlySlow(drawn, result, cancellationToken)
        )
        {
            pace.TooSlow(SizeOf(drawn));
            return Skipped(result, TooSlow);
        }

        return result;
    }

    /// <summary>
    /// A slow solver's time falls smoothly as the case shrinks, while one that hangs goes from never to quick. So this
    /// shrinks the case as far as it stays slow, and then asks whether that ends within the limit.
    /// </summary>
    private bool IsOnlySlow(TestCase drawn, CaseResult result, CancellationToken cancellationToken)
    {
        using var retrial = new Retrial(Judge, result, cancellationToken);
        var quick = retrial.Patience(0) + (Judge.Timeout * QuickShare);
        var clock = Stopwatch.StartNew();
        var descent = new Descent(
            drawn.ToArcList(),
            network => !retrial.Ends(drawn.With(network), quick),
            () => clock.Elapsed < Judge.Timeout && retrial.CanGoOn
        );
        ArcList? smallest = null;
        foreach (var smaller in descent.Improvements())
        {
            smallest = smaller;
            if (Math.Max(smaller.Arcs.Count, smaller.NodeCount) <= SizeOf(drawn) / FarSmaller)
            {
                break;
            }
        }

        return smallest is not null && retrial.Ends(drawn.With(smallest), Judge.Timeout);
    }
}
