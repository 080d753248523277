using System.Text;
using System.Text.Json.Nodes;
using ElectricalFlow.Formats;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>All cuts, forced edges and cut trees, in a file's own names.</summary>
[Parallelizable(ParallelScope.Children)]
[SetCulture("")]
public class CutCommandTests
{
    private const string Pipes = "from,to,capacity\nwell,pump,1.5\npump,tank,1.5\ntank,town,4\nwell,town,1\n";
    private const string Solve = "solve - --engine hybrid --source well --sink town";

    [TestCase(
        $"{Solve} --all-cuts 1 --bottlenecks",
        "cuts moreCuts bottlenecks",
        "[['well']] true ['some','some','none','every']"
    )]
    [TestCase($"{Solve} --all-cuts 2", "cuts moreCuts", "[['well'],['well','pump']] false")]
    [TestCase(
        "cut-tree -",
        "value side edges",
        "'2.5' ['well'] "
            + "[{'from':'well','to':'pump','capacity':'2.5'},{'from':'pump','to':'tank','capacity':'2.5'},"
            + "{'from':'town','to':'tank','capacity':'5'}]"
    )]
    public void JsonHasTheOrderedFields(string command, string fields, string expected)
    {
        var json = JsonNode.Parse(Run(Pipes, $"{command} --json").Output);
        Assert.That(
            string.Join(' ', fields.Split(' ').Select(field => json[field].ToJsonString())).Replace('"', '\''),
            Is.EqualTo(expected)
        );
    }

    [TestCase(Pipes, $"{Solve} --bottlenecks --csv", "from,to,capacity,bottleneck\nwell,pump,1.5,some\n")]
    [TestCase(Pipes, $"{Solve} --all-cuts 9", "c min-cut well\nc min-cut well pump\nc these are all")]
    [TestCase(
        "worker,job\nAnn,cook\nBo,cook\nBo,drive\n",
        "match - --forced --csv",
        "Ann,cook,every\nBo,cook,none\nBo,drive,every\n"
    )]
    [TestCase("p cut 3000 1\na 1 3000 4\n", "cut-tree -", "s 0\nn 2\nt 1 3000 4\nt 2 3000 0\n")]
    public void SoDoTextAndTables(string input, string command, string expected) =>
        Assert.That(Run(input, command).Output, Does.Contain(expected));

    [TestCase("p max 2 1\nn 1 s\nn 2 t\na 1 2 3\n", "needs an undirected graph")]
    [TestCase("p cut 1 0\n", "two nodes")]
    public void AFileWithNoCutTreeIsRefused(string text, string cause) =>
        Assert.That(
            () => NetworkFile.Parse(text, "in", new() { NoTerminals = true }).FindCutTree(new HybridSolver()),
            Throws.TypeOf<InputException>().With.Message.Contains(cause)
        );

    [TestCase("x well pump|x well town", null)]
    [TestCase("x pump tank|x well town|x pump tank", null)]
    [TestCase("x well pump", "a path to the sink is left")]
    [TestCase("x well town|x tank town", "capacity 5, not 2.5")]
    [TestCase("x pump well", "there is no arc")]
    public void ACutMayBeGivenByItsArcs(string lines, string fault)
    {
        var file = NetworkFile.Parse(Pipes, "pipes.csv", new() { Sources = ["well"], Sinks = ["town"] });
        var faults = SolutionCheck.Check(file, SolutionFile.Parse($"s 2.5\n{lines.Replace('|', '\n')}", "out"));
        Assert.That(faults.Cut, fault is null ? Is.Null : Does.Contain(fault));
    }

    private static CommandResult Run(string input, string command) =>
        Eflow.RunWith(Encoding.UTF8.GetBytes(input), [], command.Split(' '));
}
