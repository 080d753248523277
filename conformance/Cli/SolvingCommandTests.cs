using System.Text;
using System.Text.Json.Nodes;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

/// <summary>eflow solve, verify and match, in processes of their own.</summary>
[Parallelizable(ParallelScope.Children)]
[SetCulture("")]
public class SolvingCommandTests
{
    private const string Path = "p max 4 3\nn 1 s\nn 4 t\na 1 2 2.5\na 2 3 1.5\na 3 4 1.5\n";
    private const string Pipes =
        "from;to;capacity\nwell;Zürich Nord;4,5\n=spring;Zürich Nord;inf\nZürich Nord;town;9\n";

    [Test]
    public void JsonHasTheDocumentedFields()
    {
        var json = JsonNode.Parse(Run(Path, "solve - --json --flow --cut --cut-arcs --paths").Output).AsObject();
        Assert.That(
            json["stats"].AsObject().Select(field => field.Key),
            Is.EqualTo(
                new[] { "solveSeconds", "steps", "laplacianSolves", "finishUnits", "finishSearches", "fallback" }
            )
        );
        json.Remove("stats");
        Assert.That(
            json.ToJsonString().Replace('"', '\''),
            Is.EqualTo(
                "{'value':'1.5','engine':'optimized','certified':true,'status':'solved',"
                    + "'flows':['1.5','1.5','1.5'],'sourceSide':['1','2'],"
                    + "'cutArcs':[{'from':'2','to':'3','capacity':'1.5'}],"
                    + "'paths':[{'amount':'1.5','nodes':['1','2','3','4']}],"
                    + "'reading':{'format':'dimacs','direction':'directed','nodes':4,'arcs':3,'ends':'the a lines',"
                    + "'capacities':'the a lines','unread':[],'guesses':[]}}"
            )
        );
    }

    [TestCase(Path, "--largest-cut --engine ortools", "s 1.5|n 1|n 2|n 3")]
    [TestCase(Path, "--target 0.25 --flow", "s 0.25|f 1 2 0.25|f 2 3 0.25|f 3 4 0.25")]
    [TestCase(Path, "--target 2", "s 1.5|n 1|n 2")]
    [TestCase(Path, "--undirected --source 3 --sink 2 --flow --engine hybrid", "s 1.5|f 1 2 0|f 2 3 -1.5|f 3 4 0")]
    [TestCase("p max 2 1\nn 1 s\nn 2 t\na 1 2 inf\n", "--flow --cut", "s inf")]
    [TestCase("from,to,capacity,lower\ns,a,5,3\na,t,2,\n", "--source s --sink t", "s infeasible|n a")]
    public void PrintsADimacsSolution(string input, string options, string expected)
    {
        var result = Run(input, $"solve - {options}");
        Assert.That((result.ExitCode, Lines(result)), Is.EqualTo((0, expected)));
    }

    [Test]
    public void VerifyAcceptsWhatSolvePrintsAndRefusesAnEdit()
    {
        using var folder = new ScratchFolder();
        string[] problem =
        [
            folder.Write("pipes.csv", Pipes),
            "--source",
            "well",
            "--source",
            "=spring",
            "--sink",
            "town",
            "--node-capacities",
            folder.Write("nodes.csv", "node,capacity\nZürich Nord,7.25\n"),
        ];
        var solution = Eflow.Run(["solve", .. problem, "--flow", "--cut"]).Output;
        Assert.That(solution, Does.Contain("s 7.25\n").And.Contain("c cut-node \"Zürich Nord\" 7.25\n"));
        var right = Eflow.Run(["verify", .. problem, folder.Write("right.sol", solution)]);
        Assert.That(
            (right.ExitCode, right.Output),
            Is.EqualTo((0, "right: the flow and the cut both have value 7.25, which proves it the maximum\n"))
        );
        var small = Eflow.Run([
            "verify",
            .. problem,
            folder.Write("small.sol", "s 1\nf well \"Zürich Nord\" 1\nf \"Zürich Nord\" town 1\n"),
        ]);
        Assert.That(
            (small.ExitCode, small.Output.EndsWith("finds the maximum 7.25\n", StringComparison.Ordinal)),
            Is.EqualTo((1, true))
        );
    }

    [Test]
    public void CsvKeepsNamesAsTextInAnyLocale()
    {
        var german = new Dictionary<string, string> { ["LC_ALL"] = "de_DE.ISO-8859-1" };
        var result = Eflow.RunWith(
            Files.Gzip(Encoding.UTF8.GetBytes(Pipes)),
            german,
            "solve",
            "-",
            "--source",
            "well",
            "--sink",
            "town",
            "--csv"
        );
        Assert.That(
            result.Output,
            Is.EqualTo("from,to,flow\nwell,Zürich Nord,4.5\n'=spring,Zürich Nord,0\nZürich Nord,town,4.5\n")
        );
    }

