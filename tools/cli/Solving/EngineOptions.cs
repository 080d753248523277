using System.CommandLine;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Cli.Solving;

/// <summary>The options that choose an engine and say how it runs.</summary>
internal sealed class EngineOptions(EngineDescriptor usual)
{
    private readonly Option<string> engine = TextOptions.Choice(
        "--engine",
        $"The engine. [default: {usual.Name}]",
        [.. Engines.Names]
    );
    private readonly Option<string> variant = TextOptions.Text(
        "--variant",
        "NAME",
        "For reference and strict: basic (the default), improved, calibrated or as-printed. "
            + "For coupled: improved (the default), or basic for no boosts."
    );

    private readonly Option<string> eta = TextOptions.Text(
        "--eta",
        "X",
        "For the variants that boost: the paper's η, in place of its formula."
    );
    private readonly Option<string> threads = TextOptions.Text(
        "--threads",
        "N",
        "The most threads to use. The answer does not depend on it."
    );
    private readonly Option<string> timeout = TextOptions.Text(
        "--timeout",
        "SECONDS",
        "Give up after this long, with exit code 3."
    );
    private readonly Option<string> trace = TextOptions.Text(
        "--trace",
        "OUT.jsonl",
        "Write each step and check as JSON Lines, for eflow audit."
    );

    private readonly ConstantOptions constants = new();

    public Option[] All => [engine, variant, eta, .. constants.All, trace, threads, timeout];

    /// <summary>Without those that are about the steps of one solve.</summary>
    public Option[] Few => [engine, threads, timeout];

    /// <summary>Checks the options before any file is read, and starts to listen for Ctrl-C.</summary>
    public EngineRun Start(ParseResult parsed, params string?[] inputs)
    {
        TextOptions.RequireOneStandardInput(inputs);
        var tracePath = parsed.GetValue(trace);
        if (
            tracePath is "" or "-"
            || (tracePath is not null && inputs.Any(input => FileIdentity.AreSame(input, tracePath)))
        )
        {
            throw new InputException("--trace needs a file of its own");
        }

        var threadCount = TextOptions.Number(parsed, threads, "a whole number from 1", number =>
            number is >= 1 and <= int.MaxValue && double.IsInteger(number)
        );
        var seconds = TextOptions.Number(parsed, timeout, "a number of seconds above 0, up to a million", number =>
            number is > 0 and <= 1e6
        );
        var chosenEta = TextOptions.Number(parsed, eta, "a number", double.IsFinite);
        var changed = constants.Read(parsed);
        var solver = Engines
            .Find(parsed.GetValue(engine) ?? usual.Name)
            .Create(parsed.GetValue(variant), chosenEta, changed);
        return new EngineRun(solver, new Interruption(seconds))
        {
            Threads = (int)(threadCount ?? 0),
            TracePath = tracePath,
            Constants = changed,
        };
    }
}
