using System.Globalization;
using System.Text.Json;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Cli.Solving;

/// <summary>Prints a matching and its cover.</summary>
internal sealed class MatchingOutput(
    MatchingAnswer matching,
    BipartiteFile file,
    EngineRun run,
    IReadOnlyList<Occurrence>? forced
)
{
    private const string Summary = "maximum matching: a cover has the same weight";

    private IEnumerable<(NamedEdge Edge, string Word)>? Forced =>
        forced is null ? null : file.Edges.Zip(forced.Select(Spelling.Of));

    public void WriteText(Stream stream)
    {
        using var output = new TextOutput(stream);
        output
            .WriteHeading(Summary, run, matching.Statistics)
            .WriteLine(TextAnswer.ReadAs(file.Reading))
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

        foreach (var ((left, right), word) in Forced ?? [])
        {
            output.Write("c forced").Node(left).Node(right).Write(' ').WriteLine(word);
        }
    }

    public void WriteCsv(Stream stream)
    {
        Console.Error.WriteLine($"eflow: value {matching.Size}; {Summary}");
        Console.Error.WriteLine(TextAnswer.ReadAs(file.Reading));
        CsvOutput.Write(
            stream,
            ["left", "right", forced is null ? "count" : "forced"],
            Forced?.Select(each => new[] { each.Edge.Left, each.Edge.Right, each.Word })
                ?? matching.Pairs.Select(pair => new[] { pair.Left, pair.Right, Count(pair) })
        );
    }

    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, WriteFields);

    private static string Count(NamedPair pair) => pair.Count.ToString(CultureInfo.InvariantCulture);

    private void WriteFields(Utf8JsonWriter json)
    {
        json.WriteValue(matching.Size, run);
        json.WriteList("pairs", matching.Pairs, pair => json.WriteRow(pair.Left, pair.Right));
        json.WriteStrings("counts", matching.Pairs.Select(Count));
        json.WriteStrings("cover", matching.LeftCover.Concat(matching.RightCover));
        json.WriteStrings("leftCover", matching.LeftCover);
        json.WriteStrings("rightCover", matching.RightCover);
        json.WriteList("edgeCover", matching.EdgeCover, edge => json.WriteRow(edge.Left, edge.Right));
        json.WriteStrings("forced", Forced?.Select(each => each.Word));
        json.WriteStatistics(matching.Statistics, matching.Statistics.FinishUnits, run);
        json.WriteReading(file.Reading);
    }
}
