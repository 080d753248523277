using System.Buffers.Text;
using System.Text.Json;

namespace ElectricalFlow.Cli.Solving;

/// <summary>Prints the answer of <c>eflow solve --json</c>.</summary>
internal static class JsonAnswer
{
    public static void Write(Stream stream, ShownAnswer shown) =>
        JsonOutput.WriteObject(stream, json => WriteFields(json, shown));

    private static void WriteFields(Utf8JsonWriter json, ShownAnswer shown)
    {
        var (answer, file) = (shown.Whole, shown.Whole.File);
        json.WriteValue(answer.Value, shown.Run);
        json.WriteString(
            "status",
            answer.Status switch
            {
                FlowStatus.Solved => "solved",
                FlowStatus.Infeasible => "infeasible",
                _ => "unbounded",
            }
        );
        if (answer.Target is { } target)
        {
            json.WriteString("target", target.ToString());
        }

        if (answer.Shortfall is { } shortfall)
        {
            json.WriteString("shortfall", shortfall.ToString());
        }

        if (shown.ArcFlows is { } flows)
        {
            json.WriteList("flows", file.ListedArcs(), line => WriteAmount(json, file.FlowOn(line, flows)));
        }

        json.WriteStrings("sourceSide", shown.SourceSide);
        json.WriteStrings("cutNodes", shown.CutNodes?.Select(node => node.From));
        if (shown.CutArcs is not null || answer.Paths is not null)
        {
            WriteArcsAndPaths(json, shown);
        }

        if (shown.Parts.NeedsAllCuts)
        {
            WriteAllCuts(json, shown);
        }

        json.WriteStrings("infinitePath", answer.InfinitePath);
        json.WriteStatistics(answer.Statistics, answer.ExactFinish, shown.Run);
        json.WriteReading(file.Reading);
    }

    private static void WriteArcsAndPaths(Utf8JsonWriter json, ShownAnswer shown)
    {
        json.WriteArcs("cutArcs", shown.CutArcs);
        json.WriteRecords("paths", shown.Whole.Paths, path =>
        {
            json.WriteString("amount", path.Amount.ToString());
            json.WriteStrings("nodes", path.Nodes);
        });
    }

    private static void WriteAllCuts(Utf8JsonWriter json, ShownAnswer shown)
    {
        if (shown.Cuts is { } cuts)
        {
            json.WriteList("cuts", cuts, cut => json.WriteRow(cut.Side));
            json.WriteList("nodesInCuts", shown.Whole.CutNodes is null ? null : cuts, cut => json.WriteRow(cut.Nodes));
            json.WriteBoolean("moreCuts", shown.HasMoreCuts);
        }

        json.WriteStrings("bottlenecks", shown.Bottlenecks?.Select(arc => arc.Word));
    }

    private static void WriteAmount(Utf8JsonWriter json, ExactNumber amount)
    {
        Span<byte> digits = stackalloc byte[20];
        if (
            amount.Unit == default
            && amount.TryGetCount(out var count)
            && Utf8Formatter.TryFormat(count, digits, out var length)
        )
        {
            json.WriteStringValue(digits[..length]);
        }
        else
        {
            json.WriteStringValue(amount.ToString());
        }
    }
}
