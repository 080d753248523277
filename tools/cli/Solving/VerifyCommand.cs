using System.CommandLine;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Cli.Solving;

/// <summary><c>eflow verify</c>.</summary>
internal sealed class VerifyCommand : Command
{
    private readonly Argument<string> instancePath = new("INSTANCE")
    {
        Description = "The network, in any format that solve reads.",
    };
    private readonly Argument<string> solutionPath = new("SOLUTION")
    {
        Description = "A DIMACS solution: an s line, and perhaps f and n lines.",
    };
    private readonly InstanceOptions instance = new();
    private readonly Option<bool> json = TextOptions.Flag("--json", "Print one JSON object.");
    private readonly Option<string> tolerance = TextOptions.Text(
        "--tolerance",
        "X",
        "Allow this relative error in the solution's amounts, such as 1e-9 for a solver that uses doubles."
    );

    public VerifyCommand()
        : base("verify", "Check any solver's answer exactly. Exits 0 if it is right, and 1 if it is wrong.")
    {
        Add(instancePath);
        Add(solutionPath);
        Array.ForEach<Option>([json, tolerance, .. instance.All, .. instance.Text.All], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        TextOptions.RequireOneStandardInput(
            parsed.GetValue(instancePath),
            parsed.GetValue(solutionPath),
            parsed.GetValue(instance.NodeCapacities)
        );
        var share = TextOptions.Number(parsed, tolerance, "a number from 0 to below 1", RelativeTolerance.IsValid) ?? 0;
        using var run = new EngineRun(Engines.Hybrid.Create(), new Interruption(seconds: null));
        var file = instance.Read(parsed, parsed.GetRequiredValue(instancePath));
        var solution = SolutionFile.Read(parsed.GetRequiredValue(solutionPath));
        var (isRight, value, reason) = run.Solve(recorded =>
            SolutionJudge.Judge(file, solution, recorded.Engine, share)
        );
        using var output = Console.OpenStandardOutput();
        if (parsed.GetValue(json))
        {
            JsonOutput.WriteObject(output, writer =>
            {
                writer.WriteBoolean("right", isRight);
                writer.WriteString("value", value?.ToString());
                writer.WriteString("reason", reason);
                writer.WriteReading(file.Reading);
            });
        }
        else
        {
            // Scripts take the verdict for all of the output.
            Console.Error.WriteLine(TextAnswer.ReadAs(file.Reading));
            using var text = new TextOutput(output);
            text.WriteLine($"{(isRight ? "right" : "wrong")}: {reason}");
        }

        return isRight ? ExitCode.Success : ExitCode.Failure;
    }
}
