namespace ElectricalFlow.Tracing;

/// <summary>
/// A part of the graph around one iteration, for drawing. The cause is <c>violation</c>, <c>boost</c> or <c>frame</c>.
/// </summary>
internal sealed record SceneEvent(long Step, string Cause, Scene Before) : TraceEvent
{
    public const string OfViolation = "violation";
    public const string OfBoost = "boost";
    public const string OfFrame = "frame";

    /// <summary>The check and the part of it that failed here for the first time.</summary>
    public string? Check { get; init; }

    public string? Detail { get; init; }

    /// <summary>Why the arcs in focus were picked, in words that follow "it".</summary>
    public string? Reason { get; init; }

    /// <summary>For a boost, the congestion ρ* from which an arc could be chosen.</summary>
    public double? HighEnergy { get; init; }

    /// <summary>For a boost, the most arcs k* that could be chosen.</summary>
    public double? BoostSize { get; init; }

    /// <summary>The same nodes after the iteration, if it was finished.</summary>
    public Scene? After { get; init; }
}

/// <summary>A state on some nodes, of which the first two are the source and the sink.</summary>
internal sealed record Scene(IReadOnlyList<SceneNode> Nodes, IReadOnlyList<SceneArc> Arcs, double Remaining)
{
    /// <summary>Whether nodes of the graph are left out.</summary>
    public bool IsPart { get; init; }

    /// <summary>Of the state's electrical χ-flow. Where a run ends, that was never found.</summary>
    public double? Energy { get; init; }

    /// <summary>‖ρ‖₂, ‖ρ‖₃, ‖ρ‖₄ and ‖ρ‖∞, over the whole graph.</summary>
    public IReadOnlyList<double>? Norms { get; init; }
}

/// <summary>The position is the node's in the embedding, from 0 at the source to 1 at the sink.</summary>
internal sealed record SceneNode(string Name, double Position);

/// <summary>One edge, which stands for all between its ends. From and To are places in the scene's nodes.</summary>
internal sealed record SceneArc(long Arc, string Name, int From, int To, double Flow, double Capacity, double Residual)
{
    /// <summary>|ρₑ|, or the largest on the path that boosts have made of the edge.</summary>
    public double? Congestion { get; init; }

    /// <summary>How many parallel edges are in the same state, this one included.</summary>
    public double Alike { get; init; }

    /// <summary>How many other edges join the same nodes.</summary>
    public double Others { get; init; }

    /// <summary>The arcs on its path: 1 unless it was boosted.</summary>
    public double Length { get; init; }

    public bool Focus { get; init; }
}
