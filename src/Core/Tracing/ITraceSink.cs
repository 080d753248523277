namespace ElectricalFlow.Tracing;

/// <summary>Receives an engine's events as they happen.</summary>
internal interface ITraceSink
{
    /// <summary>False lets an engine leave out the progress events, of which there are thousands.</summary>
    bool WantsProgress => true;

    void Write(TraceEvent traceEvent);
}
