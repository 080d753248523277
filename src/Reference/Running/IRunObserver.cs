namespace ElectricalFlow.Reference;

/// <summary>
/// Told of each stage of the decision procedure. All checking and recording is behind it, so that the loop shows the
/// algorithm alone. It may end the run by throwing.
/// </summary>
internal interface IRunObserver<T>
    where T : struct, IReal<T>
{
    void Started(State<T> state);

    void Progressed(ProgressStep<T> step);

    /// <summary>
    /// The arcs and the lengths of their paths, before any is built: one of them can be as long as U.
    /// </summary>
    void BoostPlanned(long number, Direction<T> direction, int[] arcs, double[] lengths);

    void Boosted(BoostStep<T> step);

    /// <summary>The embedding has proved the target too large, with this cut of the preconditioned graph.</summary>
    void Certified(State<T> state, bool[] sourceSide);

    void Routed(MappedFlow flow);
}
