namespace ElectricalFlow.Harness;

/// <summary>
/// From a failure to what a maintainer needs: the instances that lead up to it, a small form of it, and a likely cause.
/// </summary>
internal sealed class Investigation(CaseJudge judge, TestCase found, CaseResult result, CancellationToken token)
    : IDisposable
{
    private static readonly TimeSpan IsolatingTime = TimeSpan.FromSeconds(5);

    private readonly Retrial retrial = new(judge, result, token);
    private bool? isIsolated;

    public TimeSpan ShrinkingTime { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Told of each smaller case.</summary>
    public Action<TestCase>? Shrinking { get; init; }

    /// <summary>The smallest case so far that failed in the same way. An interruption leaves it valid.</summary>
    public TestCase Smallest { get; private set; } = found;

    /// <summary>Whether that case has failed as its replay command will run it: as saved, in a new process.</summary>
    public bool IsConfirmed { get; private set; }

    /// <summary>The result with its cause, for the case as it is.</summary>
    public CaseResult Explain() => Isolate(IsolatingTime) ? AsFound() : result with { Cause = Causes.Unsteady };

    /// <summary>The result on the smallest case, with its cause. Traces go to the folder, if there is one.</summary>
    public CaseResult Shrink(string? folder)
    {
        if (!Isolate(ShrinkingTime))
        {
            return result with { Cause = Causes.Unsteady };
        }

        var isolated = Smallest;
        foreach (var smaller in Attempts(isolated))
        {
            foreach (var testCase in smaller)
            {
                Smallest = testCase with
                {
                    Name = isolated.Name,
                    Family = isolated.Family,
                    Earlier = testCase.Earlier ?? isolated.Earlier,
                };
                Shrinking?.Invoke(Smallest);
            }

            var again = Replay(folder);
            if (IsConfirmed = again.Outcome == result.Outcome)
            {
                var origin = $"shrunk from {Spelling.Count(result.Arcs, "arc")}";
                var shrunk = WithCause(again with { Purpose = origin, Form = NetworkForm.Of(Smallest.ToArcList()) });
                var staysLarge =
                    judge.IsForeign && Math.Max(shrunk.Arcs, Smallest.ToArcList().NodeCount) > Causes.FewArcs;
                return shrunk with { Cause = shrunk.Cause ?? (staysLarge ? Causes.Size : null) };
            }

            Smallest = isolated;
        }

        // The solver fails only now and then, or is slow and does not hang.
        return AsFound();
    }

    public void Dispose() => retrial.Dispose();

    /// <summary>
    /// Each is a series of ever smaller cases, and is tried if the last of the one before does not hold up.
    /// </summary>
    private IEnumerable<IEnumerable<TestCase>> Attempts(TestCase isolated)
    {
        var alone =
            isolated.Earlier is [_, ..] || ReaderSubject.Decides(isolated) ? null : isolated with { Earlier = null };
        if (alone is not null && retrial.IsBroken)
        {
            yield return [retrial.Trivial];
        }

        if (alone is not null && judge.IsForeign && new NumberCauses(retrial).Exaggerate(alone) is { } slow)
        {
            yield return new CaseShrinker(retrial, ShrinkingTime) { KeepsCapacities = true }
                .Shrink(slow)
                .Prepend(slow);
        }

        // One process for all trials is far quicker. If its state misleads the shrinker, each trial gets a new one.
        var shrinker = new CaseShrinker(retrial, ShrinkingTime);
        if (alone is not null && isolated.Earlier is [])
        {
            yield return shrinker.Shrink(alone);
        }

        yield return shrinker.Shrink(isolated);
    }

    private CaseResult Replay(string? folder) =>
        judge.Run(result.Index, judge.Subjects is [ProgramSubject] ? Smallest.AsSaved() : Smallest, folder, token);

    /// <summary>A solver that passes by chance would put the blame on whatever was taken out first.</summary>
    private CaseResult AsFound()
    {
        // A time-out in a new process was its own replay, and is too dear to wait out again.
        var isSteady = result.Hangs
            ? retrial.FailsAlike(Smallest)
            : Replay(null).Failure?.Verdict == retrial.Failure.Verdict;
        IsConfirmed = isSteady && !(result.Hangs && retrial.Failure.Earlier is [_, ..]);
        return isSteady ? WithCause(result) : result with { Cause = Causes.Unsteady };
    }

    /// <summary>A case that fails alone needs no new process for each trial.</summary>
    private CaseResult WithCause(CaseResult failed) =>
        judge.IsForeign
            ? Causes.Explain(failed, Smallest.Earlier is [] ? Smallest with { Earlier = null } : Smallest, retrial)
            : failed;

    /// <summary>
    /// For a persistent solver, finds what must come before the case. False if nothing brings it back.
    /// </summary>
    private bool Isolate(TimeSpan time)
    {
        if (isIsolated is null && retrial.Failure.Earlier is { } history)
        {
            var session =
                history.Count == 0
                    ? Smallest with
                    {
                        Earlier = [],
                    }
                    : new CaseShrinker(retrial, time).ShortestSession(Smallest, history);
            (Smallest, isIsolated) = (session ?? Smallest, session is not null);
        }

        return isIsolated ?? true;
    }
}
