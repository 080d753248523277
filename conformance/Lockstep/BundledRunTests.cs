using ElectricalFlow.Harness;
using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;
using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;
using FsCheck;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>The strict engine on networks whose arcs stand for many.</summary>
[SetCulture("")]
internal sealed class BundledRunTests
{
    /// <summary>A random network, directed, undirected or with two capacities, with each arc made a bundle.</summary>
    private static Network RandomBundles(int seed, int arcs, long mostCopies)
    {
        var random = new Random(seed);
        var single = ReferenceSolverTests.RandomNetwork(seed, arcs, 20);
        var builder = new NetworkBuilder(single.NodeCount);
        foreach (var arc in single.Arcs)
        {
            builder.AddBundle(arc, 1 + random.NextInt64(mostCopies));
        }

        return builder.Build(single.Source, single.Sink);
    }

    /// <summary>The counts are those of an independent implementation.</summary>
    [Test]
    public void ThePapersOwnConstantsBoostOnce()
    {
        var run = KnownRuns.All.Single(known => known.Name == "paper-own-constants");
        var trace = new TraceBuffer();
        var answer = new CheckedStrictSolver("improved", 0).Decide(
            run.Network,
            run.Target.Value,
            new() { Trace = trace }
        );
        Assert.That((answer.Statistics.Steps, answer.Statistics.Boosts), Is.EqualTo((196_071, 1)));
        Assert.That(answer.Flows, Is.Not.Null);
        Assert.That(trace.All<ViolationEvent>(), Is.Empty);
        Assert.That(trace.All<BoostEvent>().Single().Added, Is.EqualTo(39));
        Assert.That(trace.All<ProgressEvent>(), Has.Count.LessThan(5000));
        var checks = trace.All<SummaryEvent>().Single().Checks;
        Assert.That(
            (checks["claim-2"].Evaluated, checks["claim-2-repaired"].Evaluated),
            Is.EqualTo((196_070, 196_070))
        );
        Assert.That((checks["gate"].Evaluated, checks["boost-count"].Evaluated), Is.EqualTo((196_072, 1)));
        Assert.That(trace.All<ProgressEvent>().Select(step => step.Congestion / step.Gate), Is.All.AtMost(1));
        Assert.That(trace.All<BoostEvent>().Select(boost => boost.Congestion / boost.Gate), Is.All.GreaterThan(1));
    }

    [Test]
    public void ItFindsTheOraclesValueAndCutOnTheMergedNetwork([Range(0, 8)] int seed)
    {
        var network = RandomBundles(seed, 7, seed < 6 ? 1000 : 1_000_000);
        var trace = new TraceBuffer { WantsProgress = false };
        var found = new CheckedStrictSolver().Solve(network, new() { Trace = trace });
        var expected = new OrToolsSolver().Solve(network);
        Assert.That(found.Value, Is.EqualTo(expected.Value));
        Assert.That(found.SourceSide, Is.EqualTo(expected.SourceSide));
        Assert.That(found.Statistics.FinishUnits, Is.LessThanOrEqualTo(Int128.One));
        Assert.That(trace.All<ViolationEvent>(), Is.Empty);
    }

    [Test]
    public void TheReferenceAgreesOnBundlesThatItCanWriteOut([Range(0, 5)] int seed) =>
        Assert.That(LockstepRun.Compare(RandomBundles(seed, 7, 4), new()).Divergence, Is.Null);

    [Test]
    public void TheReferenceAgreesThroughBoostsThatSplitABundle()
    {
        var run = KnownRuns.All.Single(known => known.Name == "paper-split-bundle");
        var result = LockstepRun.Compare(run.Network, new() { Variant = "calibrated", Target = run.Target });
        Assert.That((result.Divergence, result.Boosts), Is.EqualTo(((Divergence)null, 2L)));
    }

    [Test]
    public void TheReferenceRefusesTooManyCopiesAndNamesTheEngineThatTakesThem() =>
        Assert.That(
            () => new ReferenceSolver().Solve(KnownRuns.ReversingBridge(2000, 0, 1)),
            Throws.TypeOf<SolverLimitException>().With.Message.Contains("10,001").And.Message.Contains("strict")
        );

    [TestCase(1, 1L << 62)]
    [TestCase(1L << 31, 1L << 31)]
    public void SizesPastItsNumbersAreRefused(long capacity, long copies)
    {
        var builder = new NetworkBuilder();
        builder.AddBundle(new Arc(0, 1, capacity), copies);
        builder.AddArc(0, 1, long.MaxValue);
        Assert.That(
            () => new StrictSolver().Solve(builder.Build(0, 1)),
            Throws.TypeOf<SolverLimitException>().With.Message.Contains("U·m")
        );
    }

    /// <summary>With the gate closed, arc after arc of one bundle is boosted at the same state.</summary>
    [Test]
    public void AlikePathsStayOneStrand()
    {
        var instance = new StrictInstance(KnownRuns.ReversingBridge(2000, 40, 1));
        var rules = new StrictRules(StrictVariant.Improved, 0, instance.Preconditioned(6000));
        using var run = new StrictRun<Float64>(new StrictTask(instance, 6000, rules));
        while (run.Iterate() == Iteration.Boosted)
        {
            Assert.That(run.Step.Graph.EdgeCount, Is.LessThanOrEqualTo(7));
        }

        Assert.That(run.Boosts, Is.EqualTo(20_082 / 10 / 3));
    }

    [Test]
    public void EveryDrawnBridgeBoostsAndKeepsEveryCheck()
    {
        foreach (var bridge in BundledNetworks.Bridges.Sample(12, new Rnd(1), 10))
        {
            var trace = new TraceBuffer { WantsProgress = false };
            var target = bridge.Settings.Target.Value;
            var answer = new CheckedStrictSolver("calibrated").Decide(
                bridge.ToNetwork(),
                target,
                new() { Trace = trace }
            );
            Assert.That(answer.Flows is not null, Is.EqualTo(target <= bridge.Maximum));
            Assert.That(answer.Statistics.Boosts, Is.Positive);
            Assert.That(trace.All<ViolationEvent>(), Is.Empty);
        }
    }
}
