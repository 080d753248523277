namespace ElectricalFlow.Tracing;

/// <summary>Receives an engine's events as they happen.</summary>
internal interface ITraceSink
{
    void Write(TraceEvent traceEvent);
}
