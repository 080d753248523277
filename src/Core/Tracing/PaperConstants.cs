using System.Globalization;

namespace ElectricalFlow.Tracing;

/// <summary>The paper's constants that a researcher has changed. Null leaves one as the paper has it.</summary>
internal sealed record PaperConstants
{
    /// <summary>The 33 of the step size, in Lemmas 3.7 and 4.4.</summary>
    public double? Step { get; init; }

    /// <summary>The 33 of the gate, equation (24).</summary>
    public double? Gate { get; init; }

    /// <summary>C_ρ* of equation (23).</summary>
    public double? HighEnergy { get; init; }

    /// <summary>The most arcs k* of one boosting step.</summary>
    public double? BoostSize { get; init; }

    /// <summary>Each change, with what it replaces.</summary>
    public override string ToString()
    {
        (string Name, double? Value, string Papers)[] all =
        [
            ("step constant", Step, "33"),
            ("gate constant", Gate, "33"),
            ("high-energy constant", HighEnergy, "200·66³"),
            ("boost size", BoostSize, "m^(4η)"),
        ];
        var changes =
            from constant in all
            where constant.Value is not null
            select string.Create(
                CultureInfo.InvariantCulture,
                $"{constant.Name} {constant.Value} for {constant.Papers}"
            );
        return string.Join(", ", changes);
    }
}
