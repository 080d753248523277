namespace ElectricalFlow;

/// <summary>A minimum cut that has passed the exact certificate check.</summary>
public sealed class MinCutResult
{
    internal MinCutResult(EngineAnswer answer) => Answer = answer with { Flows = [], ReadPseudoflow = null };

    /// <summary>The capacity of the cut, and the value of a maximum flow. It can exceed 64 bits.</summary>
    public Int128 Value => Answer.Value;

    /// <summary>
    /// The smallest source side of a minimum cut, in increasing order. Every engine gives the same one.
    /// </summary>
    public IReadOnlyList<int> SourceSide => field ??= Array.AsReadOnly(Answer.SourceNodes());

    /// <summary>What the solve cost.</summary>
    public SolveStatistics Statistics => Answer.Statistics;

    internal EngineAnswer Answer { get; }
}
