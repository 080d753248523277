using System.CommandLine;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;
using static ElectricalFlow.Cli.Solving.TextOptions;

namespace ElectricalFlow.Cli.Solving;

/// <summary><c>eflow match</c>.</summary>
internal sealed class MatchCommand : Command
{
    private readonly Argument<string> path = new("FILE")
    {
        Description = "DIMACS 'p asn', a table, MatrixMarket, GraphML or GML; gzipped or not; - is standard input.",
    };
    private readonly Option<string> demands = Text(
        "--demands",
        "FILE",
        "A table of node and b, how often it may be matched; 1 if not listed."
    );
    private readonly Option<bool> once = Flag(
        "--once",
        "Use each edge at most once, also where both its ends allow more."
    );
    private readonly Option<bool> undirected = Flag(
        "--undirected",
        "Edges may be listed from either side; find the sides by two-colouring."
    );
    private readonly Option<bool> dropZeros = Flag(
        "--drop-zeros",
        "Leave out a matrix's stored zeros, which otherwise count as edges."
    );
    private readonly Option<bool> forced = Flag(
        "--forced",
        "Say of each edge whether every maximum matching has it, or some, or none."
    );
    private readonly Option<bool> json = Flag("--json", "Print one JSON object.");
    private readonly Option<bool> csv = Flag("--csv", "Print the pairs as CSV, or what --forced finds.");
    private readonly EngineOptions engine = new(Engines.Optimized);
    private readonly TextOptions text = new("LEFT,RIGHT");

    public MatchCommand()
        : base("match", "Find a maximum bipartite matching or b-matching, certified by a cover of equal weight.")
    {
        Add(path);
        Array.ForEach<Option>(
            [demands, once, undirected, dropZeros, forced, json, csv, .. engine.All, .. text.All],
            Add
        );
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(json) && parsed.GetValue(csv))
        {
            throw new InputException("choose one of --json and --csv");
        }

        using var run = engine.Start(parsed, parsed.GetValue(path), parsed.GetValue(demands));
        var options = text.Read(parsed) with
        {
            Undirected = parsed.GetValue(undirected),
            DropZeros = parsed.GetValue(dropZeros),
            DemandsFile = parsed.GetValue(demands),
        };
        var file = BipartiteFile.Read(parsed.GetRequiredValue(path), options);
        var request = new MatchRequest { Once = parsed.GetValue(once) };
        var answer = run.Solve(recorded =>
        {
            var matching = MatchingAnswer.Find(file, request, recorded);
            return new MatchingOutput(
                matching,
                file,
                run,
                parsed.GetValue(forced) ? matching.Forced(recorded.Token) : null
            );
        });

        using var output = Console.OpenStandardOutput();
        Action<Stream> write = (parsed.GetValue(json), parsed.GetValue(csv)) switch
        {
            (true, _) => answer.WriteJson,
            (_, true) => answer.WriteCsv,
            _ => answer.WriteText,
        };
        write(output);
        return run.Verdict();
    }
}
