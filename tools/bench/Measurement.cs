using System.Text.Json;
using System.Text.Json.Serialization;

namespace ElectricalFlow.Bench;

/// <summary>One solve in its own process. With no value, time ran out, and the seconds are the limit.</summary>
internal sealed record Measurement(string? Value, double Seconds, long PeakBytes = 0)
{
    public long Steps { get; init; }

    public long Solves { get; init; }

    public long? Boosts { get; init; }

    public long? ShortSteps { get; init; }

    public long Iterations { get; init; }

    public string? FinishUnits { get; init; }

    public double? FinishSearches { get; init; }

    public string? Fallback { get; init; }

    public string? Path { get; init; }

    public IReadOnlyList<double>? PhaseSeconds { get; init; }

    public double ParallelSeconds { get; init; }

    /// <summary>The edges that the reductions left to the electrical steps, and those that there were before.</summary>
    public long LiveEdges { get; init; }

    public long Edges { get; init; }

    /// <summary>The seconds with the exact certificate check, which the peers do not make.</summary>
    public double CertifiedSeconds { get; init; }

    public static Measurement Parse(string json) => JsonSerializer.Deserialize(json, BenchJson.Default.Measurement)!;
}

/// <summary>
/// Every contestant's median run on one instance. Size is the number of arcs asked for, and 0 for a real network.
/// </summary>
internal sealed record Comparison(string Family, int Size, int Arcs)
{
    public bool IsReal => Size == 0;

    public Dictionary<string, Measurement> Runs { get; init; } = [];
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, WriteIndented = true)]
[JsonSerializable(typeof(List<Comparison>))]
internal sealed partial class BenchJson : JsonSerializerContext;
