using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;

namespace ElectricalFlow.Harness;

/// <summary>Our engines, by the names that the command line takes.</summary>
internal static class Engines
{
    public static IReadOnlyList<string> Names { get; } = ["optimized", "reference", "strict", "hybrid", "ortools"];

    /// <summary>An engine with checks reports their violations to the trace and goes on, as far as it can.</summary>
    public static MaxFlowSolver Create(string name, string? variant = null, double? eta = null) => name switch
    {
        "reference" or "strict" when eta is not (null or (>= -8 and <= 0.5)) => throw new InputException("--eta must be from -8 to 0.5"),
        "reference" => new ReferenceSolver { Variant = VariantNames.Parse(variant ?? "basic"), Eta = eta, OnViolation = _ => { } },
        "strict" => new CheckedStrictSolver(variant, eta),
        _ when !Names.Contains(name) => throw new InputException($"there is no engine '{name}'; choose from {string.Join(", ", Names)}"),
        _ when variant is not null || eta is not null => throw new InputException("--variant and --eta need --engine reference or strict"),
        "optimized" => new OptimizedSolver(),
        "hybrid" => new HybridSolver(),
        _ => new OrToolsSolver(),
    };
}
