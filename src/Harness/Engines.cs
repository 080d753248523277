using ElectricalFlow.Oracle;

namespace ElectricalFlow.Harness;

/// <summary>Our engines, by the names that the command line takes.</summary>
internal static class Engines
{
    public static IReadOnlyList<string> Names { get; } = ["ortools"];

    public static MaxFlowSolver Create(string name, string? variant = null, double? eta = null) => name switch
    {
        "ortools" when variant is null && eta is null => new OrToolsSolver(),
        _ => throw new InputException($"there is no engine '{name}'; choose from {string.Join(", ", Names)}"),
    };
}
