using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;

namespace ElectricalFlow.Harness;

/// <summary>Runs one case through every subject, and turns their verdicts into its outcome.</summary>
internal sealed record CaseJudge(IReadOnlyList<Subject> Subjects, CaseTags SkippedTags, TimeSpan Timeout)
{
    /// <summary>Our engines certify their own answers. Anyone else's value is compared with a certified one.</summary>
    public bool IsForeign => Subjects.Any(subject => subject is ProgramSubject or LibrarySubject);

    /// <summary>What a foreign solver is asked; null for a maximum flow.</summary>
    public Problem? Problem { get; init; }

    /// <summary>One arc, on which a solver's time is all start-up.</summary>
    public TestCase Trivial => TestCase.Of(Problem, "one-arc", "trivial", new(2, 0, 1, [new Arc(0, 1, 1)]));

    public Audience Audience
    {
        get
        {
            var engines = Subjects.Select(subject => Engines.Named(subject.Name)).OfType<EngineDescriptor>();
            var own = engines.All(engine => engine.TakesLongSteps) ? Audience.LongSteps : Audience.OwnEngines;
            return IsForeign ? Audience.Foreign : own;
        }
    }

    /// <summary>Whether some engine takes the paper's steps on bundles of many parallel arcs.</summary>
    public bool RunsBundles =>
        !IsForeign && Subjects.Any(subject => Engines.Named(subject.Name) is { KeepsBundles: true });

    public bool Accepts(CaseTags tags) => (tags & SkippedTags) == CaseTags.None;

    /// <summary>
    /// A foreign solver's failure on one arc, in a process of its own and with little patience; null if there is none.
    /// </summary>
    public EngineResult? TryOneArc(CancellationToken cancellationToken)
    {
        var apart = Apart() with { Timeout = TimeSpan.FromSeconds(Math.Min(5, Timeout.TotalSeconds)) };
        try
        {
            return IsForeign ? apart.Run(0, Trivial, null, cancellationToken).Failure : null;
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return null;
        }
        finally
        {
            apart.Release();
        }
    }

    /// <summary>The same judge, but sharing no process with this one.</summary>
    public CaseJudge Apart() => this with { Subjects = [.. Subjects.Select(subject => subject.Separate())] };

    /// <summary>Ends the processes that the subjects keep between cases.</summary>
    public void Release()
    {
        foreach (var subject in Subjects)
        {
            subject.Release();
        }
    }

    /// <summary>Traces worth keeping go to the folder, if there is one.</summary>
    public CaseResult Run(long index, TestCase testCase, string? folder, CancellationToken cancellationToken)
    {
        var network = testCase.File is { IsUnbounded: false } && testCase.InvalidText is null ? testCase.Network : null;
        var result = new CaseResult
        {
            Index = index,
            Name = testCase.Name,
            Family = testCase.Family,
            Purpose = testCase.Purpose,
            Tags = Tagging.Names(testCase.Tags),
            Nodes = network?.NodeCount ?? 0,
            Arcs = network?.ArcCount ?? 0,
            Expected = testCase.Expected,
            Outcome = Outcome.Skipped,
        };
        if (testCase.SkipReason is not null || !Accepts(testCase.Tags))
        {
            return result with
            {
                Message = testCase.SkipReason
                    ?? $"tagged {string.Join(", ", Tagging.Names(testCase.Tags & SkippedTags))}",
            };
        }

        try
        {
            return WithExpectation(testCase, cancellationToken) is { } known
                ? Conclude(result, new Attempt(known, Timeout, folder, cancellationToken))
                : result with
                {
                    Outcome = Outcome.NoVerdict,
                    Message = "none of our engines could find a certified maximum to compare with",
                };
        }
        catch (Exception error) when (Exceptions.IsOutOfMemory(error))
        {
            return result with { Outcome = Outcome.NoVerdict, Message = Exceptions.OutOfMemory };
        }
    }

    private static Outcome OutcomeOf(List<EngineResult> engines)
    {
        if (engines.Any(engine => engine.Failed))
        {
            return engines.Any(engine => engine.Failed && engine.Verdict != Verdict.Timeout)
                ? Outcome.Failed
                : Outcome.NoVerdict;
        }

        return engines.Any(engine => engine.Verdict == Verdict.Passed) ? Outcome.Passed : Outcome.Skipped;
    }

    /// <summary>The case with the value that a foreign solver must give; null if that cannot be found.</summary>
    private TestCase? WithExpectation(TestCase testCase, CancellationToken cancellationToken)
    {
        if (!IsForeign || testCase.Expected is not null)
        {
            return testCase;
        }

        try
        {
            var file = testCase.File!;
            return testCase with
            {
                Expected = testCase.Question?.Problem.Solve(testCase.Question.Graph, cancellationToken)
                    ?? (file.IsUnbounded ? TestCase.Unbounded : file.Format(Maximum(file.Network, cancellationToken))),
            };
        }
        catch (Exception error) when (error is not OperationCanceledException && !Exceptions.IsOutOfMemory(error))
        {
            return null;
        }
    }

    private CaseResult Conclude(CaseResult result, Attempt attempt)
    {
        var testCase = attempt.Case;
        var engines = Subjects
            .Where(subject => subject.Concerns(testCase))
            .Select(subject => subject.Run(attempt))
            .ToList();
        var outcome = OutcomeOf(engines);
        var reasons = engines
            .Where(engine => engine.Failed || outcome == Outcome.Skipped)
            .Select(engine => $"{engine.Engine}: {Spelling.Of(engine.Verdict)}: {engine.Message}");
        return result with
        {
            Expected = testCase.Expected
                ?? engines
                    .FirstOrDefault(engine => engine.Verdict == Verdict.Passed && engine.Value is not null)
                    ?.Value,
            Outcome = outcome,
            Message = outcome == Outcome.Passed ? null : string.Join("; ", reasons),
            Engines = engines,
        };
    }

    /// <summary>
    /// A certified maximum is right whichever engine found it. The hybrid is never quadratic, and has no limit.
    /// </summary>
    public static Int128 Maximum(Network network, CancellationToken cancellationToken)
    {
        try
        {
            return new HybridSolver().Solve(network, new SolveOptions { Threads = 1 }, cancellationToken).Value;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new OrToolsSolver().Solve(network, cancellationToken: cancellationToken).Value;
        }
    }
}
