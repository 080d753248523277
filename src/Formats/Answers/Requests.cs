using System.Text.Json.Serialization;

namespace ElectricalFlow.Formats;

/// <summary>How the engine runs, for a network or a bipartite graph.</summary>
public abstract class EngineRequest
{
    private protected EngineRequest() { }

    /// <summary>The engine's threads and progress reports.</summary>
    [JsonIgnore]
    public SolveOptions? Options { get; init; }

    /// <summary>Receives a trace of the run as JSON Lines, which <c>eflow audit</c> opens. It is left open.</summary>
    [JsonIgnore]
    public Stream? Trace { get; init; }
}

/// <summary>
/// What <see cref="NetworkFile.Solve"/> should find. By default it is a maximum flow and a minimum cut.
/// </summary>
public sealed class SolveRequest : EngineRequest
{
    /// <summary>Asks only for a flow of this value, or a cut below it. Not with lower bounds or demands.</summary>
    public ExactNumber? Target { get; init; }

    /// <summary>Asks for the minimum cut with the largest source side, in place of the smallest.</summary>
    public bool LargestCut { get; init; }

    /// <summary>Asks for a flow without cycles, except what lower bounds force.</summary>
    public bool Acyclic { get; init; }

    /// <summary>Asks for that flow, and for its <see cref="NetworkAnswer.Paths"/>.</summary>
    public bool Paths { get; init; }

    /// <summary>
    /// Leaves <see cref="NetworkAnswer.Flows"/> out, so that the hybrid engine can stop at the certified cut. Not with
    /// <see cref="Acyclic"/> or <see cref="Paths"/>.
    /// </summary>
    public bool WithoutFlows { get; init; }
}

/// <summary>What <see cref="BipartiteFile.Solve"/> should find.</summary>
public sealed class MatchRequest : EngineRequest
{
    /// <summary>Uses each edge at most once, also where both its ends allow more.</summary>
    public bool Once { get; init; }
}
