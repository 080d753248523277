using System.CommandLine;
using ElectricalFlow.Harness;
using static ElectricalFlow.Cli.Testing.OptionKinds;

namespace ElectricalFlow.Cli.Testing;

/// <summary>The options of conform and fuzz, which run many cases at once through any of our engines.</summary>
internal abstract class CaseRunCommand : RunCommand
{
    private const string TagList =
        "int64, past-double, int128, parallel-arcs, antiparallel-arcs, self-loops, large, disconnected, directed, "
        + "zero-capacity";

    private readonly Option<string> problem = Text(
        "--problem",
        "NAME",
        "What --solver is asked: max-flow (the default), edits, global-cut, cut-tree, connectivity or matching."
    );
    private readonly Option<string[]> skipTags = List(
        "--skip-tags",
        "TAGS",
        $"Leave out cases with any of these tags: {TagList}."
    );
    private readonly Option<string[]> engines = List(
        "--engines",
        "NAMES",
        "Our engines to run, of reference, optimized, coupled, hybrid, ortools and strict. Default: the first five, "
            + "and strict on the cases that ask for it."
    );
    private readonly Option<int?> mostTimeouts = Number<int>(
        "--max-timeouts",
        $"Give up on --solver at this many time-outs; 0 never does. Default: {RunPlan.DefaultMostTimeouts}."
    );
    private readonly Option<int?> jobs = Number<int>("--jobs", "Cases to run at once. Default: one for each core.");
    private readonly Option<string[]> includeTags;
    private readonly Option<double?> budget;
    private readonly double defaultBudget;

    protected CaseRunCommand(string name, string description, Defaults defaults)
        : base(name, description, defaults.Timeout)
    {
        defaultBudget = defaults.Budget;
        includeTags = List("--include-tags", "TAGS", defaults.IncludeHelp);
        budget = Seconds(
            "--reference-budget",
            $"Skip the reference on a case where its estimated time exceeds this. Default: {defaultBudget}."
        );
    }

    protected override IEnumerable<Option> JudgingOptions => [problem, includeTags, skipTags, engines, budget];

    protected override IEnumerable<Option> SchedulingOptions => [jobs];

    protected void AddCaseOptions(params Option[] own) =>
        AddOptions([problem, .. own, includeTags, skipTags, engines, budget, jobs, mostTimeouts]);

    protected sealed override RunPlan Plan(ParseResult parsed)
    {
        var options = ReadJudgeOptions(parsed) with
        {
            Problem = Problem.Find(parsed.GetValue(problem)),
            Engines = parsed.Words(engines),
            ReferenceBudget = parsed.GetValue(budget) ?? defaultBudget,
            SkippedTags = Tagging.Parse(parsed.GetValue(skipTags) ?? []),
            IncludedTags = Tagging.Parse(parsed.GetValue(includeTags) ?? []),
        };
        return Plan(parsed, options) with
        {
            MostTimeouts = parsed.AtLeast(mostTimeouts, 0) ?? RunPlan.DefaultMostTimeouts,
            Jobs = parsed.GetValue(jobs) switch
            {
                null => Environment.ProcessorCount,
                >= 1 and <= 1024 and var count => count,
                _ => throw new InputException("--jobs takes a number from 1 to 1024"),
            },
        };
    }

    protected abstract RunPlan Plan(ParseResult parsed, JudgeOptions options);

    /// <summary>The time limit, the reference's budget in seconds, and the help text of --include-tags.</summary>
    protected sealed record Defaults(TimeSpan Timeout, double Budget, string IncludeHelp);
}
