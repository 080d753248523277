using System.CommandLine;
using ElectricalFlow.Audit;
using ElectricalFlow.Cli.Solving;
using ElectricalFlow.Formats;
using ElectricalFlow.Formats.Traces;
using ElectricalFlow.Harness;
using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Cli;

/// <summary><c>eflow lockstep</c>.</summary>
internal sealed class LockstepCommand : Command
{
    private readonly Argument<string> path = new("FILE")
    {
        Description = "A network, in any format that solve reads; - is standard input.",
    };
    private readonly InstanceOptions instance = new();
    private readonly Option<string> variant = TextOptions.Text(
        "--variant",
        "NAME",
        "basic (the default), improved, calibrated or as-printed."
    );
    private readonly Option<double?> eta = new("--eta")
    {
        HelpName = "X",
        Description = "The paper's η, in place of its formula.",
    };
    private readonly ConstantOptions constants = new();
    private readonly Option<string> target = TextOptions.Text(
        "--target",
        "F",
        "The one target to run. [default: the maximum, then one more]"
    );
    private readonly Option<string> output = TextOptions.Text(
        "--out",
        "DIR",
        "Write both traces, report.html and the tables here."
    );
    private readonly Option<double?> tolerance = new("--tolerance")
    {
        HelpName = "X",
        Description = "The largest relative difference that counts as the same. [default: from U·m, at least 1e-9]",
    };

    public LockstepCommand()
        : base("lockstep", "Compare the strict engine with the reference at every step. Exits 1 where they diverge.")
    {
        Add(path);
        Array.ForEach<Option>(
            [variant, eta, .. constants.All, target, tolerance, output, .. instance.All, .. instance.Text.All],
            Add
        );
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        // A wrong variant or η is refused before the file is read.
        Engines.Strict.Create(parsed.GetValue(variant), parsed.GetValue(eta), constants.Read(parsed));
        var file = instance.Read(parsed, parsed.GetRequiredValue(path));
        var options = new LockstepOptions
        {
            Variant = parsed.GetValue(variant) ?? "basic",
            Eta = parsed.GetValue(eta),
            Constants = constants.Read(parsed),
            Target = Target(parsed, file),
            Tolerance = parsed.GetValue(tolerance) is null or (> 0 and < 1)
                ? parsed.GetValue(tolerance)
                : throw new InputException("--tolerance takes a number above 0 and below 1"),
        };
        var result = parsed.GetValue(output) is { } folder
            ? CompareInto(folder, file, options)
            : LockstepRun.Compare(file.Network, options);
        var compared = $"{Spelling.Count(result.Steps, "step")} and {Spelling.Count(result.Boosts, "boost")}";
        compared += options.Constants is null ? "" : $" with {options.Constants}";
        Console.WriteLine(
            result.Divergence is { } divergence
                ? $"FAIL: {divergence}"
                : $"PASS: the engines agree over {compared}, "
                    + $"to {result.LargestDifference:0.#e0} (tolerance {result.Tolerance:0.#e0})"
        );
        if (result.Stalled)
        {
            Console.WriteLine(
                "The variant came to a stop without an answer; eflow solve --engine reference names the check."
            );
        }

        return result.Divergence is null ? ExitCode.Success : ExitCode.Failure;
    }

    private Int128? Target(ParseResult parsed, NetworkFile file)
    {
        if (parsed.GetValue(target) is not { } text)
        {
            return null;
        }

        return ExactNumber.TryParse(text, out var number) && number.Sign >= 0 && file.CountOf(number) is { } units
            ? units
            : throw new InputException(
                $"--target takes a number from 0, with no more decimals than the capacities have, not '{text}'"
            );
    }

    /// <summary>The traces take their names only when both are whole.</summary>
    private static LockstepResult CompareInto(string folder, NetworkFile file, LockstepOptions options)
    {
        if (folder == "")
        {
            throw new InputException("--out must name a folder");
        }

        Directory.CreateDirectory(folder);
        string[] paths = [Path.Combine(folder, "strict.jsonl"), Path.Combine(folder, "reference.jsonl")];
        LockstepResult? result = null;
        AtomicFile.Write(paths[0], strictStream => AtomicFile.Write(paths[1], referenceStream =>
            {
                using var strict = StartTrace(strictStream, Engines.Strict.Name, file, options);
                using var reference = StartTrace(referenceStream, Engines.Reference.Name, file, options);
                result = LockstepRun.Compare(
                    file.Network,
                    options with
                    {
                        StrictTrace = strict,
                        ReferenceTrace = reference,
                    }
                );
            }));
        Auditor.Run(paths, folder);
        Console.Error.WriteLine($"report: {Path.Combine(folder, ReportPage.FileName)}");
        return result!;
    }

    private static TraceWriter StartTrace(Stream stream, string engine, NetworkFile file, LockstepOptions options)
    {
        var (writer, network) = (new TraceWriter(stream) { Names = file.NameInNetwork }, file.Network);
        writer.Write(
            TraceHeader.Of(engine, network) with
            {
                Instance = file.Name,
                Arguments = Environment.GetCommandLineArgs()[1..],
                Variant = options.Variant,
                Eta = options.Eta,
                Constants = options.Constants,
                Target = options.Target is { } units ? file.Format(units) : null,
            }
        );
        return writer;
    }
}
