using System.ComponentModel;
using System.Text;
using System.Text.RegularExpressions;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Harness;

/// <summary>
/// A foreign solver: any program that reads a DIMACS instance and prints a DIMACS solution, or text with the value in
/// it. This class judges what it prints; the two derived ones run it.
/// </summary>
internal abstract class ProgramSubject(SolverOptions options) : Subject("solver")
{
    /// <summary>An error below this, relative to the amount, is put down to floating point.</summary>
    public const string RoundOffTolerance = "1e-9";

    /// <summary>
    /// Each stream may hold this much, and eight times the instance: enough for a log and a whole solution.
    /// </summary>
    private const long OutputAllowance = 16 << 20;

    private readonly ValuePattern? pattern = options.ValuePattern is { } text ? new ValuePattern(text) : null;
    private readonly double tolerance = RelativeTolerance.IsValid(options.Tolerance)
        ? options.Tolerance
        : throw new InputException("--tolerance takes a relative error from 0 to below 1, such as 1e-9");

    protected SolverCommand Command { get; } = new(options.Command);

    protected SolverOptions Options => options;

    protected static ProcessLimits LimitsFor(Attempt attempt, byte[] instance) =>
        new(attempt.Timeout, Math.Min(OutputAllowance + (8L * instance.Length), 1 << 29), attempt.CancellationToken);

    protected sealed override EngineResult Judge(Attempt attempt)
    {
        try
        {
            return Solve(attempt);
        }
        catch (Win32Exception error)
        {
            return Result(Verdict.Crash, $"could not be started: {PlainText.Excerpt(error.Message)}");
        }
    }

    protected abstract EngineResult Solve(Attempt attempt);

    protected EngineResult Assess(Attempt attempt, ProcessOutput run)
    {
        var result = run.Ending switch
        {
            Ending.TooMuchOutput => Result(Verdict.UnreadableOutput, "stopped for printing too much"),
            Ending.OutOfTime => TimedOut(attempt),
            Ending.Exited when run.ExitCode != 0 => AssessExit(attempt.Case, run),
            _ => AssessOutput(attempt.Case, run),
        };
        return result with
        {
            Seconds = Math.Round(run.Time.TotalSeconds, 4),
            StandardError = result.Failed ? ErrorText.Kept(run.Error) : null,
        };
    }

    /// <summary>
    /// A refusal is an orderly exit. The shell has two codes for a program that never ran, above 128 are those of
    /// signals, and below 0 those of faults on Windows.
    /// </summary>
    private EngineResult AssessExit(TestCase testCase, ProcessOutput run)
    {
        var reason = run.ExitCode switch
        {
            SolverProcess.CannotExecute or SolverProcess.NotFound => " (the command could not be run)",
            > 128 and < 160 => $" (signal {run.ExitCode - 128})",
            _ => "",
        };
        var refused = testCase.Expected == TestCase.Reject && reason == "" && run.ExitCode > 0;
        return Result(refused ? Verdict.Passed : Verdict.Crash, $"exit code {run.ExitCode}{reason}{Said(run)}");
    }

    private EngineResult AssessOutput(TestCase testCase, ProcessOutput run)
    {
        var mustRefuse = testCase.Expected == TestCase.Reject;
        try
        {
            if (testCase.Question is var (problem, graph))
            {
                var text = pattern is null ? Encoding.UTF8.GetString(run.Output) : $"s {pattern.Find(run)}";
                var objection = problem.Judge(graph, testCase.Expected!, new(text, tolerance));
                return Result(objection?.Verdict ?? Verdict.Passed, objection?.Message);
            }

            var solution = pattern is null ? SolutionFile.Read(new MemoryStream(run.Output), "output") : null;
            var value = solution?.Value ?? pattern!.Find(run);
            if (mustRefuse)
            {
                var shown = PlainText.Excerpt(value.ToString());
                return Result(Verdict.AcceptedInvalid, $"answered {shown} to an invalid instance");
            }

            EngineResult Within(double error)
            {
                var hasFlows = solution is not null && !testCase.File!.IsUnbounded;
                var faults = hasFlows ? SolutionCheck.Check(testCase.File!, solution!, error) : null;
                return Compare(testCase, value, faults, error);
            }

            var result = Within(tolerance);
            var roundOff = double.Parse(RoundOffTolerance, System.Globalization.CultureInfo.InvariantCulture);
            return result.Failed && testCase.Tags.HasFlag(CaseTags.Decimal) && !Within(roundOff).Failed
                ? result with
                {
                    IsRoundOff = true,
                }
                : result;
        }
        catch (Exception error) when (error is InputException or SolverLimitException or RegexMatchTimeoutException)
        {
            return mustRefuse
                ? Result(Verdict.Passed, "no answer")
                : Result(Verdict.UnreadableOutput, PlainText.Excerpt(error.Message) + Said(run));
        }
    }

    protected static string Said(ProcessOutput run) =>
        ErrorText.Gist(ErrorText.Kept(run.Error) ?? ErrorText.Kept(run.Output)) is { } line ? $"; it said: {line}" : "";
}
