using System.CommandLine;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;
using static ElectricalFlow.Cli.Solving.TextOptions;

namespace ElectricalFlow.Cli.Solving;

/// <summary><c>eflow solve</c>.</summary>
internal sealed class SolveCommand : Command
{
    private readonly Argument<string> path = new("FILE")
    {
        Description = "A network in any format that --format lists; gzipped or not; - is standard input.",
    };
    private readonly InstanceOptions instance = new();
    private readonly EngineOptions engine = new(Engines.Optimized);
    private readonly Option<string> target = Text(
        "--target",
        "F",
        "Decide once: find a flow of value F, or a cut below F."
    );
    private readonly Option<string> demands = Text(
        "--demands",
        "FILE",
        "Route demands instead: a table of node and net inflow, negative for a supply."
    );
    private readonly Option<bool> flow = Flag("--flow", "Print each arc's flow, in input order.");
    private readonly Option<bool> cut = Flag("--cut", "Print the source side of the minimum cut: the smallest one.");
    private readonly Option<bool> cutArcs = Flag("--cut-arcs", "Print the arcs of that cut.");
    private readonly Option<bool> largestCut = Flag(
        "--largest-cut",
        "Take the minimum cut with the largest source side instead."
    );
    private readonly Option<string> allCuts = Text(
        "--all-cuts",
        "N",
        "Print the source sides of up to N different minimum cuts."
    );
    private readonly Option<bool> bottlenecks = Flag(
        "--bottlenecks",
        "Say of each arc whether every minimum cut has it, or some, or none."
    );
    private readonly Option<bool> acyclic = Flag("--acyclic", "Print a flow without cycles.");
    private readonly Option<bool> paths = Flag("--paths", "Print that flow as paths from source to sink.");
    private readonly Option<bool> json = Flag("--json", "Print one JSON object.");
    private readonly Option<bool> csv = Flag(
        "--csv",
        "Print one table as CSV: the flows, or else what one of the options above asks for."
    );

    public SolveCommand()
        : base("solve", "Find a maximum flow and a minimum cut, and certify them exactly.")
    {
        Add(path);
        Array.ForEach<Option>([flow, cut, cutArcs, largestCut, allCuts, bottlenecks, acyclic, paths, json, csv], Add);
        Array.ForEach<Option>([.. instance.All, demands, target, .. engine.All, .. instance.Text.All], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var (file, demandsPath) = (parsed.GetRequiredValue(path), parsed.GetValue(demands));
        var parts = Parts(parsed);
        var request = new SolveRequest
        {
            Target = Amount(parsed, target, "a finite number from 0", number => !number.IsInfinite),
            LargestCut = parsed.GetValue(largestCut),
            Acyclic = parsed.GetValue(acyclic),
            Paths = parsed.GetValue(paths),
            WithoutFlows = !parts.Flows && !parsed.GetValue(paths) && !parts.NeedsAllCuts,
        };
        if (parts.NeedsAllCuts && (request.Target is not null || demandsPath is not null))
        {
            throw new InputException(
                "--all-cuts and --bottlenecks need a maximum flow, so they cannot go with --target or --demands"
            );
        }

        using var run = engine.Start(parsed, file, demandsPath, parsed.GetValue(instance.NodeCapacities));
        var network = instance.Read(parsed, file, demandsPath);
        var answer = run.Solve(recorded => NetworkAnswer.Find(network, request, recorded));

        using var output = Console.OpenStandardOutput();
        Action<Stream, ShownAnswer> write = (parsed.GetValue(json), parsed.GetValue(csv)) switch
        {
            (true, _) => JsonAnswer.Write,
            (_, true) => CsvAnswer.Write,
            _ => TextAnswer.Write,
        };
        write(output, new ShownAnswer(answer, parts, run));
        return run.Verdict();
    }

    private AnswerParts Parts(ParseResult parsed)
    {
        var parts = new AnswerParts(
            Flows: parsed.GetValue(flow) || (parsed.GetValue(acyclic) && !parsed.GetValue(paths)),
            Side: parsed.GetValue(cut) || (parsed.GetValue(largestCut) && !parsed.GetValue(cutArcs)),
            parsed.GetValue(cutArcs),
            (int)(
                Number(parsed, allCuts, "a whole number from 1", number =>
                    number is >= 1 and <= int.MaxValue && double.IsInteger(number)
                ) ?? 0
            ),
            parsed.GetValue(bottlenecks)
        );
        if (!parsed.GetValue(csv))
        {
            return parts;
        }

        if (parsed.GetValue(json))
        {
            throw new InputException("choose one of --json and --csv");
        }

        var tables = new[]
        {
            parts.Flows,
            parts.Side,
            parts.CutArcs,
            parsed.GetValue(paths),
            parts.MostCuts > 0,
            parts.Bottlenecks,
        }.Count(isWanted => isWanted);
        return tables > 1
            ? throw new InputException(
                "--csv prints one table: choose one of --flow, --cut, --cut-arcs, --all-cuts, --bottlenecks and --paths"
            )
            : parts with
            {
                Flows = parts.Flows || tables == 0,
            };
    }
}