    [Test]
    public void DemandsThatCannotBeMetGiveTheViolatedCut()
    {
        using var folder = new ScratchFolder();
        var result = Run(Path, "solve - --json --demands", folder.Write("demands.csv", "node,demand\n1,-2\n3,2\n"));
        Assert.That(
            result.Output,
            Does.StartWith("""{"value":null,""").And.Contain("""infeasible","shortfall":"0.5","sourceSide":["1","2"]""")
        );
    }

    [Test]
    public void MatchGivesPairsAndACover()
    {
        using var folder = new ScratchFolder();
        var demands = folder.Write("b.csv", "node,b\nAnn,5\ncook,3\n");
        const string Jobs = "worker,job\nAnn,cook\nAnn,drive\n";
        Assert.That(
            Run(Jobs, "match - --json --demands", demands).Output,
            Does.StartWith("""{"value":"4",""")
                .And.Contain("""pairs":[["Ann","cook"],["Ann","drive"]],"counts":["3","1"],"cover":["cook","drive"]""")
        );
        Assert.That(
            Lines(Run(Jobs, "match - --once --demands", demands)),
            Is.EqualTo("s 2|f Ann cook 1|f Ann drive 1")
        );
    }

    [Test]
    public void ATraceOfSeveralSolvesHasOneRunAndOneSummary()
    {
        using var folder = new ScratchFolder();
        var trace = folder.PathOf("trace.jsonl");
        Assert.That(
            Run(
                "from,to,capacity,lower\ns,t,2,1\n",
                "solve - --source s --sink t --engine reference --trace",
                trace
            ).ExitCode,
            Is.Zero
        );
        var events = File.ReadLines(trace).Select(line => JsonNode.Parse(line)).ToList();
        Assert.That(
            events.Index().Where(line => (string)line.Item["event"] is "run" or "summary").Select(line => line.Index),
            Is.EqualTo(new[] { 0, events.Count - 1 })
        );
        Assert.That(((string)events[0]["engine"], (string)events[^1]["value"]), Is.EqualTo(("reference", "2")));
    }

    [TestCase("erratum-step-size", true)]
    [TestCase("erratum-closed-gate", false)]
    public void AViolatedCheckExits1AndKeepsAnyAnswer(string finding, bool isAnswered)
    {
        var known = Reference.KnownRuns.All.Single(run => run.Name == finding);
        var options = $"--variant {Reference.VariantNames.Of(known.Variant)} --eta {known.Eta} --target {known.Target}";
        var result = Run(Dimacs.ToText(known.Network), $"solve - --engine reference {options}");
        Assert.That((result.ExitCode, Lines(result)), Is.EqualTo((1, isAnswered ? $"s {known.Target}" : "")));
        Assert.That(result.Error, Does.Contain($"{known.ExpectedViolations[0]} is violated at step"));
    }

    [TestCase(
        "p max 2 1\nn 1 s\nn 2 t\na 1 2 -1\n",
        "solve -",
        2,
        "eflow: standard input:4: the capacity -1 is negative\n"
    )]
    [TestCase("", "solve - --variant improved", 2, "eflow: --variant and --eta need --engine reference or strict;")]
    [TestCase(
        "p max 2000000000 2000000000\nn 1 s\nn 2 t\n",
        "solve -",
        2,
        "eflow: standard input:3: the file is cut off"
    )]
    [TestCase(
        "p max 2 2\nn 1 s\nn 2 t\na 1 2 9223372036854775807\na 1 2 1\n",
        "solve - --engine ortools",
        3,
        "eflow: OR-Tools abstains"
    )]
    public void RefusesUnderAMemoryCap(string input, string arguments, int exitCode, string message)
    {
        var result = Eflow.RunWith(
            Encoding.UTF8.GetBytes(input),
            new() { ["DOTNET_GCHeapHardLimit"] = "0x2000000" },
            arguments.Split(' ')
        );
        Assert.That((result.ExitCode, result.Output), Is.EqualTo((exitCode, "")));
        Assert.That(result.Error, Does.StartWith(message));
    }

    [Test]
    public void ATimeLimitExits3()
    {
        var result = Run(
            Dimacs.ToText(Generator.Families.Generate("grid", arcs: 1000, seed: 1).Network),
            "solve - --engine reference --timeout 0.3"
        );
        Assert.That((result.ExitCode, result.Error), Is.EqualTo((3, "eflow: time ran out after 0.3 s\n")));
    }

    private static CommandResult Run(string input, string arguments, params string[] paths) =>
        Eflow.RunWith(Encoding.UTF8.GetBytes(input), [], [.. arguments.Split(' '), .. paths]);

    private static string Lines(CommandResult result) =>
        string.Join('|', result.Output.Split('\n').Where(line => line is not ("" or ['c', ..])));
}
