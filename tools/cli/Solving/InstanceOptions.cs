using System.CommandLine;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Cli.Solving;

/// <summary>The options that, with the file, say what the flow problem is.</summary>
internal sealed class InstanceOptions
{
    private readonly Option<string[]> sources = new("--source")
    {
        HelpName = "ID",
        Description = "A source, in place of the file's. Repeat for several.",
    };
    private readonly Option<string[]> sinks = new("--sink")
    {
        HelpName = "ID",
        Description = "A sink, in place of the file's. Repeat for several.",
    };
    private readonly Option<bool> undirected = TextOptions.Flag(
        "--undirected",
        "Let every arc carry its capacity in either direction."
    );

    private readonly Option<string> missing = TextOptions.Text(
        "--missing",
        "VALUE",
        "The capacity of an empty, NaN or NA cell, or of an edge without one: inf, 0 or any number."
    );

    public TextOptions Text { get; } = new("FROM,TO,CAPACITY[,LOWER]");

    public Option<string> NodeCapacities { get; } =
        TextOptions.Text("--node-capacities", "FILE", "A table of node and the most flow that may pass it.");

    public Option[] All => [sources, sinks, undirected, missing, NodeCapacities];

    public Option[] OfGraph => [undirected, missing];

    /// <summary>Every arc as an undirected edge, and no terminals.</summary>
    public NetworkFile ReadGraph(ParseResult parsed, string path) =>
        NetworkFile.Read(
            path,
            Text.Read(parsed) with
            {
                Undirected = true,
                NoTerminals = true,
                Missing = Missing(parsed),
            }
        );

    public NetworkFile Read(ParseResult parsed, string path, string? demandsPath = null)
    {
        var options = Text.Read(parsed) with
        {
            Sources = parsed.GetValue(sources) ?? [],
            Sinks = parsed.GetValue(sinks) ?? [],
            Undirected = parsed.GetValue(undirected),
            Missing = Missing(parsed),
            NodeCapacitiesFile = parsed.GetValue(NodeCapacities),
            DemandsFile = demandsPath,
        };
        return NetworkFile.Read(path, options);
    }

    private ExactNumber? Missing(ParseResult parsed) =>
        TextOptions.Amount(parsed, missing, "a number from 0, or inf", _ => true);
}
