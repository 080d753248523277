namespace ElectricalFlow.Tracing;

/// <summary>Receives an engine's events as they happen.</summary>
internal interface ITraceSink
{
    /// <summary>False lets an engine leave out the progress events, of which there are thousands.</summary>
    bool WantsProgress => true;

    /// <summary>The user's name for a node of the engine's network. By default that is its id in DIMACS.</summary>
    string NameOf(int node) => $"{node + 1}";

    void Write(TraceEvent traceEvent);
}
