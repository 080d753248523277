using System.Collections.Concurrent;
using System.Diagnostics;

namespace ElectricalFlow.Harness;

/// <summary>
/// Looks into a foreign solver's failures on fixed cases, which stay in the results as they are. Explaining them and
/// shrinking them each get a share of the run's time.
/// </summary>
internal sealed class FailureStudy(RunPlan plan, ResultsRecorder recorder)
{
    private static readonly TimeSpan MostTime = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan TimeForOne = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<string, bool> knownCauses = [];
    private long explainingTicks;
    private long shrinkingTicks;

    /// <summary>The result comes with the command that runs its case alone, and keeps it only if that fails.</summary>
    public CaseResult Study(TestCase testCase, CaseResult result, CancellationToken cancellationToken)
    {
        if (Interlocked.Read(ref explainingTicks) > MostTime.Ticks)
        {
            return result.IfItRanAlone();
        }

        // A small case that hangs is not waited for as long as the corpus's largest.
        var brief =
            result.Hangs && plan.Judge.Timeout > Campaign.DefaultTimeout
                ? plan.WithTimeout(Campaign.DefaultTimeout)
                : plan;
        using var investigation = new Investigation(brief.Judge, testCase, result, cancellationToken)
        {
            ShrinkingTime = TimeForOne,
            Shrinking = recorder.Shrinking,
        };
        var explained = Timed(investigation.Explain, ref explainingTicks);
        explained = investigation.Smallest.Earlier is [_, ..]
            ? new FindingLog(plan, recorder).Keep(
                investigation.Smallest,
                explained,
                RunFiles.Failures,
                investigation.IsConfirmed
            )
            : explained with
            {
                Replay = investigation.IsConfirmed ? explained.Replay : null,
            };
        if (!IsWorthShrinking(explained))
        {
            return explained;
        }

        var shrunk = Timed(() => investigation.Shrink(null), ref shrinkingTicks);
        var smallest = investigation.Smallest with { Name = $"{KnownFailures.Stem(testCase.Name)}-shrunk" };
        return
            investigation.IsConfirmed
            && shrunk.Form is not null
            && (shrunk.Arcs < result.Arcs || shrunk.Cause != explained.Cause)
            ? explained with
            {
                Shrunk = new FindingLog(brief, recorder).Keep(smallest, shrunk, RunFiles.Failures),
            }
            : explained;
    }

    private static CaseResult Timed(Func<CaseResult> work, ref long ticks)
    {
        var started = Stopwatch.GetTimestamp();
        var result = work();
        Interlocked.Add(ref ticks, Stopwatch.GetElapsedTime(started).Ticks);
        return result;
    }

    /// <summary>One small case for each cause is enough. On a large case, a time-out is most likely slowness.</summary>
    private bool IsWorthShrinking(CaseResult result) =>
        Interlocked.Read(ref shrinkingTicks) < MostTime.Ticks
        && result is { Arcs: > 1, Cause: not (Causes.Unsteady or Causes.Broken) }
        && !(result.Hangs && result.Arcs > SolverPace.AlwaysFastEnough)
        && (result.Cause is null || knownCauses.TryAdd(result.Cause, true));
}
