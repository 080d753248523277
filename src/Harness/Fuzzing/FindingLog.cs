namespace ElectricalFlow.Harness;

/// <summary>Saves and records the cases that a campaign or a climb finds, which exist nowhere else.</summary>
internal sealed class FindingLog(RunPlan plan, ResultsRecorder recorder)
{
    /// <summary>
    /// Saves the case in a folder of the run. It gets a replay command only if that is known to work.
    /// </summary>
    public CaseResult Keep(TestCase testCase, CaseResult result, string kind, bool isConfirmed = true)
    {
        var kept = RunFiles.Keep(recorder.Folder, kind, testCase with { Purpose = result.Message }, result);

        // The replay is a run of conform, whose own time limit is longer.
        var options = (result.Hangs ? plan.WithTimeout(plan.Judge.Timeout) : plan).ReplayOptions;
        return isConfirmed ? kept.ReplayedFrom(recorder.Folder, options) : kept with { Replay = null };
    }

    /// <summary>Returns the result on the shrunk case. The failure is on disk before shrinking starts.</summary>
    public CaseResult AddFailure(TestCase testCase, CaseResult result, CancellationToken cancellationToken)
    {
        recorder.Add(Keep(testCase, result, RunFiles.Failures, isConfirmed: false));
        using var investigation = new Investigation(plan.Judge, testCase, result, cancellationToken)
        {
            Shrinking = recorder.Shrinking,
        };
        try
        {
            var shrunk = investigation.Shrink(recorder.Folder);
            recorder.Revise(Keep(investigation.Smallest, shrunk, RunFiles.Failures, investigation.IsConfirmed));
            return shrunk;
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            // There is no time to judge it again, so it lies beside the case that the result describes.
            if (investigation.Smallest.ArcCount < testCase.ArcCount)
            {
                var smallest = investigation.Smallest;
                RunFiles.Save(
                    recorder.Folder,
                    RunFiles.Failures,
                    testCase.Name,
                    $".partly-shrunk{smallest.Suffix}",
                    smallest.Save
                );
            }

            return result;
        }
    }
}
