using ElectricalFlow.Optimized.Laplacians;

namespace ElectricalFlow.Optimized.PathFollowing;

internal enum StepKind
{
    Long,
    Short,
    Balance,
}

/// <summary>Told of each stage of each step of a <see cref="CentralPath"/>, and of its solves.</summary>
internal interface IPathObserver : ISolverObserver
{
    /// <summary>The target is the product that a short step aims at.</summary>
    void Stepping(CentralPath path, StepKind kind, double target);

    /// <summary>How far the last solve's direction can be followed, judged on one run of edges in so many.</summary>
    void Measured(StepLengths longest, int stride);

    void Stepped(StepLengths lengths);
}
