using System.Text.Json.Nodes;
using ElectricalFlow.Audit;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;
using ElectricalFlow.Reference;
using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;
using static ElectricalFlow.Conformance.AuditFolder;

namespace ElectricalFlow.Conformance;

/// <summary>From a real run to what its report says of the causes.</summary>
[SetCulture("")]
internal sealed class CauseTests : AuditFixture
{
    private const string Bridge = "from,to,capacity,copies\ns,a,1,100\nb,t,1,100\na,t,1,50\ns,b,1,50\na,b,25,1\n";
    private const string Diamond = "from,to,capacity\ns,a,1000\ns,b,800\na,b,300\na,t,600\nb,t,900\n";

    [Test]
    public void TheReadmesRunSaysWhichStepWasTooLongByHowMuchAndOnWhichArc()
    {
        var network = Folder.Scratch.Write("grid.max", Eflow.Run("generate", "grid", "--arcs", "60").Output);
        Folder.Audit(Folder.Solve(NetworkFile.Read(network), Engines.Reference.Create("as-printed")));
        var causes = Folder.WithClass("cause");
        Assert.That(
            causes[0].Value,
            Does.StartWith("Step 68: lemma-3.7 fails on the step δ").And.Contain("0.135% too high")
        );
        Assert.That(
            causes[0].Value,
            Does.Contain("A preconditioning arc, number 168").And.Contain("252 such violations")
        );
        Assert.That(
            causes[^1].Value,
            Does.Contain("A preconditioning arc, number 335, failed the check").And.Contain("left -1.722")
        );
        Assert.That(
            Row(Folder.Body.Descendants("section").Last(), "fact-2.1")[^2..],
            Is.EqualTo(new[] { "past a bound of 0", "" })
        );
        Assert.That(
            Folder.WithClass("course")[0].Attribute("data-marks").Value,
            Is.EqualTo("[[4,68,203],[4,270,393]]")
        );
    }

    [Test]
    public void ABoostNamesItsEdgeInTheFilesWordsAndShowsItsEffect([Values("reference", "strict")] string engine)
    {
        var path = Folder.Solve(Read(Bridge, undirected: true), Engines.Find(engine).Create("calibrated"), 125);
        Assert.That(Folder.Audit(path).Word, Is.EqualTo("PASS"));
        Assert.That(
            Folder.WithClass("cause")[0].Value,
            Does.Contain("the edge a–b").And.Contain("The gate was closed")
        );
        Assert.That(Folder.Column("boosts", "arcName"), Is.Not.Empty.And.All.EqualTo("the edge a–b"));

        var (boost, scene) = TraceReader.Read(path, "t").BoostsWithScenes().First();
        var (before, after) = (SceneFigures.Focus(scene.Before), SceneFigures.Focus(scene.After));
        Assert.That(
            (before.Length, after.Length - 1, after.Flow, after.Capacity),
            Is.EqualTo((1.0, (double)boost.Added, before.Flow, 25.0))
        );
        Assert.That(before.Congestion, Is.EqualTo(boost.Peak).Within(1e-3).Percent.And.GreaterThan(after.Congestion));
        Assert.That(scene.Before.Arcs.Sum(arc => arc.Alike + arc.Others), Is.EqualTo(602));
    }

    [Test]
    public void TheReductionsEdgesAreNamedAfterTheirArc([Values("reference", "strict")] string engine)
    {
        var trace = TraceReader.Read(Folder.Solve(Read(Diamond), Engines.Find(engine).Create(), 1500), "t");
        var drawn = trace
            .Scenes.SelectMany(scene => scene.Before.Arcs)
            .Select(arc => (arc.Arc, arc.Name))
            .Distinct()
            .ToList();
        string[] arcs = ["s→a", "s→b", "a→b", "a→t", "b→t"];
        var names = arcs.SelectMany(arc =>
            new[]
            {
                $"the edge from s that the reduction added for {arc}",
                $"the arc {arc}",
                $"the edge to t that the reduction added for {arc}",
            }
        );
        Assert.That(
            drawn,
            Is.SubsetOf(names.Append("a preconditioning arc").Select((name, number) => ((long)number, name)))
        );
        Assert.That(drawn.Select(arc => arc.Arc % 3).Distinct().Count(), Is.EqualTo(3));
    }

