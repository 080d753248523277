using ElectricalFlow.Optimized.Laplacians;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>The shares of a Newton step that the flow and the potentials take, each from 0 to 1.</summary>
internal readonly record struct StepLengths(double Flow, double Potentials);

internal enum StepKind
{
    Long,
    Balance,
}

/// <summary>Told of each stage of each step of a <see cref="CentralPath"/>, and of its solves.</summary>
internal interface IPathObserver : ISolverObserver
{
    void Stepping(CentralPath path, StepKind kind);

    /// <summary>How far the last solve's direction can be followed, judged on one run of edges in so many.</summary>
    void Measured(StepLengths longest, int stride);

    void Stepped(StepLengths lengths);
}
