namespace ElectricalFlow;

/// <summary>
/// A maximum matching, and the cover that proves it: every edge is in the cover or has an end there, and the cover's
/// demands and capacities add up to the matching's size.
/// </summary>
public sealed class Matching
{
    internal Matching(Int128 size, SolveStatistics statistics) => (Size, Statistics) = (size, statistics);

    /// <summary>The number of uses of edges, and the weight of the cover.</summary>
    public Int128 Size { get; }

    /// <summary>The edges that are used, in the order they were added.</summary>
    public IReadOnlyList<MatchedPair> Pairs { get; internal init; } = [];

    /// <summary>The cover's left nodes, in increasing order.</summary>
    public IReadOnlyList<int> LeftCover { get; internal init; } = [];

    /// <summary>The cover's right nodes, in increasing order.</summary>
    public IReadOnlyList<int> RightCover { get; internal init; } = [];

    /// <summary>The cover's edges, in increasing order. Only an edge with a capacity can be among them.</summary>
    public IReadOnlyList<int> EdgeCover { get; internal init; } = [];

    /// <summary>What the solve cost.</summary>
    public SolveStatistics Statistics { get; }

    internal Func<CancellationToken, Occurrence[]>? FindForced { get; init; }

    /// <summary>
    /// For each edge, in the order they were added, whether every maximum matching uses it, or some, or none.
    /// </summary>
    public IReadOnlyList<Occurrence> Forced(CancellationToken cancellationToken = default) =>
        FindForced!(cancellationToken);
}

/// <summary>An edge that a <see cref="Matching"/> uses.</summary>
/// <param name="Edge">The edge's number.</param>
/// <param name="Left">Its left node.</param>
/// <param name="Right">Its right node.</param>
/// <param name="Count">How often it is used; at least 1.</param>
public readonly record struct MatchedPair(int Edge, int Left, int Right, long Count);
