using System.Globalization;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Cli.Solving;

/// <summary>
/// Prints the one table of <c>eflow solve --csv</c>. The value has no place in it, and goes to standard error.
/// </summary>
internal static class CsvAnswer
{
    public static void Write(Stream stream, ShownAnswer shown)
    {
        var answer = shown.Whole;
        var value = answer.Status == FlowStatus.Solved ? $"value {answer.Value}; " : "";
        Console.Error.WriteLine($"eflow: {value}{answer.Summary}");
        Console.Error.WriteLine(TextAnswer.ReadAs(answer.File.Reading));
        if (shown.CutArcs is { } arcs)
        {
            CsvOutput.Write(stream, ["from", "to", "capacity"], arcs.Concat(shown.CutNodes ?? []).Select(Row));
        }
        else if (shown.SourceSide is { } side)
        {
            CsvOutput.Write(stream, ["node"], side.Select(node => new[] { node }));
        }
        else if (shown.Cuts is { } cuts)
        {
            var rows = cuts.SelectMany((cut, index) => cut.Side.Select(node => new[] { $"{index + 1}", node }));
            CsvOutput.Write(stream, ["cut", "node"], rows);
            Console.Error.WriteLine($"eflow: {TextAnswer.MoreCuts(shown)}");
        }
        else if (shown.Bottlenecks is { } bottlenecks)
        {
            var rows = bottlenecks.Select(each =>
                new[] { each.Arc.From, each.Arc.To, $"{each.Arc.Capacity}", each.Word }
            );
            CsvOutput.Write(stream, ["from", "to", "capacity", "bottleneck"], rows);
        }
        else if (answer.Paths is { } paths)
        {
            CsvOutput.Write(stream, ["path", "from", "to", "amount"], paths.SelectMany(PathRows));
        }
        else if (shown.ArcFlows is not null)
        {
            CsvOutput.Write(stream, ["from", "to", "flow"], answer.Flows!.Select(Row));
        }
    }

    public static string[] Row(ArcAmount arc) => [arc.From, arc.To, arc.Amount.ToString()];

    private static IEnumerable<string[]> PathRows(NamedPath path, int index) =>
        path.Nodes.Zip(path.Nodes.Skip(1), string[] (from, to) =>
            [(index + 1).ToString(CultureInfo.InvariantCulture), from, to, path.Amount.ToString()]
        );
}
