namespace ElectricalFlow.Harness;

/// <summary>Tries a solver that has failed on other cases, to learn what its failure depends on.</summary>
internal sealed class Retrial : IDisposable
{
    private const int MostAbandonedThreads = 4;
    private static readonly TimeSpan HangPatience = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan AnswerPatience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(3);

    private readonly CaseJudge judge;
    private readonly CancellationToken cancellationToken;
    private readonly Lazy<EngineResult?> onOneArc;

    public Retrial(CaseJudge judge, CaseResult result, CancellationToken cancellationToken)
    {
        Failure = result.Failure!;
        this.judge = (
            judge with
            {
                Subjects = [.. judge.Subjects.Where(subject => subject.Name == Failure.Engine)],
            }
        ).Apart();
        this.cancellationToken = cancellationToken;
        onOneArc = new(() => Run(Trivial, Least(judge.Timeout, LongestStart)));
    }

    public EngineResult Failure { get; }

    /// <summary>
    /// False once a solver in this process has left so many threads spinning that trials mean nothing.
    /// </summary>
    public bool CanGoOn => judge.Subjects.Sum(subject => subject.AbandonedThreads) <= MostAbandonedThreads;

    public TestCase Trivial => judge.Trivial;

    /// <summary>Whether it gives no answer on one arc either, so that nothing about the case is to blame.</summary>
    public bool IsBroken =>
        judge.IsForeign
        && Failure.Verdict is Verdict.Crash or Verdict.UnreadableOutput
        && onOneArc.Value?.Verdict == Failure.Verdict;

    public bool FailsAlike(TestCase testCase) => Run(testCase) is { } again && Manner(again) == Manner(Failure);

    public bool Passes(TestCase testCase) => Run(testCase)?.Verdict == Verdict.Passed;

    public bool Passes(TestCase testCase, TimeSpan limit) => Run(testCase, limit)?.Verdict == Verdict.Passed;

    /// <summary>Whether the solver ends within a time, with any answer.</summary>
    public bool Ends(TestCase testCase, TimeSpan limit) => Run(testCase, limit)?.Verdict != Verdict.Timeout;

    /// <summary>Far longer than the solver needs for a case of this size, unless it hangs.</summary>
    public TimeSpan Patience(int arcs) => Least(judge.Timeout, LeastPatience() * (1 + (arcs / 2000.0)));

    public void Dispose() => judge.Release();

    private static (Verdict Verdict, bool IsRoundOff, string? Check) Manner(EngineResult result) =>
        (
            result.Verdict,
            result.IsRoundOff,
            result is { Verdict: Verdict.Violation, Violations: [var first, ..] } ? first.Check : null
        );

    private static TimeSpan Least(TimeSpan first, TimeSpan second) => first < second ? first : second;

    /// <summary>Waiting out the whole time limit at each trial would allow only a handful of them.</summary>
    private EngineResult? Run(TestCase testCase) =>
        Run(testCase, judge.IsForeign ? Patience(testCase.ArcCount) : judge.Timeout);

    private EngineResult? Run(TestCase testCase, TimeSpan limit) =>
        (judge with { Timeout = limit }).Run(0, testCase, null, cancellationToken).Engines is [var only] ? only : null;

    private TimeSpan LeastPatience()
    {
        var starting = TimeSpan.FromSeconds(onOneArc.Value?.Seconds ?? 0);
        return Failure.Verdict == Verdict.Timeout
            ? HangPatience + (3 * starting)
            : AnswerPatience + (3 * (starting + TimeSpan.FromSeconds(Failure.Seconds)));
    }
}
