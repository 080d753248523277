using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Audit;

/// <summary>Reads a trace as far as it goes. Events and fields of later releases are passed over.</summary>
internal static class TraceReader
{
    private const int NewestFormat = 1;

    public static Trace Read(string path, string name)
    {
        Trace? trace = null;
        (long Line, string Cause)? damage = null;
        var lastLine = 0L;
        foreach (var (number, line) in TraceLines.Read(path))
        {
            var text = line.Span.StartsWith(Encoding.UTF8.Preamble) ? line.Span[3..] : line.Span;
            if (text.Trim(" \t\r"u8).IsEmpty)
            {
                continue;
            }

            // Only the last line can be broken by a kill. Anywhere else, the file is not what the engine wrote.
            if (damage is { } earlier)
            {
                throw new InputException(path, earlier.Line, earlier.Cause);
            }

            try
            {
                var traceEvent = Parse(text);
                trace = trace is null
                    ? Begin(traceEvent, path, name, number)
                    : Continue(trace, traceEvent, path, number);
                lastLine = number;
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
            {
                var field = error is JsonException { Path: { Length: > 2 } place }
                    ? $", at {Harness.PlainText.Excerpt(place[2..], 40)}"
                    : "";
                damage = (
                    number,
                    $"not a trace event{field}; a trace has one JSON object with an \"event\" on each line"
                );
            }
        }

        if (trace is null)
        {
            throw new InputException(path, damage?.Line ?? 0, damage?.Cause ?? "the trace is empty");
        }

        var unfinished = trace.Summary is null ? $"it ends at line {lastLine} with no summary" : null;
        trace.Finish(
            damage is { } last ? $"line {last.Line} breaks off, and the lines before it were read" : unfinished
        );
        return trace;
    }

    private static Trace Begin(TraceEvent? first, string path, string name, long line) =>
        first switch
        {
            RunEvent { Format: >= 1 and <= NewestFormat } run => new Trace(name, run),
            RunEvent run => throw new InputException(
                path,
                line,
                $"this release reads traces of format {NewestFormat}, not {run.Format}"
            ),
            _ => throw new InputException(path, line, "a trace begins with a \"run\" event"),
        };

    private static Trace Continue(Trace trace, TraceEvent? traceEvent, string path, long line)
    {
        if (traceEvent is RunEvent || (traceEvent is SummaryEvent && trace.Summary is not null))
        {
            throw new InputException(path, line, "a second run is in this file; give each trace its own");
        }

        trace.Add(traceEvent);
        return trace;
    }

    private static TraceEvent? Parse(ReadOnlySpan<byte> text) =>
        KindOf(text) switch
        {
            "progress" => JsonSerializer.Deserialize(text, TraceJson.Default.ProgressEvent),
            "boost" => JsonSerializer.Deserialize(text, TraceJson.Default.BoostEvent),
            "target" => JsonSerializer.Deserialize(text, TraceJson.Default.TargetEvent),
            "violation" => JsonSerializer.Deserialize(text, TraceJson.Default.ViolationEvent)
                is { Check: not null } violation
                ? violation
                : throw new JsonException(null, "$.check", null, null),
            "summary" => JsonSerializer.Deserialize(text, TraceJson.Default.SummaryEvent)
                is { Checks: not null } summary
            && summary.Checks.Values.All(IsValid)
                ? summary
                : throw new JsonException(null, "$.checks", null, null),
            "scene" => JsonSerializer.Deserialize(text, TraceJson.Default.SceneEvent) is { } scene
            && IsValid(scene.Before)
            && (scene.After is null || IsValid(scene.After))
                ? scene
                : throw new JsonException(null, "$.before or after", null, null),
            "stuck" => JsonSerializer.Deserialize(text, TraceJson.Default.StuckEvent),
            "run" => ParseRun(text),
            _ => null,
        };

    /// <summary>The upper limit keeps sums over many tallies within 64 bits.</summary>
    private static bool IsValid(CheckTally? tally) =>
        tally is not null
        && new[] { tally.Evaluated, tally.Violated, tally.NotApplicable, tally.Erratum?.Count ?? 0 }.All(count =>
            count is >= 0 and < 1L << 48
        );

    private static bool IsValid(Scene? scene) =>
        scene is { Nodes: { Count: >= 2 } nodes, Arcs: { } arcs, Norms: null or { Count: 4 } }
        && nodes.All(node => node?.Name is not null)
        && arcs.All(arc =>
            arc?.Name is not null && Math.Min(arc.From, arc.To) >= 0 && Math.Max(arc.From, arc.To) < nodes.Count
        );

    /// <summary>Another implementation's trace need not name an engine or a format.</summary>
    private static RunEvent? ParseRun(ReadOnlySpan<byte> text)
    {
        var run = JsonNode.Parse(text)!;
        run["engine"] ??= "unnamed";
        run["format"] ??= 1;
        return run.Deserialize(TraceJson.Default.RunEvent);
    }

    private static string KindOf(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text);
        while (reader.Read())
        {
            if (
                reader.CurrentDepth == 1
                && reader.TokenType == JsonTokenType.PropertyName
                && reader.ValueTextEquals("event"u8)
                && reader.Read()
            )
            {
                return reader.GetString() ?? "";
            }
        }

        throw new JsonException();
    }
}
