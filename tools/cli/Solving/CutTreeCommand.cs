using System.CommandLine;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;
using static ElectricalFlow.Cli.Solving.TextOptions;

namespace ElectricalFlow.Cli.Solving;

/// <summary><c>eflow cut-tree</c>.</summary>
internal sealed class CutTreeCommand : Command
{
    private const string Summary = "Gomory-Hu tree: the lightest edge between two nodes is their minimum cut";

    private readonly Argument<string> path = new("FILE")
    {
        Description =
            "A graph in any format that solve reads, or DIMACS 'p cut'. Each arc counts as an undirected edge.",
    };
    private readonly Option<bool> json = Flag("--json", "Print one JSON object.");
    private readonly Option<bool> csv = Flag("--csv", "Print the tree's edges as CSV.");
    private readonly InstanceOptions instance = new();
    private readonly EngineOptions engine = new(Engines.Hybrid);

    public CutTreeCommand()
        : base("cut-tree", "Find the minimum cuts between all pairs of an undirected graph, and the least of them.")
    {
        Add(path);
        Array.ForEach<Option>([json, csv, .. instance.OfGraph, .. engine.Few, .. instance.Text.All], Add);
        SetAction(Run);
    }

    private static void WriteJson(Stream stream, CutTreeAnswer tree, FileReading reading, EngineRun run) =>
        JsonOutput.WriteObject(stream, json =>
        {
            json.WriteValue(tree.Value, run);
            json.WriteStrings("side", tree.Side);
            json.WriteArcs("edges", tree.Edges);
            json.WriteStartObject("stats");
            json.WriteNumber("solveSeconds", tree.Statistics.SolveSeconds);
            json.WriteEndObject();
            json.WriteReading(reading);
        });

    private static void WriteCsv(Stream stream, CutTreeAnswer tree, FileReading reading)
    {
        Console.Error.WriteLine($"eflow: global minimum cut {tree.Value}; {Summary}");
        Console.Error.WriteLine(TextAnswer.ReadAs(reading));
        CsvOutput.Write(stream, ["from", "to", "capacity"], tree.Edges.Select(CsvAnswer.Row));
    }

    private static void WriteText(Stream stream, CutTreeAnswer tree, FileReading reading, EngineRun run)
    {
        using var output = new TextOutput(stream);
        output
            .WriteHeading(Summary, run, tree.Statistics)
            .WriteLine(TextAnswer.ReadAs(reading))
            .WriteLine($"s {tree.Value}");
        foreach (var node in tree.Side)
        {
            output.Write('n').Node(node).Write('\n');
        }

        foreach (var (from, to, capacity) in tree.Edges)
        {
            output.Write('t').Node(from).Node(to).Amount(capacity).Write('\n');
        }
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(json) && parsed.GetValue(csv))
        {
            throw new InputException("choose one of --json and --csv");
        }

        using var run = engine.Start(parsed, parsed.GetValue(path));
        var file = instance.ReadGraph(parsed, parsed.GetRequiredValue(path));
        var tree = run.Solve(recorded => file.FindCutTree(run.Solver, recorded.Options, recorded.Token));
        using var output = Console.OpenStandardOutput();
        if (parsed.GetValue(json))
        {
            WriteJson(output, tree, file.Reading, run);
        }
        else if (parsed.GetValue(csv))
        {
            WriteCsv(output, tree, file.Reading);
        }
        else
        {
            WriteText(output, tree, file.Reading, run);
        }

        return ExitCode.Success;
    }
}
