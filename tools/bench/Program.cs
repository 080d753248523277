using System.CommandLine;
using ElectricalFlow;
using ElectricalFlow.Bench;
using ElectricalFlow.Bench.Again;
using ElectricalFlow.Generator;

if (args is ["worker", var engine, var file])
{
    Worker.Run(engine, file);
    return 0;
}

var families = Several(
    "--families",
    "Families of eflow generate.",
    [.. Families.Panel.Select(family => family.Name), "ak"]
);
var networks = Several("--networks", "Real networks, by name, or any DIMACS files.", RealNetworks.Names);
var data = new Option<string>("--data")
{
    Description = "The folder with the mine's and the circuit's data files.",
    DefaultValueFactory = _ => "../shared/real",
};
var sizes = Several("--arcs", "Sizes, in arcs.", [100_000, 1_000_000]);
var solvers = Several("--solvers", "Who runs.", [.. Contestant.Ours, .. Contestant.Peers]);
solvers.AcceptOnlyFromAmong([.. Contestant.Ours, .. Contestant.Coupled, .. Contestant.Peers]);
var repeats = new Option<int>("--repeats")
{
    Description = "Runs of each solve; the median counts.",
    DefaultValueFactory = _ => 3,
};
var limit = new Option<double>("--limit") { Description = "Seconds for one solve.", DefaultValueFactory = _ => 10 };
var output = new Option<string>("--out")
{
    Description = "The folder for the report and the plot.",
    DefaultValueFactory = _ => "artifacts/bench",
};
var against = new Option<FileInfo>("--against")
{
    Description =
        "ElectricalFlow.Bench.dll of another build, or its native executable, whose engines take turns with these.",
}.AcceptExistingOnly();
var laplacian = new Command("laplacian", "Time the Laplacian solver alone.");
laplacian.SetAction(_ => LaplacianBench.Run());
var root = new RootCommand("Time the engines beside their peers, each solve in a fresh process.")
{
    families,
    sizes,
    networks,
    data,
    solvers,
    repeats,
    limit,
    output,
    against,
    laplacian,
    AgainCommand.Create(),
};
root.SetAction(parsed =>
{
    // Naming only one kind of network leaves the other out.
    var (namesGenerated, namesReal) = (IsGiven(families) || IsGiven(sizes), IsGiven(networks));
    var folder = parsed.GetRequiredValue(output);
    new Panel(
        parsed.GetRequiredValue(solvers),
        Math.Max(1, parsed.GetValue(repeats)),
        parsed.GetValue(limit),
        folder,
        parsed.GetValue(against)?.FullName
    ).Run(
        namesReal && !namesGenerated ? [] : parsed.GetRequiredValue(families),
        parsed.GetRequiredValue(sizes),
        namesGenerated && !namesReal ? [] : parsed.GetRequiredValue(networks),
        new RealNetworks(parsed.GetRequiredValue(data), Path.Combine(folder, "networks"))
    );

    bool IsGiven(Option option) => parsed.GetResult(option) is { Implicit: false };
});
try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is InputException or IOException or CertificateException)
{
    Console.Error.WriteLine($"bench: {error.Message}");
    return error is CertificateException ? 1 : 2;
}

static Option<T[]> Several<T>(string name, string description, T[] standard) =>
    new(name)
    {
        Description = description,
        DefaultValueFactory = _ => standard,
        AllowMultipleArgumentsPerToken = true,
    };
