using ElectricalFlow.Tracing;

namespace ElectricalFlow.Strict;

/// <summary>
/// Watches one solve by the strict engine. It is how checks reach an engine that cannot refer to them.
/// </summary>
internal interface IStrictWatcher
{
    IReadOnlyDictionary<string, CheckTally> Tallies { get; }

    /// <summary>A target's run is at f = 0. Returns what is to see its stages.</summary>
    IStageWatcher<T> Started<T>(StrictRun<T> run)
        where T : struct, IReal<T>;
}

/// <summary>Sees each stage of the run for one target.</summary>
internal interface IStageWatcher<T>
    where T : struct, IReal<T>
{
    /// <summary>The electrical χ-flow is known, and the iteration has yet to step or boost.</summary>
    void Solved();

    void Progressed();

    /// <summary>These arcs are chosen, and their paths would add so many.</summary>
    void BoostPlanned(IReadOnlyList<BoostChoice> chosen, double added);

    /// <summary>
    /// The boost is as the paper has it. The run goes on from the same state with alike edges merged.
    /// </summary>
    void Boosted(StrictBoost<T> boost);

    /// <summary>The side is over the instance's nodes.</summary>
    void Certified(bool[] sourceSide);

    /// <summary>The flows are on the input's arcs, before the finish has added anything and after.</summary>
    void Routed(long[] rounded, long[] finished);
}
