using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness;

/// <summary>
/// One of our engines. Its answer is certified before we see it; here the value, the cut's side and the checks are
/// judged.
/// </summary>
internal class EngineSubject(EngineDescriptor engine) : Subject(engine.Name)
{
    private const int MostViolations = 20;

    /// <summary>Larger cases are skipped.</summary>
    public int MostArcs { get; init; } = int.MaxValue;

    public override bool Concerns(TestCase testCase) => !ReaderSubject.Decides(testCase);

    protected override EngineResult Judge(Attempt attempt)
    {
        if (attempt.Case.File is { IsUnbounded: false } && attempt.Case.Network.ArcCount > MostArcs)
        {
            return Result(Verdict.Skipped, $"past {MostArcs:N0} arcs it runs only if --engines names it");
        }

        var trace = TraceBuffer.For(attempt);
        var options = new SolveOptions { Threads = 1, Trace = trace };
        var answer = Guard(attempt, token =>
        {
            try
            {
                return Solve(Create(attempt.Case.Settings), attempt.Case, options, token);
            }
            catch (CheckViolationException error)
            {
                var expected =
                    engine.FollowsPaper
                    && attempt.Case.Settings.Violation?.Split(',').Contains(error.Violation.Check) == true;
                return Result(expected ? Verdict.Passed : Verdict.Violation, $"stopped: {error.Message}");
            }
        });
        var result = JudgeChecks(
            answer with
            {
                ExpectedViolation = engine.FollowsPaper ? attempt.Case.Settings.Violation : null,
            },
            trace
        );
        return
            attempt.Folder is not null
            && (result.Failed || result.Violations is not null || result.HasErrata)
            && trace.All<TraceEvent>().Count > 0
            ? result with
            {
                Traces = [trace.Save(attempt, Name)],
            }
            : result;
    }

    protected virtual EngineResult Solve(
        MaxFlowSolver solver,
        TestCase testCase,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        var solved = solver.Solve(testCase.Network, options, cancellationToken);
        if (testCase.Settings.Ceilings is { } ceilings && engine.TakesLongSteps)
        {
            var checks = new CheckCounter(options.Trace!);
            ceilings.Check(engine, solved.Statistics, checks);
            options.Trace!.Write(new SummaryEvent(checks.Tallies));
        }

        var result = Answered(testCase, solved.Value);
        var fault = result.Failed
            ? null
            : SideFault(testCase, solved)
                ?? FinishFault(solved)
                ?? CutFault(solver, testCase.Network, solved, cancellationToken)
                ?? ThreadFault(solver, testCase.Network, solved, cancellationToken);
        if (fault is null && !result.Failed && testCase.Settings.Matching)
        {
            // Solving certifies the pairs against a cover of equal weight.
            var size = MatchingCase.Of(testCase.Network, testCase.Name).Solve(solver, options, cancellationToken).Size;
            fault =
                size == solved.Value
                    ? null
                    : Result(Verdict.WrongValue, $"the matching has size {size}, and the flow {solved.Value}");
        }

        return fault is null ? result : fault with { Value = result.Value };
    }

    private MaxFlowSolver Create(CaseSettings settings) =>
        engine.FollowsPaper ? engine.Create(settings.Variant, settings.Eta) : engine.Create();

    private EngineResult Answered(TestCase testCase, Int128 maximum)
    {
        var value = testCase.File!.Number(maximum).ToString();
        var right = testCase.Expected is null || testCase.Expected == value;
        var result = right
            ? Result(Verdict.Passed)
            : Result(Verdict.WrongValue, $"answered {value}, expected {testCase.Expected}");
        return result with { Value = value };
    }

    /// <summary>The certificate has shown that the side is the smallest, so it must be the one in the file.</summary>
    private EngineResult? SideFault(TestCase testCase, MaxFlowResult solved)
    {
        var names = solved
            .SourceSide.Where(node => node < testCase.File!.Names.Count)
            .Select(node => testCase.File!.Names[node]);
        return testCase.ExpectedSide is { } expected && !expected.ToHashSet().SetEquals(names)
            ? Result(
                Verdict.WrongCut,
                PlainText.Excerpt($"the source side is {string.Join(' ', names.Take(100))}, not the file's")
            )
            : null;
    }

