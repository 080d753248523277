using ElectricalFlow.Optimized.PathFollowing;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>A number for each direction of an edge.</summary>
internal readonly record struct BothWays(double Forward, double Backward);

/// <summary>
/// An edge of the path, between nodes of the network. The edges that only fill up a vector are self loops at the
/// source.
/// </summary>
internal readonly record struct PathEdge(int Tail, int Head, BothWays Capacity, BothWays Residual, BothWays Slack);

/// <summary>The edges, and the potential of each node of the network.</summary>
internal sealed record PathState(PathEdge[] Edges, double[] Potentials);

/// <summary>
/// One Laplacian solve of a step: what each edge's slack aims at, the conductances (0 on a self loop), the demands, and
/// the potentials that came out.
/// </summary>
internal sealed record SolveRecord(BothWays[] Targets, double[] Conductances, double[] Demands)
{
    public double[] Potentials { get; init; } = [];

    /// <summary>The error that the solve was allowed, in the L-norm.</summary>
    public double AllowedError { get; init; }

    /// <summary>How far the step could go along the direction that this solve gave.</summary>
    public StepLengths Longest { get; init; }

    /// <summary>Whether each edge was among those that this was judged on.</summary>
    public bool[] Judged { get; init; } = [];

    /// <summary>That was one run of edges in so many.</summary>
    public int Stride { get; init; } = 1;
}

/// <summary>
/// All that one step computed, as plain numbers, so that it can be compared with another implementation.
/// </summary>
internal sealed record StepRecord(StepKind Kind, PathState Before, IReadOnlyList<SolveRecord> Solves)
{
    /// <summary>From 1. Balancing has the number of the step before it.</summary>
    public long Number { get; init; }

    public int Source { get; init; }

    public int Sink { get; init; }

    public StepLengths Lengths { get; init; }

    public PathState After { get; init; } = Before;
}