    [Test]
    public void ALargeNetworkIsShownByANeighbourhoodAndHasNoPlayer()
    {
        var sweep = Generator.Families.Generate("split-sweep", 20_000).Network;
        var path = Folder.Solve(NetworkFile.Of(sweep), Engines.Coupled.Create());
        Assert.That(Folder.Audit(path).Word, Is.EqualTo("PASS"));
        var scenes = TraceReader.Read(path, "t").BoostsWithScenes().Select(boost => boost.Scene).ToList();
        Assert.That(
            scenes,
            Is.Not.Empty.And.All.Matches<SceneEvent>(scene => scene.Before is { IsPart: true, Nodes.Count: <= 8 })
        );
        var pairs = sweep.Arcs.SelectMany(arc =>
            new[] { $"the edge {arc.Tail + 1}–{arc.Head + 1}", $"the edge {arc.Head + 1}–{arc.Tail + 1}" }
        );
        Assert.That(scenes.Select(scene => SceneFigures.Focus(scene.Before).Name).Except(pairs), Is.Empty);
        Assert.That(Folder.WithClass("player"), Is.Empty);
    }

    [Test]
    public void AKnownErratumPassesAndIsSaidToBeOne()
    {
        var known = KnownRuns.All.Single(run => run.Name == "erratum-claim-2");
        var result = Command(
            Dimacs.ToText(known.Network),
            $"--engine strict --variant improved --eta -0.35 --target {known.Target} --json"
        );
        Assert.That(
            (result.ExitCode, (int)JsonNode.Parse(result.Output)["knownErrata"][0]["count"]),
            Is.EqualTo((0, 21))
        );
        Assert.That(result.Error, Does.Contain("known erratum: claim-2").And.Contain("21 steps, at worst by 2.9"));

        var verdict = Folder.Audit(Folder.Scratch.PathOf("t.jsonl"));
        Assert.That((verdict.Word, Row(Folder.Body, "claim-2")[2]), Is.EqualTo(("PASS", "known erratum")));
        Assert.That(result.Error, Does.Contain(verdict.Notes.Single().Split("t.jsonl: ")[1].TrimEnd('.')));
    }

    [Test]
    public void ARunBehindAClosedGateStopsWithAdviceThatOpensIt()
    {
        var network = Dimacs.ToText(KnownRuns.All.Single(run => run.Name == "paper-own-constants").Network);
        var result = Command(network, "--engine strict --variant improved --eta 0");
        Assert.That(result.ExitCode, Is.EqualTo(3));
        Assert.That(
            result.Error,
            Does.Contain("before step 1:")
                .And.Contain("preconditioning arcs")
                .And.Contain("--eta -0.011 or --gate-constant 26.8")
        );
        var verdict = Folder.Audit(Folder.Scratch.PathOf("t.jsonl"));
        Assert.That(
            $"{verdict.Word} {verdict.Notes.Single()}",
            Does.StartWith("NO VERDICT").And.Contain("try --target")
        );

        var instance = new StrictInstance(KnownRuns.All.Single(run => run.Name == "paper-own-constants").Network);
        var target = Int128.Parse(TraceReader.Read(Folder.Scratch.PathOf("t.jsonl"), "t").Targets[0].Target, null);
        foreach (var (eta, gate) in new[] { (-0.011, 33.0), (0.0, 26.8) })
        {
            var rules = new StrictRules(
                StrictVariant.Improved,
                eta,
                instance.Preconditioned(target),
                new() { Gate = gate }
            );
            using var run = new StrictRun<DoubleDouble>(new(instance, target, rules));
            Assert.That(run.Iterate(), Is.EqualTo(Iteration.Progressed));
        }
    }

