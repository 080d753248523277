using System.CommandLine;
using ElectricalFlow.Audit;
using ElectricalFlow.Harness;
using static ElectricalFlow.Cli.Testing.OptionKinds;

namespace ElectricalFlow.Cli.Testing;

/// <summary>
/// What conform, fuzz and growth share: the options that name a solver, and a run that fills a folder.
/// </summary>
internal abstract class RunCommand : Command
{
    private readonly Option<string> solver = Text(
        "--solver",
        "COMMAND",
        "Test this program, not our engines. It reads DIMACS on standard input, or from the file put in place of {}, "
            + "and prints `s VALUE`."
    );
    private readonly Option<bool> persistent = new("--persistent")
    {
        Description = "Start the solver once for each job. Each instance and each solution ends with a line `e`.",
    };
    private readonly Option<string> valuePattern = Text(
        "--value-pattern",
        "REGEX",
        "Read the solver's value from either output stream: the first group of the last match."
    );
    private readonly Option<double?> tolerance = Number<double>(
        "--tolerance",
        "Allow this relative error in the solver's amounts, such as 1e-9. Default: 0.",
        "X"
    );
    private readonly Option<string> shard = Text(
        "--shard",
        "I/N",
        "Run only part I of N, from 1. `eflow audit` merges the parts' folders."
    );
    private readonly Option<string> output = Text(
        "--out",
        "DIR",
        "The folder for results and the report. Default: a new one in eflow-out/."
    );
    private readonly Option<double?> timeout;
    private readonly TimeSpan defaultTimeout;

    protected RunCommand(string name, string description, TimeSpan defaultTimeout)
        : base(name, description)
    {
        this.defaultTimeout = defaultTimeout;
        timeout = Seconds(
            "--timeout",
            $"The time limit for one solver on one case. Default: {defaultTimeout.TotalSeconds}."
        );
        SetAction(Execute);
    }

    /// <summary>Options beyond the shared ones that change a verdict, and so belong in a replay command.</summary>
    protected virtual IEnumerable<Option> JudgingOptions => [];

    /// <summary>Options that change how a run is carried out, but not what it finds.</summary>
    protected virtual IEnumerable<Option> SchedulingOptions => [];

    /// <summary>Adds the options in the order of the help text.</summary>
    protected void AddOptions(params Option[] own)
    {
        Option[] all = [solver, persistent, valuePattern, tolerance, .. own, timeout, shard, output];
        Array.ForEach(all, Options.Add);
    }

    protected abstract RunPlan Plan(ParseResult parsed);

    /// <summary>The files and folders that the run reads its cases from.</summary>
    protected virtual string[] Inputs(ParseResult parsed) => [];

    protected JudgeOptions ReadJudgeOptions(ParseResult parsed) =>
        new(parsed.Duration(timeout) ?? defaultTimeout) { Solver = ReadSolver(parsed) };

    private SolverOptions? ReadSolver(ParseResult parsed)
    {
        if (parsed.GetValue(solver) is not { } command)
        {
            return parsed.Given([valuePattern, persistent, tolerance]).FirstOrDefault() is { } stray
                ? throw new InputException($"{stray} needs --solver")
                : null;
        }

        return new SolverOptions(command)
        {
            ValuePattern = parsed.GetValue(valuePattern),
            Persistent = parsed.GetValue(persistent),
            Tolerance = parsed.GetValue(tolerance) ?? 0,
        };
    }

    private int Execute(ParseResult parsed)
    {
        var paths = Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []);
        var plan = Plan(parsed) with
        {
            Shard = parsed.GetValue(shard) is { } part ? Shard.Parse(part) : Shard.Whole,
            Arguments =
            [
                Name,
                .. paths.Select(token => token.Value),
                .. parsed.Given(Options.Except([shard, output, .. SchedulingOptions])),
            ],
            ReplayOptions =
            [
                .. parsed.Given([solver, persistent, valuePattern, tolerance, .. JudgingOptions, timeout]),
            ],
        };
        var folder = RunFiles.PrepareFolder(plan, parsed.GetValue(output), Inputs(parsed));
        using var interruption = new CancellationTokenSource();
        using var signals = new StopSignals(interruption.Cancel);
        using var recorder = new ResultsRecorder(folder, plan);
        if (plan.Judge.TryOneArc(interruption.Token) is { } failure)
        {
            Console.Error.WriteLine(
                $"eflow: the solver fails on a single arc: {Spelling.Of(failure.Verdict)}: {failure.Message}"
            );
            Console.Error.Write(failure.StandardError is { } said ? $"eflow: its standard error:\n{said}\n" : "");
        }

        var results = RunProgress.Show(plan, recorder, () => plan.Run(recorder, interruption.Token));
        RunPrinter.Print(results, folder);
        RunReport.Write(folder);
        return results.ExitCode;
    }
}
