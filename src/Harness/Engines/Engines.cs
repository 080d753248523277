using ElectricalFlow.Harness.Coupling;
using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness;

/// <summary>Our engines.</summary>
internal static class Engines
{
    public static EngineDescriptor Optimized { get; } =
        new("optimized", (_, _, _) => new OptimizedSolver { Settings = Judged })
        {
            TakesLongSteps = true,
            BoundsFinish = true,
        };

    public static EngineDescriptor Coupled { get; } =
        new("coupled", (variant, _, _) => CreateCoupled(variant))
        {
            TakesLongSteps = true,
            KeepsCoupling = true,
            BoundsFinish = true,
        };

    public static EngineDescriptor Reference { get; } = new("reference", CreateReference) { FollowsPaper = true };

    public static EngineDescriptor Strict { get; } =
        new("strict", (variant, eta, constants) => new CheckedStrictSolver(variant, eta) { Constants = constants })
        {
            FollowsPaper = true,
            KeepsBundles = true,
        };

    public static EngineDescriptor Hybrid { get; } =
        new("hybrid", (_, _, _) => new HybridSolver { Settings = Judged }) { TakesLongSteps = true, StopsAtCut = true };

    public static EngineDescriptor OrTools { get; } = new("ortools", (_, _, _) => new OrToolsSolver());

    public static IReadOnlyList<EngineDescriptor> All { get; } =
    [Optimized, Coupled, Reference, Strict, Hybrid, OrTools];

    public static IEnumerable<string> Names => All.Select(engine => engine.Name);

    /// <summary>In a traced solve, the reference's checks judge the coupled method wherever it runs.</summary>
    private static SolveSettings Judged => new() { Judge = counter => new ReferenceJudge(counter) };

    /// <summary>Null for any other name, such as a foreign solver's in a stored run.</summary>
    public static EngineDescriptor? Named(string? name) => All.FirstOrDefault(engine => engine.Name == name);

    public static EngineDescriptor Find(string name) =>
        Named(name) ?? throw new InputException($"unknown engine '{name}'; the engines are {string.Join(", ", Names)}");

    private static CoupledSolver CreateCoupled(string? variant) =>
        variant is null or "basic" or "improved"
            ? new() { Boosts = variant != "basic", Settings = Judged }
            : throw new InputException($"--engine coupled has the variants improved and basic, and not '{variant}'");

    private static ReferenceSolver CreateReference(string? variant, double? eta, PaperConstants? constants) =>
        new()
        {
            Variant = VariantNames.Parse(variant ?? "basic"),
            Eta = eta,
            Constants = constants,
            OnViolation = _ => { },
        };
}
