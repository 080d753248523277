using ElectricalFlow.Formats;
using ElectricalFlow.Formats.Traces;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness;

/// <summary>
/// Holds an engine's events until it is known whether the trace is worth keeping. An abandoned engine may still write.
/// </summary>
internal sealed class TraceBuffer : ITraceSink
{
    /// <summary>Past this many events, steps and scenes are dropped and the rest is kept: about 100 MB.</summary>
    private const int MostEvents = 1_000_000;
    private readonly List<TraceEvent> events = [];

    public bool WantsProgress { get; init; } = true;

    public NetworkFile? File { get; init; }

    /// <summary>A trace that has nowhere to go is read only for its violations and tallies.</summary>
    public static TraceBuffer For(Attempt attempt) =>
        new() { WantsProgress = attempt.Folder is not null, File = attempt.Case.File };

    public string NameOf(int node) => File?.NameInNetwork(node) ?? $"{node + 1}";

    public void Write(TraceEvent traceEvent)
    {
        lock (events)
        {
            if (events.Count < MostEvents || traceEvent is not (ProgressEvent or SceneEvent))
            {
                events.Add(traceEvent);
            }
        }
    }

    public List<T> All<T>()
    {
        lock (events)
        {
            return [.. events.OfType<T>()];
        }
    }

    /// <summary>Writes the trace into the run's folder, and returns its path from there.</summary>
    public string Save(Attempt attempt, string engine, string? prefix = null)
    {
        var testCase = attempt.Case;
        var (network, settings) = (testCase.Network, testCase.Settings);
        var run = TraceHeader.Of(engine, network) with
        {
            Instance = testCase.Name,
            Variant = settings.Variant,
            Eta = settings.Eta,
            Target = settings.Target?.ToString(System.Globalization.CultureInfo.InvariantCulture),
        };
        return RunFiles.Save(attempt.Folder!, "traces", testCase.Name, $".{prefix}{engine}.jsonl", stream =>
        {
            using var writer = new TraceWriter(stream);
            writer.Write(run);
            All<TraceEvent>().ForEach(writer.Write);
        });
    }
}
