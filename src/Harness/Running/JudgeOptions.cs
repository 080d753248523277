namespace ElectricalFlow.Harness;

/// <summary>Who is tested, on which cases and within which limits, as a user states it.</summary>
internal sealed record JudgeOptions(TimeSpan Timeout)
{
    /// <summary>A foreign solver, in place of our engines.</summary>
    public SolverOptions? Solver { get; init; }

    /// <summary>Null for a maximum flow.</summary>
    public Problem? Problem { get; init; }

    /// <summary>The names of our engines; none means the usual ones.</summary>
    public IReadOnlyList<string> Engines { get; init; } = [];

    /// <summary>The estimated seconds that the paper's steps may take on one case.</summary>
    public double ReferenceBudget { get; init; }

    public CaseTags SkippedTags { get; init; }

    /// <summary>The tags that a foreign solver gets only when it asks.</summary>
    public CaseTags IncludedTags { get; init; }

    /// <exception cref="InputException">The options do not go together, or one is not valid.</exception>
    public CaseJudge CreateJudge()
    {
        var misfit = this switch
        {
            { Problem: null } => null,
            { Solver: null } => "needs --solver",
            { IncludedTags: not CaseTags.None } => "has only valid cases in integers, so it takes no --include-tags",
            { Problem.HasOneValue: false, Solver.ValuePattern: not null } =>
                "has more than one value, so it takes no --value-pattern",
            _ => null,
        };
        if (misfit is not null)
        {
            throw new InputException($"--problem {Problem!.Name} {misfit}");
        }

        if (Solver is not null)
        {
            return Engines.Count == 0
                ? new CaseJudge([Solver.CreateSubject()], SkippedTags | (Tagging.OptIn & ~IncludedTags), Timeout)
                {
                    Problem = Problem,
                }
                : throw new InputException("--solver tests your program and --engines tests ours: give one of them");
        }

        if (ReferenceBudget is not >= 0)
        {
            throw new InputException("--reference-budget takes seconds, 0 or more");
        }

        var subjects = Engines.Count > 0 ? Subjects.Own(Engines, ReferenceBudget) : Subjects.Default(ReferenceBudget);
        return new CaseJudge(subjects, SkippedTags, Timeout);
    }
}
