using ElectricalFlow.Generator;
using ElectricalFlow.Harness;
using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;
using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

internal sealed class StrictSolverTests
{
    private static IEnumerable<string> KnownRunNames => KnownRuns.All.Select(run => run.Name);

    [TestCase("basic")]
    [TestCase("calibrated")]
    public void ItFindsTheOraclesValueAndCutWithEveryCheckHolding(string variant)
    {
        for (var seed = 0UL; seed < 24; seed++)
        {
            var shape = new Dictionary<string, long> { ["capacity"] = 1L << (int)(seed % 20) };
            var generated = Families.Generate("multigraph", 4 + (int)seed, seed, shape);
            var (network, trace) = (
                seed % 3 == 0 ? generated.Network.AsUndirected() : generated.Network,
                new TraceBuffer()
            );
            var (found, expected) = (
                new CheckedStrictSolver(variant).Solve(network, new() { Trace = trace }),
                new OrToolsSolver().Solve(network)
            );
            Assert.That(found.Value, Is.EqualTo(expected.Value), generated.Command);
            Assert.That(found.SourceSide, Is.EqualTo(expected.SourceSide), generated.Command);
            Assert.That(trace.All<ViolationEvent>(), Is.Empty, generated.Command);
        }
    }

    [TestCaseSource(nameof(KnownRunNames))]
    public void ItViolatesWhatTheReferenceViolates(string name)
    {
        var run = KnownRuns.All.Single(known => known.Name == name);
        var (solver, trace) = (new CheckedStrictSolver(VariantNames.Of(run.Variant), run.Eta), new TraceBuffer());
        Assert.That(
            () => solver.Decide(run.Network, run.Target.Value, new() { Trace = trace }),
            run.Stops ? Throws.TypeOf<CheckViolationException>() : Throws.Nothing
        );
        var tallies = trace.All<SummaryEvent>().Single().Checks;
        Assert.That(
            tallies.Where(pair => pair.Value is { Violated: > 0 } or { Erratum: not null }).Select(pair => pair.Key),
            Is.EquivalentTo(run.ExpectedViolations)
        );
        Assert.That(trace.All<ViolationEvent>().Select(violation => violation.Label), Is.All.EqualTo("confirmed"));
    }

    [Test]
    public void AWholeSolveEvaluatesEachCheckAsOftenAsTheReferenceDoes()
    {
        var (strict, reference, solver) = (new TraceBuffer(), new TraceBuffer(), new CheckedStrictSolver());
        solver.Solve(KnownRuns.Diamond(), new() { Trace = strict });
        solver.Reference().Solve(KnownRuns.Diamond(), new() { Trace = reference });
        static IEnumerable<long> Counts(TraceBuffer trace) =>
            trace.All<SummaryEvent>()[0].Checks.Values.Select(tally => tally.Evaluated);
        Assert.That(Counts(strict), Is.EqualTo(Counts(reference)));
    }

    [TestCase(1501, true)]
    [TestCase(1_000_000, false)]
    public void TheEnergyBoundIsStatedOnlyWhereLemma39Applies(int target, bool applies)
    {
        var trace = new TraceBuffer();
        new StrictSolver().Decide(KnownRuns.Diamond(), target, new() { Trace = trace });
        Assert.That(
            trace.All<ProgressEvent>().Select(step => step.EnergyBound.HasValue).Distinct(),
            Is.EqualTo(new[] { applies })
        );
    }

    [Test]
    public void TheElectricalStepsDoTheWork() =>
        Assert.That(
            new StrictSolver().Decide(KnownRuns.Diamond(), 1400).Statistics.FinishUnits,
            Is.LessThanOrEqualTo(Int128.One)
        );

    [Test]
    public void PreconditioningArcsAreOneEdge()
    {
        var graph = new StrictInstance(KnownRuns.Diamond()).Preconditioned(1500);
        Assert.That(
            (graph.Bundles.Length, (long)graph.Size, (long)graph.Bundles[^1].Copies, (long)graph.Target),
            Is.EqualTo((16, 30, 15, 3000 + 3600 + 30_000))
        );
    }

    [Test]
    public void PartsThatTheSourceDoesNotReachAreHarmless()
    {
        var network = Networks.Of(
            0,
            1,
            new(0, 2, 5, 5),
            new(2, 1, 3, 3),
            new(3, 4, 9, 9),
            new(4, 5, 2, 2),
            new(5, 3, 2, 2)
        );
        Assert.That(new CheckedStrictSolver().Solve(network).Value, Is.EqualTo((Int128)3));
    }

    [Test]
    public void ArcsWithTwoCapacitiesAreUsedBothWays()
    {
        var network = Networks.Of(0, 1, new(2, 0, 1, 8), new(3, 2, 2, 6), new(3, 1, 9, 4), new(2, 1, 1));
        Assert.That(new CheckedStrictSolver().Solve(network).Flows, Is.EqualTo(new[] { -7L, -6, 6, 1 }));
        Assert.That(LockstepRun.Compare(network, new()).Divergence, Is.Null);
    }

    [Test]
    public void AVariantThatCannotGoOnStopsWithoutTheChecksToo() =>
        Assert.That(
            () => new StrictSolver { Variant = StrictVariant.Improved, Eta = -0.1 }.Decide(KnownRuns.Bridge(40, 5), 45),
            Throws.TypeOf<SolverLimitException>().With.Message.Contains("cannot go on")
        );

    [Test]
    public void TheIterativeSolverServesDoubleDoubleWhereEliminationWouldFillIn()
    {
        var random = new Random(1);
        var builder = new NetworkBuilder(120);
        for (var edge = 0; edge < 600; edge++)
        {
            var capacity = (long)Math.Pow(2, 32 * random.NextDouble());
            builder.AddArc(random.Next(120), random.Next(120), capacity, capacity);
        }

        var network = builder.Build(0, 1);
        var maximum = new OrToolsSolver().Solve(network).Value;
        var start = Strands.Start<DoubleDouble>(new StrictInstance(network).Preconditioned(maximum));
        using var solver = CircuitSolvers.For(start.Graph, 1);
        Assert.That(solver, Is.TypeOf<IterativeCircuitSolver<DoubleDouble>>());

        var trace = new TraceBuffer { WantsProgress = false };
        Assert.That(new CheckedStrictSolver().Decide(network, maximum, new() { Trace = trace }).Flows, Is.Not.Null);
        Assert.That(trace.All<ViolationEvent>(), Is.Empty);
    }

    [Test]
    public void CapacitiesNear2To62AreRoutedByElectricalSteps([Range(0, 5)] int seed)
    {
        // The certificate is the judge: the oracle abstains past 64 bits.
        var trace = new TraceBuffer();
        var network = ReferenceSolverTests.RandomNetwork(seed, 6, 1L << 62);
        var result = new CheckedStrictSolver().Solve(network, new() { Trace = trace });
        Assert.That(trace.All<ViolationEvent>(), Is.Empty);
        Assert.That(result.Statistics.FinishUnits, Is.LessThanOrEqualTo(Int128.One));
        Assert.That(LockstepRun.Compare(network, new() { Target = result.Value }).Divergence, Is.Null);
    }
}
