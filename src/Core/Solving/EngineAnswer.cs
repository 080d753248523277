namespace ElectricalFlow;

/// <summary>What an engine claims: a flow for each arc and a side for each node.</summary>
internal sealed record EngineAnswer(Int128 Value, long[] Flows, bool[] SourceSide, SolveStatistics Statistics)
{
    /// <summary>
    /// From an engine that stopped at the cut, in place of the flows: its pseudoflow, for the certificate.
    /// </summary>
    public Func<long[]>? ReadPseudoflow { get; init; }

    public int[] SourceNodes() => [.. Enumerable.Range(0, SourceSide.Length).Where(node => SourceSide[node])];
}