    /// <summary>
    /// Electrical steps must do the work. The trace's checks see each phase, and this sees their sum.
    /// </summary>
    private EngineResult? FinishFault(MaxFlowResult solved) =>
        engine.BoundsFinish && solved.Statistics.FinishUnits > solved.Value / FinishAllowance.Parts
            ? Result(
                Verdict.Violation,
                $"finish-bound: the finish added {solved.Statistics.FinishUnits} units of {solved.Value}"
            )
            : null;

    /// <summary>An engine that can stop at the cut must find the same one that way.</summary>
    private EngineResult? CutFault(
        MaxFlowSolver solver,
        Network network,
        MaxFlowResult solved,
        CancellationToken cancellationToken
    ) =>
        engine.StopsAtCut
        && !solver
            .MinimumCut(network, new SolveOptions { Threads = 1 }, cancellationToken)
            .SourceSide.SequenceEqual(solved.SourceSide)
            ? Result(Verdict.WrongCut, "the cut alone differs from the cut of the flow")
            : null;

    /// <summary>
    /// A network that is large enough for two threads is solved again on two, and must give the same flow.
    /// </summary>
    private EngineResult? ThreadFault(
        MaxFlowSolver solver,
        Network network,
        MaxFlowResult solved,
        CancellationToken cancellationToken
    ) =>
        engine.TakesLongSteps
        && network.ArcCount >= Thresholds.Default.ParallelArcs
        && !solver.Solve(network, new SolveOptions { Threads = 2 }, cancellationToken).Flows.SequenceEqual(solved.Flows)
            ? Result(Verdict.Diverged, "two threads give another flow than one")
            : null;

    private EngineResult JudgeChecks(EngineResult answer, TraceBuffer trace)
    {
        var violations = trace.All<ViolationEvent>();
        var checks = trace
            .All<SummaryEvent>()
            .SelectMany(summary => summary.Checks)
            .GroupBy(check => check.Key, check => check.Value)
            .ToDictionary(group => group.Key, group => group.Aggregate((sum, tally) => sum.Plus(tally)));
        var real = violations.Where(violation => violation.Label != "round-off").ToList();
        var missing = answer
            .ExpectedViolation?.Split(',')
            .FirstOrDefault(check =>
                real.All(violation => violation.Check != check) && checks.GetValueOrDefault(check)?.Erratum is null
            );
        var result = answer with
        {
            Message = Findings.Errata(checks).Prepend(answer.Message).OfType<string>().ToList() is [_, ..] notes
                ? string.Join("; ", notes)
                : null,
            Boosts = trace.All<SummaryEvent>().Sum(summary => summary.Boosts) is > 0 and var boosts ? boosts : null,
            Checks = checks.Count > 0 ? checks : null,
            Violations =
                violations.Count > 0
                    ?
                    [
                        .. violations
                            .GroupBy(violation => (violation.Check, violation.Detail))
                            .SelectMany(part => part.Take(MostViolations / 2))
                            .OrderBy(violation => answer.Expects(violation.Check))
                            .Take(MostViolations),
                    ]
                    : null,
        };

        // A long finish is only the symptom, and a violated check names the step that caused it.
        var yields =
            result.Verdict is Verdict.Passed or Verdict.Timeout
            || (engine.BoundsFinish && result.Verdict == Verdict.Violation);
        if (yields && real.Find(violation => !answer.Expects(violation.Check)) is { } first)
        {
            var about = string.Join(
                "; ",
                new[] { first.Detail, first.ArcName, first.Precision, first.Label }.OfType<string>()
            );
            var message = $"{first.Check} at step {first.Step}: {first.Value:G6} against {first.Bound:G6} ({about})";
            return result with { Verdict = Verdict.Violation, Message = message };
        }

        return result.Verdict == Verdict.Passed && missing is not null
            ? result with
            {
                Verdict = Verdict.MissingViolation,
                Message = $"{missing} should fail on this case, and did not",
            }
            : result;
    }
}
