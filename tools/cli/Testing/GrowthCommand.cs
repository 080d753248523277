using System.CommandLine;
using ElectricalFlow.Harness;
using static ElectricalFlow.Cli.Testing.OptionKinds;

namespace ElectricalFlow.Cli.Testing;

/// <summary>eflow growth.</summary>
internal sealed class GrowthCommand : RunCommand
{
    private readonly Option<string> against = Text(
        "--against",
        "DIR",
        "The folder of an earlier run on this machine. A family that has become far slower fails."
    );
    private readonly Option<string[]> families = List(
        "--families",
        "NAMES",
        "Families of `eflow generate`, or series of growing capacities, to time. Default: "
            + $"{string.Join(", ", GrowthRun.HardFamilies)}."
    );
    private readonly Option<double?> time = Seconds(
        "--time",
        $"About how long to run in all. Default: {GrowthRun.DefaultTime.TotalSeconds}."
    );
    private readonly Option<string> engine = Text(
        "--engine",
        "NAME",
        $"Without --solver, the engine of ours to time. Default: {Engines.Optimized.Name}."
    );

    public GrowthCommand()
        : base(
            GrowthRun.Name,
            "Time a solver at doubling sizes on hard families, and give the exponent of its running time for each.",
            TimeSpan.FromMinutes(1)
        ) => AddOptions(against, families, time, engine);

    protected override IEnumerable<Option> JudgingOptions => [engine];

    protected override RunPlan Plan(ParseResult parsed) =>
        new GrowthRun(GrowthRun.JudgeOf(ReadJudgeOptions(parsed), parsed.GetValue(engine)))
        {
            FamilyNames = parsed.Words(families) is [_, ..] names ? names : GrowthRun.HardFamilies,
            Time = parsed.Duration(time) ?? GrowthRun.DefaultTime,
            Against = parsed.GetValue(against) is { } folder ? GrowthRun.ReadCurves(folder) : null,
            AgainstFolder = parsed.GetValue(against),
        };
}
