using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;

namespace ElectricalFlow.Harness;

/// <summary>Our engines.</summary>
internal static class Engines
{
    public static EngineDescriptor Optimized { get; } =
        new("optimized", (_, _) => new OptimizedSolver()) { TakesLongSteps = true, BoundsFinish = true };

    public static EngineDescriptor Reference { get; } = new("reference", CreateReference) { FollowsPaper = true };

    public static EngineDescriptor Strict { get; } =
        new("strict", (variant, eta) => new CheckedStrictSolver(variant, eta))
        {
            FollowsPaper = true,
            KeepsBundles = true,
        };

    public static EngineDescriptor Hybrid { get; } =
        new("hybrid", (_, _) => new HybridSolver()) { TakesLongSteps = true, StopsAtCut = true };

    public static EngineDescriptor OrTools { get; } = new("ortools", (_, _) => new OrToolsSolver());

    public static IReadOnlyList<EngineDescriptor> All { get; } = [Optimized, Reference, Strict, Hybrid, OrTools];

    public static IEnumerable<string> Names => All.Select(engine => engine.Name);

    /// <summary>Null for any other name, such as a foreign solver's in a stored run.</summary>
    public static EngineDescriptor? Named(string? name) => All.FirstOrDefault(engine => engine.Name == name);

    public static EngineDescriptor Find(string name) =>
        Named(name) ?? throw new InputException($"unknown engine '{name}'; the engines are {string.Join(", ", Names)}");

    private static ReferenceSolver CreateReference(string? variant, double? eta) =>
        new()
        {
            Variant = VariantNames.Parse(variant ?? "basic"),
            Eta = eta,
            OnViolation = _ => { },
        };
}
