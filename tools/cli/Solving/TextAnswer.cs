using ElectricalFlow.Formats;

namespace ElectricalFlow.Cli.Solving;

/// <summary>
/// Prints a DIMACS solution. What that format lacks stands in comments, so any reader of it still works.
/// </summary>
internal static class TextAnswer
{
    public static void Write(Stream stream, ShownAnswer shown)
    {
        using var output = new TextOutput(stream);
        var (answer, file) = (shown.Whole, shown.Whole.File);
        output
            .WriteHeading(answer.Summary, shown.Run, answer.Statistics)
            .WriteLine(ReadAs(file.Reading))
            .WriteLine($"s {answer.Value?.ToString() ?? "infeasible"}");
        if (shown.ArcFlows is { } flows)
        {
            foreach (var line in file.ListedArcs())
            {
                file.Names.Write(output.Write('f').Write(' '), line.Tail);
                file.Names.Write(output.Write(' '), line.Head);
                output.Amount(file.FlowOn(line, flows)).Write('\n');
            }
        }

        foreach (var node in shown.SourceSide ?? [])
        {
            output.Write('n').Node(node).Write('\n');
        }

        foreach (var (node, _, capacity) in shown.CutNodes ?? [])
        {
            output.Write("c cut-node").Node(node).Amount(capacity).Write('\n');
        }

        foreach (var (from, to, capacity) in shown.CutArcs ?? [])
        {
            output.Write("c cut-arc").Node(from).Node(to).Amount(capacity).Write('\n');
        }

        foreach (var (side, through) in shown.Cuts ?? [])
        {
            side.Aggregate(output.Write("c min-cut"), Node).Write('\n');
            if (through.Count > 0)
            {
                through.Aggregate(output.Write("c min-cut-nodes"), Node).Write('\n');
            }
        }

        if (shown.Cuts is not null)
        {
            output.WriteLine($"c {MoreCuts(shown)}");
        }

        foreach (var (arc, word) in shown.Bottlenecks ?? [])
        {
            output.Write("c bottleneck").Node(arc.From).Node(arc.To).Write(' ').WriteLine(word);
        }

        foreach (var (amount, nodes) in answer.Paths ?? [])
        {
            output.Write(nodes[0] == nodes[^1] ? "c flow-cycle" : "c flow-path").Amount(amount);
            nodes.Aggregate(output, Node).Write('\n');
        }
    }

    public static TextOutput WriteHeading(
        this TextOutput output,
        string summary,
        EngineRun run,
        SolveStatistics statistics
    )
    {
        var route = statistics.Path is null ? "" : $" on its {statistics.Path} path";
        return output
            .WriteLine($"c {summary}")
            .WriteLine($"c found by the {run.Engine} engine{route}, and certified exactly");
    }

    public static string MoreCuts(ShownAnswer shown) =>
        shown.HasMoreCuts ? "there are more minimum cuts" : "these are all minimum cuts";

    public static string ReadAs(FileReading reading) => $"c read as {reading}";

    public static TextOutput Node(this TextOutput output, string name) => output.Write(' ').Write(QuotedName.Of(name));

    public static TextOutput Amount(this TextOutput output, ExactNumber amount) =>
        output.Write(' ').WriteAmount(amount);
}
