using ElectricalFlow.Optimized;

namespace ElectricalFlow.Harness.LongSteps;

/// <summary>Thresholds under which a small network takes the paths of a large one.</summary>
internal static class ForcedPaths
{
    /// <summary>Tables that overflow, capacities that need widening, and searches in two halves.</summary>
    public static Thresholds Graphs { get; } =
        new()
        {
            SmallArcs = 0,
            RecentEdges = 4,
            PairingBlock = 3,
            NarrowBits = 2,
            ParallelArcs = 1,
            ArcsBetweenHalves = 1,
        };

    /// <summary>Sampled edges and predictors, growing buffers, hubs, and the loops for long rows.</summary>
    public static Thresholds Steps { get; } =
        Graphs with
        {
            HubDegree = -20,
            SweepStretch = 2,
            SampledDensity = 0,
            SampledAtNode = 3,
            EntriesPerEdge = 0,
            FillBlocksPerNode = 0,
            LongColumn = 0,
            LongRow = 1,
            RunEdges = 4,
            SampledPredictorEdges = 60,
            PredictorStride = 3,
        };

    /// <summary>Adoptions that resume in their row, and that free their orphans.</summary>
    public static Thresholds Trees { get; } = Graphs with { ShortRow = 1, LongAdoption = 4 };

    /// <summary>
    /// Pairing by sorting, trees that give up at once, a pseudoflow that keeps starting again, and cancelling.
    /// </summary>
    public static Thresholds Restarts { get; } =
        new()
        {
            SmallArcs = 0,
            FarPairingArcs = 0,
            TreeSearches = 0,
            ResumedSearches = 0,
            ReturnSearches = 0,
            WindowSearches = 0.25,
            PlainSearches = 0,
        };

    /// <summary>Searches that give up, and then fixed nodes, many phases and a finish by pseudoflow.</summary>
    public static Thresholds Handover { get; } =
        Restarts with
        {
            SearchesPerBit = 0,
            CancellingSearches = 0,
            FixingArcs = 0,
            PhaseCapacity = 1 << 16,
        };

    /// <summary>Long steps that give up, and the coupled method behind them.</summary>
    public static Thresholds Stalls { get; } = Steps with { LongStepBudget = 1, HandoverClippedEdges = 0.1 };

    /// <summary>Many boosts, rounds that are discarded for the paper's step, and cuts by sorting.</summary>
    public static Thresholds Safeguard { get; } = Steps with { BoostedCongestion = 0.3, MostFixes = 3, CutLevels = 1 };
}
