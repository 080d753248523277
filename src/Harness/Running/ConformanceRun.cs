namespace ElectricalFlow.Harness;

/// <summary>What <c>eflow conform</c> does: one shard of a list of cases, through a judge, into a recorder.</summary>
internal sealed record ConformanceRun(IReadOnlyList<CaseEntry> Entries, CaseJudge Judge) : RunPlan(Judge)
{
    public KnownFailures Known { get; init; } = KnownFailures.None;

    public override string Command => "conform";

    public override string Identity => string.Join('\n', [Known.ToString(), .. Entries.Select(entry => entry.Name)]);

    public override long? Count => Entries.Count;

    protected override void RunCases(ResultsRecorder recorder, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, recorder.GaveUp);

        // A foreign solver gets the small cases first: if it hangs, it then does so on a case that a person can read.
        var share = Entries
            .Index()
            .Where(entry => Shard.Holds(entry.Index))
            .OrderBy(entry => Judge.IsForeign ? entry.Item.Bytes : 0);
        var study = new FailureStudy(this, recorder);
        Workers.ForEach(share, Jobs, RunAndExplain, stop.Token);

        void RunAndExplain((int Index, CaseEntry Entry) item, CancellationToken token)
        {
            var (testCase, result) = RunCase(item.Index, item.Entry, recorder.Folder, token);
            recorder.Add(result.IfItRanAlone());
            if (Judge.IsForeign && result is { Failure: not null, IsTrouble: true })
            {
                recorder.Revise(study.Study(testCase!, result, token));
            }
        }
    }

    private static CaseResult Unloadable(int index, CaseEntry entry, Exception error) =>
        new()
        {
            Index = index,
            Name = entry.Name,
            Family = entry.Family,
            Outcome = error switch
            {
                SolverLimitException => Outcome.Skipped,
                InputException or IOException or UnauthorizedAccessException => Outcome.BadInput,
                _ => Exceptions.IsOutOfMemory(error) ? Outcome.NoVerdict : Outcome.Failed,
            },
            Message = Exceptions.IsOutOfMemory(error) ? Exceptions.OutOfMemory : error.Message,
        };

    private (TestCase? Case, CaseResult Result) RunCase(
        int index,
        CaseEntry entry,
        string folder,
        CancellationToken cancellationToken
    )
    {
        TestCase testCase;
        try
        {
            testCase = entry.Load() with { Name = entry.Name, Family = entry.Family, Reload = entry.Load };
        }
        catch (Exception error)
        {
            return (null, Unloadable(index, entry, error));
        }

        var result = Known.Apply(Judge.Run(index, testCase, folder, cancellationToken), entry.Edition);
        if (result.Failure is not null || result.Engines.Any(engine => engine.Traces is not null))
        {
            result = result with { Replay = ShellText.Eflow(["conform", .. entry.Selection, .. ReplayOptions]) };
        }

        return (testCase, result.Failure is null ? result : RunFiles.Keep(folder, RunFiles.Failures, testCase, result));
    }
}
