using System.Globalization;
using System.Text.Json;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Cli.Solving;

/// <summary>Prints a matching and its cover.</summary>
internal sealed class MatchingOutput(MatchingAnswer matching, FileReading reading, EngineRun run)
{
    private const string Summary = "maximum matching: a cover has the same weight";

    public void WriteText(Stream stream)
    {
        using var output = new TextOutput(stream);
        output
            .WriteHeading(Summary, run, matching.Statistics)
            .WriteLine(TextAnswer.ReadAs(reading))
            .WriteLine($"s {matching.Size}");
        foreach (var (left, right, count) in matching.Pairs)
        {
            output.Write('f').Node(left).Node(right).Write(' ').Write(count).Write('\n');
        }

        foreach (var node in matching.LeftCover)
        {
            output.Write("c cover-left").Node(node).Write('\n');
        }

        foreach (var node in matching.RightCover)
        {
            output.Write("c cover-right").Node(node).Write('\n');
        }

        foreach (var (left, right) in matching.EdgeCover)
        {
            output.Write("c cover-edge").Node(left).Node(right).Write('\n');
        }
    }

    public void WriteCsv(Stream stream)
    {
        Console.Error.WriteLine($"eflow: value {matching.Size}; {Summary}");
        Console.Error.WriteLine(TextAnswer.ReadAs(reading));
        CsvOutput.Write(
            stream,
            ["left", "right", "count"],
            matching.Pairs.Select(pair => new[] { pair.Left, pair.Right, Count(pair) })
        );
    }

    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, WriteFields);

    private static string Count(NamedPair pair) => pair.Count.ToString(CultureInfo.InvariantCulture);

    private static void WriteEdge(Utf8JsonWriter json, string left, string right)
    {
        json.WriteStartArray();
        json.WriteStringValue(left);
        json.WriteStringValue(right);
        json.WriteEndArray();
    }

    private void WriteFields(Utf8JsonWriter json)
    {
        json.WriteValue(matching.Size, run);
        json.WriteList("pairs", matching.Pairs, pair => WriteEdge(json, pair.Left, pair.Right));
        json.WriteStrings("counts", matching.Pairs.Select(Count));
        json.WriteStrings("cover", matching.LeftCover.Concat(matching.RightCover));
        json.WriteStrings("leftCover", matching.LeftCover);
        json.WriteStrings("rightCover", matching.RightCover);
        json.WriteList("edgeCover", matching.EdgeCover, edge => WriteEdge(json, edge.Left, edge.Right));
        json.WriteStatistics(matching.Statistics, matching.Statistics.FinishUnits, run);
        json.WriteReading(reading);
    }
}
