using System.Text.Json;
using ElectricalFlow.Formats;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Cli.Solving;

/// <summary>
/// What the commands' JSON objects share. Amounts and names are strings, so that 64 bits and decimals survive.
/// </summary>
internal static class JsonOutput
{
    private const int FlushBytes = 1 << 16;

    public static void WriteObject(Stream stream, Action<Utf8JsonWriter> writeFields)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes nothing when there is no list.</summary>
    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T>? items, Action<T> writeItem)
    {
        if (items is null)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (var item in items)
        {
            writeItem(item);
            if (json.BytesPending > FlushBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string>? items) =>
        json.WriteList(name, items, item => json.WriteStringValue(item));

    /// <summary>Writes a list of objects whose fields are strings.</summary>
    public static void WriteRecords<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T>? items,
        Action<T> writeFields
    ) => json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        });

    public static void WriteArcs(this Utf8JsonWriter json, string name, IEnumerable<ArcAmount>? arcs) =>
        json.WriteRecords(name, arcs, arc =>
        {
            json.WriteString("from", arc.From);
            json.WriteString("to", arc.To);
            json.WriteString("capacity", arc.Amount.ToString());
        });

    /// <summary>A list within a list.</summary>
    public static void WriteRow(this Utf8JsonWriter json, params IEnumerable<string> items)
    {
        json.WriteStartArray();
        foreach (var item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }

    public static void WriteValue(this Utf8JsonWriter json, ExactNumber? value, EngineRun run)
    {
        json.WriteString("value", value?.ToString());
        json.WriteString("engine", run.Engine);
        json.WriteBoolean("certified", true);
    }

    public static void WriteReading(this Utf8JsonWriter json, FileReading reading)
    {
        json.WriteStartObject("reading");
        json.WriteString("format", reading.FormatName);
        json.WriteString("direction", reading.Direction);
        json.WriteNumber("nodes", reading.Nodes);
        json.WriteNumber("arcs", reading.Arcs);
        json.WriteString("ends", reading.Ends);
        json.WriteString("capacities", reading.Capacities);
        json.WriteStrings("unread", reading.Unread);
        json.WriteStrings("guesses", reading.Guesses.Select(FlagNames.In));
        json.WriteEndObject();
    }

    public static void WriteStatistics(
        this Utf8JsonWriter json,
        SolveStatistics statistics,
        ExactNumber finishUnits,
        EngineRun run
    )
    {
        json.WriteStartObject("stats");
        json.WriteNumber("solveSeconds", statistics.SolveSeconds);
        json.WriteNumber("steps", statistics.Steps);
        json.WriteNumber("laplacianSolves", statistics.LaplacianSolves);
        json.WriteString("finishUnits", finishUnits.ToString());
        if (statistics.FinishSearches is { } searches)
        {
            json.WriteNumber("finishSearches", Math.Round(searches, 3));
        }

        if (statistics.Fallback is { } fallback)
        {
            json.WriteString("fallback", fallback);
        }

        if (statistics.Boosts is { } boosts)
        {
            json.WriteNumber("boosts", boosts);
        }

        if (statistics.ShortSteps is { } shortSteps)
        {
            json.WriteNumber("shortSteps", shortSteps);
        }

        if (statistics.Path is { } path)
        {
            json.WriteString("path", path);
        }

        json.WriteEndObject();
        json.WriteStrings(
            "violatedChecks",
            run.Checks?.Where(check => check.Value.Violated > 0).Select(check => check.Key)
        );
        json.WriteRecords("knownErrata", run.Checks?.Where(check => check.Value.Erratum is not null), check =>
        {
            json.WriteString("check", check.Key);
            json.WriteNumber("count", check.Value.Erratum!.Count);
            json.WriteNumber("worstStep", check.Value.Erratum.Step);
        });
        if (run.Constants is { } constants)
        {
            json.WritePropertyName("constants");
            JsonSerializer.Serialize(json, constants, TraceJson.Default.PaperConstants);
        }
    }
}
