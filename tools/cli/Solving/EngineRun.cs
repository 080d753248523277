using ElectricalFlow.Formats.Traces;
using ElectricalFlow.Harness;
using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Cli.Solving;

/// <summary>One command's use of an engine: it shows the progress line, and reports the violated checks.</summary>
internal sealed class EngineRun(MaxFlowSolver solver, Interruption interruption) : IDisposable
{
    private const int ViolationsShown = 10;
    private RecordedRun? recorded;
    private FileStream? trace;

    public MaxFlowSolver Solver => solver;

    public string Engine => solver.Name;

    public int Threads { get; init; }

    public string? TracePath { get; init; }

    public PaperConstants? Constants { get; init; }

    /// <summary>Null where the engine evaluated none.</summary>
    public IReadOnlyDictionary<string, CheckTally>? Checks => recorded?.Checks is { Count: > 0 } checks ? checks : null;

    private bool FollowsPaper => Engines.Find(Engine).FollowsPaper;

    public T Solve<T>(Func<RecordedRun, T> work)
    {
        using var progress = Console.IsErrorRedirected ? null : new ProgressLine(Engine);
        var run = recorded = new RecordedRun(solver, interruption.Token)
        {
            Options = new SolveOptions { Threads = Threads, Progress = progress },
            OpenTrace = TracePath is null
                ? null
                : () => trace = new FileStream(TracePath, FileMode.Create, FileAccess.Write, FileShare.Read),
            Arguments = Environment.GetCommandLineArgs()[1..],
            WantsChecks = FollowsPaper,
        };
        interruption.BeforeExit = () =>
        {
            progress?.Dispose();
            run.StopWriting();
        };
        try
        {
            return work(run);
        }
        catch (OperationCanceledException)
        {
            throw new SolverLimitException(interruption.Reason);
        }
        catch (CheckViolationException error)
        {
            throw new CertificateException($"the run cannot go on: {error.Message}");
        }
        finally
        {
            progress?.Dispose();
            ReportFindings(run);
        }
    }

    /// <summary>A violated check fails the command, although its answer is certified.</summary>
    public int Verdict() => recorded is { Violations.Count: > 0 } ? ExitCode.Failure : ExitCode.Success;

    public void Dispose()
    {
        interruption.Dispose();
        trace?.Dispose();
    }

    private void ReportFindings(RecordedRun run)
    {
        foreach (var found in run.Violations.Take(ViolationsShown))
        {
            var notes = string.Join(
                ", ",
                new[] { found.Detail, found.ArcName, found.Precision, found.Label }.OfType<string>()
            );
            var times = run.Checks.GetValueOrDefault(found.Check)?.Violated is > 1 and var count
                ? $"; {count} times in all"
                : "";
            var amounts = $"{found.Value:G6} against a bound of {found.Bound:G6}";
            Say($"{found.Check} is violated at step {found.Step}: {amounts} ({notes}){times}");
        }

        Findings.Errata(run.Checks).ToList().ForEach(Say);
        if (run.Stuck is { } stuck)
        {
            Say(Findings.Explain(stuck));
        }

        if (Constants is not null)
        {
            Say($"this run has {Constants}");
        }

        static void Say(string message) => Console.Error.WriteLine($"eflow: {PlainText.OneLine(message)}");
    }
}
