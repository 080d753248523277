using System.Diagnostics;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Harness;

/// <summary>One solver on one case: its time limit, and the run's folder if traces are to be kept.</summary>
internal sealed record Attempt(TestCase Case, TimeSpan Timeout, string? Folder, CancellationToken CancellationToken);

/// <summary>Something under test: one of our engines, another program, or a .NET solver.</summary>
internal abstract class Subject(string name)
{
    /// <summary>How long a cancelled solver may take to stop, before its thread is left behind.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    private int abandonedThreads;

    public string Name => name;

    /// <summary>How many solves ignored their cancellation, and still keep a core busy.</summary>
    public int AbandonedThreads => abandonedThreads;

    /// <summary>Our engines share the run's memory, so running out of it is no fault of theirs.</summary>
    protected virtual bool IsOurs => true;

    /// <summary>The verdict. Throws only when the run is cancelled, out of memory, or cannot write its files.</summary>
    public EngineResult Run(Attempt attempt)
    {
        var started = Stopwatch.GetTimestamp();
        var result = Judge(attempt);
        attempt.CancellationToken.ThrowIfCancellationRequested();

        // A subject that timed the solver alone has left out our own reading and checking.
        return result.Seconds > 0 ? result : result with { Seconds = SecondsSince(started) };
    }

    /// <summary>
    /// Whether this subject has any part in the case. One that has none is not even listed as skipped.
    /// </summary>
    public virtual bool Concerns(TestCase testCase) => true;

    /// <summary>The same solver, but sharing no process with this one.</summary>
    public virtual Subject Separate() => this;

    /// <summary>Ends any process that it keeps between cases.</summary>
    public virtual void Release() { }

    protected static double SecondsSince(long timestamp) =>
        Math.Round(Stopwatch.GetElapsedTime(timestamp).TotalSeconds, 4);

    protected abstract EngineResult Judge(Attempt attempt);

    protected EngineResult Result(Verdict verdict, string? message = null) => new(name, verdict, message);

    protected EngineResult TimedOut(Attempt attempt) =>
        Result(Verdict.Timeout, $"no answer within {attempt.Timeout.TotalSeconds:0.###} s");

    /// <summary>The verdict on someone else's answer: the value first, then the flow, then the cut.</summary>
    protected EngineResult Compare(TestCase testCase, ExactNumber value, SolutionFaults? faults, double tolerance = 0)
    {
        var shown = PlainText.Excerpt(value.ToString());
        var isRight =
            ExactNumber.TryParse(testCase.Expected == TestCase.Unbounded ? "inf" : testCase.Expected!, out var maximum)
            && new RelativeTolerance(tolerance).Accepts(value, maximum);
        var result = faults switch
        {
            _ when !isRight => Result(Verdict.WrongValue, $"answered {shown}, expected {testCase.Expected}"),
            { Flow: { } fault } => Result(Verdict.InfeasibleFlow, fault),
            { Cut: { } fault } => Result(Verdict.WrongCut, fault),
            _ => Result(Verdict.Passed),
        };
        return result with { Value = shown };
    }

    /// <summary>
    /// Runs code of this process on a thread of its own, so that one that throws or never returns costs only its case.
    /// </summary>
    protected EngineResult Guard(Attempt attempt, Func<CancellationToken, EngineResult> work)
    {
        using var stop = new CancellationTokenSource();
        var token = stop.Token;
        var task = Task.Factory.StartNew(
            () => Catching(work, token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            return Waiting.ForAny([task], attempt.Timeout, attempt.CancellationToken).First == 0
                ? task.Result
                : TimedOut(attempt);
        }
        finally
        {
            stop.Cancel();
            if (Task.WaitAny([task], Grace) < 0)
            {
                Interlocked.Increment(ref abandonedThreads);
            }
        }
    }

    private EngineResult Catching(Func<CancellationToken, EngineResult> work, CancellationToken token)
    {
        try
        {
            return work(token);
        }
        catch (SolverLimitException error)
        {
            return Result(Verdict.Skipped, error.Message);
        }
        catch (CertificateException error)
        {
            var verdict = error.Fault?.Kind switch
            {
                null => Verdict.Crash,
                FaultKind.NotACut or FaultKind.CutValue or FaultKind.CutNotBelowTarget => Verdict.WrongCut,
                FaultKind.NotSmallest or FaultKind.OpenArc or FaultKind.WrongSide => Verdict.WrongCut,
                _ => Verdict.InfeasibleFlow,
            };
            return Result(verdict, error.Message);
        }
        catch (Exception error) when (!IsOurs || !Exceptions.IsOutOfMemory(error))
        {
            return Result(Verdict.Crash, Exceptions.Describe(error));
        }
    }
}
