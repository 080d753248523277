namespace ElectricalFlow;

/// <summary>What a solve cost.</summary>
public sealed record SolveStatistics
{
    /// <summary>Seconds from the network to the integral flow and cut, without the certificate check.</summary>
    public double SolveSeconds { get; internal init; }

    /// <summary>The number of electrical progress steps.</summary>
    public long Steps { get; internal init; }

    /// <summary>The number of Laplacian systems solved.</summary>
    public long LaplacianSolves { get; internal init; }

    /// <summary>
    /// The flow value that combinatorial search added after rounding, in the units of the network's capacities.
    /// </summary>
    public Int128 FinishUnits { get; internal init; }

    /// <summary>
    /// The arc visits of the combinatorial solver that finishes the flow, repairs included, over those of one search of
    /// the whole graph. Null for an engine that does not count them.
    /// </summary>
    public double? FinishSearches { get; internal init; }

    /// <summary>
    /// The last resort that long steps needed: <c>none</c>, <c>coupled</c> if they stalled and the coupled method took
    /// over, or <c>finisher</c> if the combinatorial solver had to do a phase alone. Null for an engine that takes no
    /// long steps.
    /// </summary>
    public string? Fallback => LastResort?.Name();

    /// <summary>The number of boosting steps; null for an engine that cannot boost.</summary>
    public long? Boosts { get; internal init; }

    /// <summary>
    /// The rounds in which the coupled method took the paper's own short step; null if that method did not run.
    /// </summary>
    public long? ShortSteps { get; internal init; }

    /// <summary>
    /// Which way the hybrid engine went, <c>combinatorial</c> or <c>electrical</c>; null for other engines.
    /// </summary>
    public string? Path { get; internal init; }

    /// <summary>
    /// How many times the engine rounded and finished: more than once where huge capacities need scaling.
    /// </summary>
    internal int ScalingPhases { get; init; }

    internal LastResort? LastResort { get; init; }

    /// <summary>Seconds inside a native library's own solve call, for benchmarks.</summary>
    internal double? NativeSeconds { get; init; }

    /// <summary>The conjugate-gradient iterations of all solves.</summary>
    internal long Iterations { get; init; }

    /// <summary>The edges before any node was fixed or left out, with one to a terminal at most at each node.</summary>
    internal long Edges { get; init; }

    /// <summary>The edges that were then left to the electrical steps, for benchmarks.</summary>
    internal long LiveEdges { get; init; }

    /// <summary>The seconds in which the engine worked in two halves, for benchmarks.</summary>
    internal double ParallelSeconds { get; init; }

    /// <summary>Seconds in each part of the engine, in the engine's own order, for benchmarks.</summary>
    internal IReadOnlyList<double>? PhaseSeconds { get; init; }

    /// <summary>The cost of this solve and a later one together.</summary>
    internal SolveStatistics Plus(SolveStatistics later) =>
        later with
        {
            SolveSeconds = SolveSeconds + later.SolveSeconds,
            Steps = Steps + later.Steps,
            LaplacianSolves = LaplacianSolves + later.LaplacianSolves,
            FinishUnits = FinishUnits + later.FinishUnits,
            FinishSearches = FinishSearches + later.FinishSearches ?? later.FinishSearches,
            Boosts = Boosts + later.Boosts ?? later.Boosts ?? Boosts,
            ShortSteps = ShortSteps + later.ShortSteps ?? later.ShortSteps ?? ShortSteps,
            LastResort = LastResort > later.LastResort ? LastResort : later.LastResort,
            ScalingPhases = ScalingPhases + later.ScalingPhases,
            Path = Path == "electrical" ? Path : later.Path,
        };
}
