using System.Text.Json.Serialization;

namespace ElectricalFlow;

/// <summary>A maximum flow and a minimum cut that have passed the exact certificate check.</summary>
public sealed class MaxFlowResult
{
    internal MaxFlowResult(Int128 value, Func<long[]> readFlows, CutView cut, SolveStatistics statistics) =>
        (Value, ReadFlows, Cut, Statistics) = (value, readFlows, cut, statistics);

    /// <summary>The value of the flow, and the capacity of the Cut. It can exceed 64 bits.</summary>
    public Int128 Value { get; }

    /// <summary>The flow on each arc, in the order they were added; negative when it runs from head to tail.</summary>
    public IReadOnlyList<long> Flows => field ??= Array.AsReadOnly(ReadFlows());

    /// <inheritdoc cref="MinCutResult.SourceSide"/>
    public IReadOnlyList<int> SourceSide => Cut.Nodes;

    /// <inheritdoc cref="MinCutResult.CutArcs"/>
    [JsonIgnore]
    public IReadOnlyList<int> CutArcs => Cut.Arcs;

    /// <summary>What the solve cost.</summary>
    public SolveStatistics Statistics { get; }

    internal Func<long[]> ReadFlows { get; }

    internal CutView Cut { get; }

    internal EngineAnswer Answer => new(Value, ReadFlows(), Cut.ToArray(), Statistics);

    /// <inheritdoc cref="MinCutResult.IsOnSourceSide"/>
    public bool IsOnSourceSide(int node) => Cut.Holds(node);
}
