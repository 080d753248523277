using System.CommandLine;

namespace ElectricalFlow.Bench.Again;

/// <summary>The workloads that are not one solve of one network of integers.</summary>
internal static class AgainCommand
{
    private static readonly Dictionary<string, Func<string, Workload>> Workloads = new()
    {
        ["strokes"] = RepeatedSolves.Strokes,
        ["pairs"] = _ => RepeatedSolves.Pairs(),
        ["small"] = _ => RepeatedSolves.Small(),
        ["cut-tree"] = RepeatedSolves.CutTree,
        ["doubles"] = _ => HardCases.Doubles(),
        ["wide-doubles"] = _ => HardCases.WideDoubles(),
        ["gadget"] = _ => HardCases.Gadget(),
        ["return"] = _ => HardCases.Return(),
    };

    public static Command Create()
    {
        var names = new Argument<string[]>("workloads") { DefaultValueFactory = _ => [.. Workloads.Keys] };
        var command = new Command("again", "Time repeated solves, doubles and hard cases, in one warm process.")
        {
            names.AcceptOnlyFromAmong([.. Workloads.Keys]),
        };
        command.SetAction(parsed =>
        {
            var scratch = Directory.CreateTempSubdirectory("eflow-bench-");
            try
            {
                Console.Write(Workload.Header);
                Array.ForEach(parsed.GetRequiredValue(names), name =>
                    Console.Write(Workloads[name](scratch.FullName).Measure())
                );
            }
            finally
            {
                scratch.Delete(recursive: true);
            }
        });
        return command;
    }
}
