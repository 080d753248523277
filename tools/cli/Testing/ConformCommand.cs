using System.CommandLine;
using ElectricalFlow.Harness;
using static ElectricalFlow.Cli.Testing.OptionKinds;

namespace ElectricalFlow.Cli.Testing;

/// <summary>eflow conform.</summary>
internal sealed class ConformCommand : CaseRunCommand
{
    private readonly Argument<string[]> paths = new("PATH")
    {
        Description =
            "Instances, or folders of them. `c expected: VALUE` or `reject` in a file is honoured. Default: "
            + "the built-in corpus.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> knownFailures = Text(
        "--known-failures",
        "FILE",
        "Cases that may fail, one name a line. One that passes fails the run. Each run writes such a list, failing.txt."
    );
    private readonly Option<string[]> filters = List(
        "--filter",
        "GLOB",
        "Run only cases whose name or family matches, such as 'grid*'. Can be repeated."
    );
    private readonly Option<int?> edition = Number<int>(
        "--edition",
        $"Run the built-in corpus as it was in this edition. Default: the latest, {Editions.Latest}."
    );

    public ConformCommand()
        : base(
            "conform",
            "Run a corpus through our engines, or through any max-flow solver, and check every answer.",
            new(TimeSpan.FromMinutes(1), Budget: 3, "Also give --solver the cases tagged decimal, infinite or invalid.")
        )
    {
        Arguments.Add(paths);
        AddCaseOptions(knownFailures, filters, edition);
    }

    protected override string[] Inputs(ParseResult parsed) => parsed.GetValue(paths) ?? [];

    protected override RunPlan Plan(ParseResult parsed, JudgeOptions options)
    {
        var judge = options.CreateJudge();
        var selection = new CaseSelection(Inputs(parsed), judge.Problem);
        var chosenEdition = parsed.GetValue(edition) ?? Editions.Latest;
        var entries = selection.Filter(parsed.GetValue(filters) ?? [], chosenEdition);
        var known = parsed.GetValue(knownFailures) is { } file ? KnownFailures.Read(file) : KnownFailures.None;
        foreach (var name in known.Unmatched(selection.All.Select(entry => entry.Name)))
        {
            Console.Error.WriteLine($"eflow: warning: the known failure '{PlainText.Excerpt(name)}' names no case");
        }

        return new ConformanceRun(entries, judge)
        {
            Known = known,
            Edition = Inputs(parsed) is [] && judge.Problem is null ? chosenEdition : null,
        };
    }
}