    [Test]
    public void ChangedConstantsSteerBothEnginesAlikeAndStandInTheVerdict()
    {
        const string Options =
            "--variant improved --eta 0 --gate-constant 3.5 --high-energy-constant 1e4 --boost-size 2 "
            + "--step-constant 20";
        var network = Dimacs.ToText(KnownRuns.Bridge(100, 25));
        var result = Command(network, $"--engine reference --target 125 {Options}");
        var verdict = Folder.Audit(Folder.Scratch.PathOf("t.jsonl"));
        var trace = TraceReader.Read(Folder.Scratch.PathOf("t.jsonl"), "t");
        Assert.That(
            trace.Run.Constants,
            Is.EqualTo(
                new PaperConstants
                {
                    Step = 20,
                    Gate = 3.5,
                    HighEnergy = 1e4,
                    BoostSize = 2,
                }
            )
        );
        Assert.That(
            verdict.Sentence,
            Does.EndWith($"run with {trace.Run.Constants}").And.Contain("gate constant 3.5 for 33")
        );
        Assert.That(result.Error, Does.Contain("step constant 20 for 33"));
        Assert.That(trace.Steps.Delta[0] * trace.Steps.Congestion[0] * 20, Is.EqualTo(1).Within(1e-12));
        Assert.That(trace.Steps.Gate[0], Is.EqualTo(Math.Sqrt(602) / 3.5).Within(1e-12));
        Assert.That(trace.Boosts.Select(boost => boost.Count), Is.Not.Empty.And.All.EqualTo(2));
        Assert.That(
            trace.Violations.Select(violation => violation.Check),
            Has.None.AnyOf("gate", "boost-choice", "lemma-3.7")
        );
        Assert.That(
            Eflow.Run(["lockstep", Folder.Scratch.PathOf("n.max"), "--target", "125", .. Options.Split(' ')]).Output,
            Does.StartWith("PASS").And.Contain("boost size 2")
        );
    }

    [Test]
    public void AStepConstantThatIsTooSmallLosesTheCoupling()
    {
        var result = Command(Dimacs.ToText(KnownRuns.Diamond()), "--engine strict --target 1500 --step-constant 3");
        Assert.That(
            (result.ExitCode, result.Error.Contains("‖γ̂‖₂"), result.Error.Contains("the step δ")),
            Is.EqualTo((1, true, false))
        );
    }

    [TestCase("--step-constant 9", "need --engine reference or strict")]
    [TestCase("--engine strict --gate-constant 9", "need --variant improved or as-printed")]
    [TestCase("--engine strict --boost-size 2", "needs a --variant that boosts")]
    [TestCase("--engine strict --step-constant 0", "--step-constant takes a number from")]
    public void AConstantThatTheRunWouldNotUseIsRefused(string options, string message) =>
        Assert.That(
            Command(SmallNetwork, options),
            Has.Property("ExitCode").EqualTo(2).And.Property("Error").Contains(message)
        );

    [Test]
    public void TwoTracesAreLaidOverEachOther()
    {
        string Run(string variant) =>
            Folder.Solve(Read(Diamond), Engines.Strict.Create(variant), 1500, $"{variant}.jsonl");
        Folder.Audit(Run("basic"), Run("as-printed"));
        var comparison = Folder
            .Body.Descendants("section")
            .Single(section => section.Element("h2").Value == "Comparison");
        Assert.That(
            comparison.Descendants("figure").First().Attribute("data-curves").Value,
            Does.StartWith("[[0,1,").And.Contain("],[2,1,")
        );
    }

    [TestCase("reference-trace-1.jsonl")]
    [TestCase("strict-trace-a459bd9.jsonl")]
    public void AStoredTraceOpensWithWhatItHas(string name)
    {
        Folder.Audit(Repository.PathOf($"conformance/Samples/{name}"));
        Assert.That(Folder.WithClass("cause")[0].Value, Does.Contain("against a bound of"));
        Assert.That(Folder.WithClass("boosts")[0].Value, Does.Contain("arc "));
    }

    private static NetworkFile Read(string table, bool undirected = false) =>
        NetworkFile.Parse(
            table,
            "network.csv",
            new()
            {
                Sources = ["s"],
                Sinks = ["t"],
                Undirected = undirected,
            }
        );

    private CommandResult Command(string dimacs, string options) =>
        Eflow.Run([
            "solve",
            Folder.Scratch.Write("n.max", dimacs),
            "--trace",
            Folder.Scratch.PathOf("t.jsonl"),
            .. options.Split(' '),
        ]);
}
