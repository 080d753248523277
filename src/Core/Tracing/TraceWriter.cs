using System.Text.Json;

namespace ElectricalFlow.Tracing;

/// <summary>Writes events as JSON Lines while the run goes, so that a killed run leaves a readable trace.</summary>
internal sealed class TraceWriter(Stream stream) : ITraceSink, IDisposable
{
    private const int FlushIntervalMilliseconds = 200;
    private long lastFlush;

    public Func<int, string>? Names { get; init; }

    public string NameOf(int node) => Names?.Invoke(node) ?? $"{node + 1}";

    public void Write(TraceEvent traceEvent)
    {
        stream.Write(JsonSerializer.SerializeToUtf8Bytes(traceEvent, TraceJson.Default.TraceEvent));
        stream.WriteByte((byte)'\n');
        if (traceEvent is not ProgressEvent || Environment.TickCount64 - lastFlush > FlushIntervalMilliseconds)
        {
            stream.Flush();
            lastFlush = Environment.TickCount64;
        }
    }

    public void Dispose() => stream.Dispose();
}
