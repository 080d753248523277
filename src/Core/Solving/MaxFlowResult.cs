namespace ElectricalFlow;

/// <summary>A maximum flow and a minimum cut that have passed the exact certificate check.</summary>
public sealed class MaxFlowResult
{
    internal MaxFlowResult(EngineAnswer answer)
    {
        Answer = answer;
        Flows = Array.AsReadOnly(answer.Flows);
    }

    /// <summary>The value of the flow, and the capacity of the cut. It can exceed 64 bits.</summary>
    public Int128 Value => Answer.Value;

    /// <summary>The flow on each arc, in the order they were added; negative when it runs from head to tail.</summary>
    public IReadOnlyList<long> Flows { get; }

    /// <summary>
    /// The smallest source side of a minimum cut, in increasing order. Every engine gives the same one.
    /// </summary>
    public IReadOnlyList<int> SourceSide => field ??= Array.AsReadOnly(Answer.SourceNodes());

    /// <summary>What the solve cost.</summary>
    public SolveStatistics Statistics => Answer.Statistics;

    internal EngineAnswer Answer { get; }
}
