namespace ElectricalFlow;

/// <summary>What an engine claims: a flow for each arc and a side for each node.</summary>
internal sealed record EngineAnswer(Int128 Value, long[] Flows, bool[] SourceSide, SolveStatistics Statistics);
