using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

[SetCulture("")]
internal sealed class ReferenceSolverTests
{
    /// <summary>Directed, undirected or with two capacities; with loops, zeros, and arcs into the source.</summary>
    public static Network RandomNetwork(int seed, int arcs, long largest)
    {
        var random = new Random(seed);
        var nodes = random.Next(2, 6);
        long Capacity() => random.Next(3) == 0 ? random.Next(3) : largest - random.NextInt64(largest / 2);
        Arc RandomArc(long capacity) =>
            new(
                random.Next(nodes),
                random.Next(nodes),
                capacity,
                (seed % 3) switch
                {
                    0 => 0,
                    1 => capacity,
                    _ => Capacity(),
                }
            );
        return Networks.Of(0, nodes - 1, [.. Enumerable.Range(0, arcs).Select(_ => RandomArc(Capacity()))]);
    }

    [Test]
    public void AgreesWithTheOracle([Values(PaperVariant.Basic, PaperVariant.Calibrated)] PaperVariant variant)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var network = RandomNetwork(seed, 8, 50);
            var (result, expected) = (
                new ReferenceSolver { Variant = variant }.Solve(network),
                new OrToolsSolver().Solve(network)
            );
            Assert.That(result.Value, Is.EqualTo(expected.Value), $"seed {seed}");
            Assert.That(result.SourceSide, Is.EqualTo(expected.SourceSide), $"seed {seed}");
        }
    }

    [Test]
    public void DecidesEveryTarget([Values(PaperVariant.Basic, PaperVariant.Calibrated)] PaperVariant variant)
    {
        for (var seed = 0; seed < 18; seed++)
        {
            var network = RandomNetwork(seed, 7, 20);
            var maximum = new OrToolsSolver().Solve(network).Value;
            foreach (
                var target in new[]
                {
                    0,
                    maximum / 2,
                    maximum,
                    maximum + 1,
                    1000 * (maximum + 1),
                    Int128.One << 80,
                    Int128.MaxValue,
                }
            )
            {
                var answer = new ReferenceSolver { Variant = variant }.Decide(network, target);
                Assert.That(answer.Flows is not null, Is.EqualTo(target <= maximum), $"seed {seed}, target {target}");
            }
        }
    }

    [Test]
    public void ANetworkWithNoUsefulArcTakesNoStep()
    {
        var result = new ReferenceSolver().Solve(Networks.Of(0, 1, new(1, 0, 4), new(0, 0, 3), new(0, 1, 0)));
        Assert.That((result.Value, result.Statistics.Steps), Is.EqualTo((Int128.Zero, 0)));
    }

    [Test]
    public void TheSearchTakesLogarithmicallyManyTargetsEvenWithPoorCuts()
    {
        var network = Networks.Of(0, 2, new(0, 1, 1 << 20), new(1, 2, 12345));
        var targets = 0;
        var (value, _) = BinarySearch.FindMaximum(network, target =>
        {
            targets++;
            return target <= 12345
                ? new TargetDecision([(long)target, (long)target], null)
                : new TargetDecision(null, [true, false, false]);
        });
        Assert.That(value, Is.EqualTo((Int128)12345));
        Assert.That(targets, Is.LessThanOrEqualTo(3 * 21));
    }

    [Test]
    public void ThrowsAtTheFirstViolationOrCollectsThem()
    {
        var known = KnownRuns.All.Single(run => run.Name == "erratum-step-size");
        var thrown = Assert.Throws<CheckViolationException>(() => known.Solver(null).Decide(known.Network, 1500));
        Assert.That(thrown.Message, Does.StartWith("lemma-3.7 violated at step 21: the step δ is "));

        List<CheckViolation> collected = [];
        Assert.That(known.Solver(collected.Add).Decide(known.Network, 1500).Flows, Is.Not.Null);
        Assert.That(collected[0].ToString(), Is.EqualTo(thrown.Message));
        Assert.That(
            collected.Where(violation => violation.Bound == 0.02).Select(violation => violation.Value),
            Is.Not.Empty.And.All.GreaterThan(0.02)
        );
    }

    [Test]
    public void AVariantThatCannotProgressThrowsEvenWhenCollecting()
    {
        var solver = new ReferenceSolver
        {
            Variant = PaperVariant.Improved,
            Eta = 0,
            OnViolation = _ => { },
        };
        Assert.That(
            Assert.Throws<CheckViolationException>(() => solver.Solve(KnownRuns.Bridge(40, 5))).Violation.Check,
            Is.EqualTo("invariant-4.2")
        );
    }

    [Test]
    public void RefusesWhatIsPastItsLimits()
    {
        var random = new Random(1);
        var tooMany = Networks.Of(0, 1, [.. Enumerable.Repeat(new Arc(0, 1, 1), ReferenceSolver.MaxArcs + 1)]);
        var tooDense = Networks.Of(
            0,
            1,
            [.. Enumerable.Range(0, 9000).Select(_ => new Arc(random.Next(1000), random.Next(1000), 1))]
        );
        Assert.That(
            Assert.Throws<SolverLimitException>(() => new ReferenceSolver().Solve(tooMany)).Message,
            Does.Contain("10,000 arcs")
        );
        Assert.That(
            Assert.Throws<SolverLimitException>(() => new ReferenceSolver().Solve(tooDense)).Message,
            Does.Contain("multiplications")
        );
    }

    [TestCase(double.NaN)]
    [TestCase(0.6)]
    public void RefusesAnEtaThatIsNoExponent(double eta) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => _ = new ReferenceSolver { Eta = eta });

    [Test]
    public void ReportsProgressAndCanBeCancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new CancelAtStep(20, cancellation);
        Assert.Throws<OperationCanceledException>(() =>
            new ReferenceSolver().Solve(KnownRuns.Diamond(), new() { Progress = progress }, cancellation.Token)
        );
        Assert.That(progress.Fractions, Has.Count.EqualTo(20).And.Ordered.And.All.InRange(1e-4, 1));
    }

    /// <summary>
    /// One unit edge and its preconditioning arc of 2: r = 2 and 1/2, F = 3, so f̃ = (0.6, 2.4) and ρ = (0.6, 1.2).
    /// </summary>
    [Test]
    public void TheFirstStepIsTheOneWorkedByHand()
    {
        var step = CapturedRun
            .Of(new ReferenceSolver(), Networks.Of(0, 1, new Arc(0, 1, 1, 1)), 1)
            .Events.OfType<ProgressEvent>()
            .First();
        Assert.That(step.Energy, Is.EqualTo(3.6).Within(1e-14));
        Assert.That(step.Delta, Is.EqualTo(1 / (33 * 0.6 * Math.Pow(17, 0.25))).Within(1e-16));
        Assert.That((step.Step, step.Arcs, step.EnergyBound), Is.EqualTo((1, 2, 400)));
    }

    private sealed class CancelAtStep(long step, CancellationTokenSource cancellation) : IProgress<SolveProgress>
    {
        public List<double> Fractions { get; } = [];

        public void Report(SolveProgress value)
        {
            Fractions.Add(value.Fraction);
            if (value.Steps == step)
            {
                cancellation.Cancel();
            }
        }
    }
}
