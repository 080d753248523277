using System.Text.Json;
using ElectricalFlow.Formats;
using ElectricalFlow.Generator;
using ElectricalFlow.Harness;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>A cut without a flow: the call, its certificate, and the command.</summary>
public class MinimumCutTests
{
    private const string Path = "p max 4 3\nn 1 s\nn 4 t\na 1 2 5\na 2 3 2\na 3 4 4\n";

    private static readonly Network Narrowing = Networks.Of(0, 3, new(0, 1, 5), new(1, 2, 2), new(2, 3, 4));

    private static IEnumerable<string> EngineNames => Engines.Names;

    [TestCaseSource(nameof(EngineNames))]
    public void EveryEngineGivesTheSmallestCut(string engine)
    {
        var cut = Engines.Find(engine).Create().MinimumCut(Narrowing);
        Assert.That(
            JsonSerializer.Serialize(cut, JsonSerializerOptions.Web),
            Does.StartWith("""{"value":2,"sourceSide":[0,1],"statistics":{""")
        );
    }

    [Test]
    public void ACutPast64BitsIsExact()
    {
        var network = Networks.Of(
            0,
            2,
            new(0, 1, long.MaxValue),
            new(0, 1, long.MaxValue),
            new(1, 2, long.MaxValue),
            new(1, 2, 9)
        );
        Assert.That(new HybridSolver().MinimumCut(network).Value, Is.EqualTo((Int128)long.MaxValue + 9));
    }

    /// <summary>Excess may strand on the source's side, and the sink's side may send what it never got.</summary>
    [TestCase(new long[] { 5, 2, 4 }, 2, 2, null)]
    [TestCase(new long[] { 5, 3, 4 }, 2, 2, "Capacity")]
    [TestCase(new long[] { 5, 2 }, 2, 2, "FlowCount")]
    [TestCase(new long[] { 5, 1, 4 }, 2, 2, "FlowValue")]
    [TestCase(new long[] { 5, 2, 1 }, 2, 2, "FlowValue")]
    [TestCase(new long[] { 1, 2, 4 }, 2, 2, "FlowValue")]
    [TestCase(new long[] { 5, 2, 4 }, 3, 4, "FlowValue")]
    [TestCase(new long[] { 5, 2, 4 }, 3, 2, "CutValue")]
    [TestCase(new long[] { 5, 2, 4 }, 4, 2, "NotACut")]
    public void APseudoflowCertifiesOnlyAMinimumCut(long[] flows, int sideSize, int value, string fault)
    {
        bool[] side = [.. Enumerable.Range(0, 4).Select(node => node < sideSize)];
        Assert.That(Certificate.CheckByPseudoflow(Narrowing, value, flows, side)?.Kind.ToString(), Is.EqualTo(fault));
    }

    [Test]
    public void ARequestWithoutFlowsHasAllElse([Values] bool largest)
    {
        using var folder = new ScratchFolder();
        var file = NetworkFile.Read(folder.Write("path.max", Path));
        var answer = file.Solve(new HybridSolver(), new SolveRequest { WithoutFlows = true, LargestCut = largest });
        Assert.That(
            (answer.Value.ToString(), answer.Flows is null, answer.CutArcs.Single().To),
            Is.EqualTo(("2", true, "3"))
        );
        Assert.Throws<InputException>(() =>
            file.Solve(new HybridSolver(), new SolveRequest { WithoutFlows = true, Paths = true })
        );
    }

    [Test]
    public void TheCommandBuildsAFlowOnlyWhenOneIsAskedFor()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("mesh.max", Dimacs.ToText(Families.Generate("mesh", 500).Network));
        var (cut, flow) = (Solve(), Solve("--flow"));
        Assert.That(
            cut.GetProperty("sourceSide").GetRawText(),
            Is.EqualTo(flow.GetProperty("sourceSide").GetRawText())
        );
        Assert.That(Searches(cut), Is.LessThan(Searches(flow)));

        JsonElement Solve(params string[] more) =>
            JsonElement.Parse(Eflow.Run(["solve", file, "--engine", "hybrid", "--cut", "--json", .. more]).Output);
        static double Searches(JsonElement answer) =>
            answer.GetProperty("stats").GetProperty("finishSearches").GetDouble();
    }
}
