using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>
/// Boosts that no gate would choose on a small graph: of tails, of whole paths, and of some arcs on some copies. The
/// strict engine's are held to the reference's on the written-out graph, and faults in them to the checks.
/// </summary>
internal sealed class MultipleBoostTests
{
    private const int Target = 3000;

    /// <summary>The rungs are the arcs from here, written out.</summary>
    private const int FirstRung = 5040;

    private static readonly Network Bridge = KnownRuns.ReversingBridge(1000, 40, 3);

    [Test]
    public void EachBoostAndTheStepsAfterItAreTheReferences()
    {
        var problem = Preconditioning.Apply(Reduction.Of(new WrittenOutNetwork(Bridge).Network).Instance(Target));
        var reference = new State<Float64>(Graph<Float64>.Of(problem));
        using var run = Start();
        var differences = new Differences(1e-9);
        var comparison = new StepComparison<Float64>(run, differences);
        var random = new Random(1);
        for (var round = 0; round < 6; round++)
        {
            reference = StepBoth(reference, run);

            // Ever more of the arcs on the rungs' paths, and one arc from the middle of an arm.
            var graph = reference.Graph;
            var rungs = Enumerable
                .Range(FirstRung, 3)
                .Concat(Enumerable.Range(graph.InitialArcCount, graph.ArcCount - graph.InitialArcCount));
            int[] arcs = [.. rungs.OrderBy(_ => random.Next()).Take(2 + (3 * round)), 500 + round];
            var written = WrittenOutGraph.Pair(reference, run);
            run.Boost([.. arcs.Select(arc => written.Arcs[arc])]);
            reference = new Boost<Float64>().Run(1, reference, arcs).After;
            Assert.That(comparison.SameGraph(reference), Is.True, $"{differences.Divergence}");
            reference = StepBoth(reference, run);
            comparison.State(reference);
            Assert.That(differences.Divergence, Is.Null);
        }

        Assert.That(
            run.Step.Graph.EdgeCount,
            Is.LessThan((reference.Graph.ArcCount - reference.Graph.InitialArcCount) / 2)
        );
    }

    [TestCase("nothing", new string[0])]
    [TestCase("a tail one arc short", new[] { "boost" })]
    [TestCase("a copy lost from a strand", new[] { "fact-2.1" })]
    [TestCase("a tail not stretched back", new[] { "boost", "coupling" })]
    public void TheChecksCatchInABoostOfPartOfABundle(string fault, string[] checks)
    {
        List<ViolationEvent> violations = [];
        using var run = Start();
        var ledger = new CheckLedger(violations.Add);
        var checker = new Checker<Float64>(ledger, RunParameters.For(PaperVariant.Calibrated, null, 10_086, 4));
        Enumerable.Range(0, 1500).ToList().ForEach(_ => run.Iterate());
        var before = run.Step.Current;
        var view = new ReferenceView<Float64>(before.Graph);
        run.Step.FindDirection();
        checker.Solved(1500, view.Of(before), run.Step.Direction.Under(before));

        var boost = new StrictBoost<Float64>(before, [new BoostChoice(4, new CopyRange(4, 0, 2), 1)]);
        var strands = Strands.Of(boost.After).Select(pair => pair.Strand).ToList();
        Plant(fault, strands);
        var after = Strands.Replace(before, strands, 0);
        var path = new BoostedPath(boost.Paths[0].Length, boost.Paths[0].Edges) { Replaced = 4 };
        checker.Boosted(
            new BoostStep<Float64>(1500, view.Of(before), new ReferenceView<Float64>(after.Graph).Of(after), [path])
        );
        Assert.That(
            violations.Select(violation => violation.Check),
            checks.Length == 0 ? Is.Empty : Is.SupersetOf(checks)
        );
    }

    private static void Plant(string fault, List<Strand<Float64>> strands)
    {
        var segments = strands[4].Segments;
        switch (fault)
        {
            case "a tail one arc short":
                segments[2] = segments[2] with { Length = segments[2].Length - 1 };
                break;
            case "a copy lost from a strand":
                strands[4] = strands[4] with { Place = strands[4].Place with { Copies = 1 } };
                break;
            case "a tail not stretched back":
                segments[1] = segments[1] with { Stretch = 0.0 };
                break;
        }
    }

    private static StrictRun<Float64> Start()
    {
        var instance = new StrictInstance(Bridge);
        var rules = new StrictRules(StrictVariant.Basic, null, instance.Preconditioned(Target));
        return new StrictRun<Float64>(new StrictTask(instance, Target, rules));
    }

    private static State<Float64> StepBoth(State<Float64> state, StrictRun<Float64> run)
    {
        var solver = new ElectricalSolver<Float64>(state.Graph);
        var augmentation = new AugmentationStep<Float64>();
        for (var step = 0; step < 30; step++)
        {
            var direction = augmentation.FindDirection(state, solver);
            var augmented = augmentation
                .Run(direction, new BasicRules(new(PaperVariant.Basic, 0, 1)).StepSize(direction.Norms, 1))
                .After;
            state = new FixingStep<Float64>().Run(augmented, solver).After;
            Assert.That(run.Iterate(), Is.EqualTo(Iteration.Progressed));
        }

        return state;
    }
}
