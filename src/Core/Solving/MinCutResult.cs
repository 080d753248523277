using System.Text.Json.Serialization;

namespace ElectricalFlow;

/// <summary>A minimum cut that has passed the exact certificate check.</summary>
[JsonConverter(typeof(FlowJsonConverter))]
public sealed class MinCutResult
{
    internal MinCutResult(ExactNumber value, CutView cut, SolveStatistics statistics) =>
        (ExactValue, Cut, Statistics) = (value, cut, statistics);

    /// <summary>The capacity of the cut, and the value of a maximum flow. It can exceed 64 bits.</summary>
    /// <exception cref="InvalidOperationException">It is a fraction, as an incremental solver's can be.</exception>
    public Int128 Value => ExactValue.RequireWhole(nameof(ExactValue));

    /// <summary><see cref="Value"/>, also where it is a fraction or past 128 bits.</summary>
    public ExactNumber ExactValue { get; }

    /// <summary>
    /// The smallest source side of a minimum cut, in increasing order. Every engine gives the same one.
    /// </summary>
    public IReadOnlyList<int> SourceSide => Cut.Nodes;

    /// <summary>
    /// The arcs that leave the source side, and those that enter it and have a reverse capacity, in increasing order.
    /// </summary>
    public IReadOnlyList<int> CutArcs => Cut.Arcs;

    /// <summary>What the solve cost.</summary>
    public SolveStatistics Statistics { get; }

    internal CutView Cut { get; }

    internal EngineAnswer Answer => new(Value, [], Cut.ToArray(), Statistics);

    /// <summary>Whether a node is on the source side, in constant time.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such node.</exception>
    public bool IsOnSourceSide(int node) => Cut.Holds(node);
}
