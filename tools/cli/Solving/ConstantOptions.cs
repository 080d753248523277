using System.CommandLine;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Cli.Solving;

/// <summary>The options that ask "what if the paper's constants were different?"</summary>
internal sealed class ConstantOptions
{
    private readonly Option<string> step = TextOptions.Text(
        "--step-constant",
        "X",
        "For reference and strict: X in place of the step size's 33."
    );
    private readonly Option<string> gate = TextOptions.Text("--gate-constant", "X", "X in place of the gate's 33.");
    private readonly Option<string> highEnergy = TextOptions.Text(
        "--high-energy-constant",
        "X",
        "X in place of C_ρ* = 200·66³. A lower one lets fewer arcs be boosted."
    );
    private readonly Option<string> boostSize = TextOptions.Text(
        "--boost-size",
        "N",
        "The most arcs of one boosting step, in place of m^(4η)."
    );

    public Option[] All => [step, gate, highEnergy, boostSize];

    /// <summary>Null if none is given.</summary>
    public PaperConstants? Read(ParseResult parsed)
    {
        double? Positive(Option<string> option) =>
            TextOptions.Number(parsed, option, "a number from 1e-12 to 1e12", number => number is >= 1e-12 and <= 1e12);
        var constants = new PaperConstants
        {
            Step = Positive(step),
            Gate = Positive(gate),
            HighEnergy = Positive(highEnergy),
            BoostSize = TextOptions.Number(parsed, boostSize, "a whole number from 1", number =>
                number >= 1 && double.IsInteger(number)
            ),
        };
        return constants == new PaperConstants() ? null : constants;
    }
}
