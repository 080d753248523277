using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;

namespace ElectricalFlow.Conformance;

/// <summary>Scaling as an engine calls it. <see cref="WideFlowProperties"/> gives it wider amounts.</summary>
[Category("Kernels")]
public class CapacityScalingTests
{
    [Test]
    public void TotalsPast64BitsAreExact([Values] bool hybrid)
    {
        const long Most = long.MaxValue;
        var network = Networks.Of(
            0,
            1,
            new(0, 2, Most),
            new(0, 2, Most),
            new(0, 2, 5),
            new(1, 2, Most, Most),
            new(2, 1, Most),
            new(2, 1, 3)
        );
        MaxFlowSolver solver = hybrid ? new HybridSolver() : new OptimizedSolver();
        Assert.That(solver.Solve(network).Value, Is.EqualTo((2 * (Int128)Most) + 3));
    }

    [TestCase(false, 1)]
    [TestCase(true, 2)]
    public void NearInfiniteArcsCostMorePhasesOnlyWhenTheyCarryHugeFlows(bool shared, int phases)
    {
        const long Weight = 1L << 35;
        var arcs = Enumerable
            .Range(0, 8)
            .Select(index => shared ? 2 : 2 + (2 * index))
            .SelectMany(node => new Arc[] { new(0, node, Weight), new(node + 1, 1, Weight + 1) })
            .Concat(
                Enumerable.Range(0, shared ? 1 : 8).Select(index => new Arc(2 + (2 * index), 3 + (2 * index), 1L << 62))
            );
        var result = new OptimizedSolver().Solve(Networks.Of(0, 1, [.. arcs]));
        Assert.That((result.Value, result.Statistics.ScalingPhases), Is.EqualTo(((Int128)(8 * Weight), phases)));
        Assert.That(result.SourceSide, Is.EqualTo(new[] { 0 }));
    }

    [Test]
    public void TinyLimitsGiveTheOraclesValueAndCut([Values(4, 16, 1000)] int limitPerArc)
    {
        var (random, mostPhases) = (new Random(limitPerArc), 0);
        for (var round = 0; round < 400; round++)
        {
            var network = Draw(random);
            var (limit, phases) = (limitPerArc * network.ArcCount, 0);
            var answer = CapacityScaling.Solve(network, limit, (phase, _) =>
            {
                Assert.That(
                    phase.Arcs.Select(arc => Math.Max(arc.Capacity, arc.ReverseCapacity)),
                    Is.All.AtMost(limit)
                );
                Assert.That(++phases, Is.LessThan(70));
                return new HybridSolver().Solve(phase).Answer;
            });
            var expected = new OrToolsSolver().Solve(network);
            Assert.That(answer.Value, Is.EqualTo(expected.Value), $"round {round}");
            Assert.That(answer.SourceNodes(), Is.EqualTo(expected.SourceSide), $"round {round}");
            Assert.That(Certificate.Check(network, answer.Value, answer.Flows, answer.SourceSide), Is.Null);
            Assert.That(
                (answer.Statistics.FinishUnits, answer.Statistics.ScalingPhases),
                Is.EqualTo((answer.Value, phases))
            );
            mostPhases = Math.Max(mostPhases, phases);
        }

        Assert.That(mostPhases, Is.GreaterThan(3));
    }

    /// <summary>Only the middle arc of a path is nearly full, and only it is seen again.</summary>
    [Test]
    public void ALaterPhaseHoldsOnlyWhatIsUndecided()
    {
        var path = Enumerable.Range(0, 9).Select(node => new Arc(node, node + 1, node == 4 ? 100_001 : 200_000));
        List<int> sizes = [];
        CapacityScaling.Solve(Networks.Of(0, 9, [.. path]), 1000, (phase, _) =>
        {
            sizes.Add(phase.ArcCount);
            return new HybridSolver().Solve(phase).Answer;
        });
        Assert.That(sizes, Is.EqualTo(new[] { 9, 1 }));
    }

    [Test]
    public void TheWorkBetweenPhasesIsCancelled()
    {
        using var stop = new CancellationTokenSource();
        Assert.Catch<OperationCanceledException>(() =>
            CapacityScaling.Solve(Networks.Of(0, 1, new Arc(0, 1, 100_001)), 100, SolveAndCancel, stop.Token)
        );

        EngineAnswer SolveAndCancel(Network phase, bool isOnly)
        {
            stop.Cancel();
            return new HybridSolver().Solve(phase).Answer;
        }
    }

    [TestCase(100, 100, 100, 1)]
    [TestCase(100, 1000, 100, 1)]
    [TestCase(7, 1000, 1000, 1)]
    [TestCase(1000, 1000, 7, 1)]
    [TestCase(101, 1000, 101, 2)]
    public void ScalingTakesNoPhaseThatItDoesNotNeed(long first, long second, long third, int expected)
    {
        var phases = 0;
        CapacityScaling.Solve(
            Networks.Of(0, 3, new(0, 1, first), new(1, 2, second), new(2, 3, third)),
            100,
            (phase, _) =>
            {
                phases++;
                return new HybridSolver().Solve(phase).Answer;
            }
        );
        Assert.That(phases, Is.EqualTo(expected));
    }

    /// <summary>The source can send 2 more than its first arc: loops and capacity into it add nothing.</summary>
    [TestCase(5, true, 8)]
    [TestCase(97, true, 100)]
    [TestCase(98, false, 100)]
    public void HugeArcsAreLoweredInOnePhaseIfTheTerminalsAllowLessThanTheLimit(long first, bool isOnly, long width)
    {
        Arc[] arcs =
        [
            new(0, 1, first),
            new(1, 0, 50, 2),
            new(0, 0, 9),
            new(1, 2, 1000, 900),
            new(2, 3, 90),
            new(3, 2, 0, 90),
        ];
        List<(bool, long, long)> phases = [];
        var answer = CapacityScaling.Solve(Networks.Of(0, 3, arcs), 100, (phase, only) =>
        {
            phases.Add((only, phase.Arcs[3].Capacity, phase.Arcs[3].ReverseCapacity));
            return new HybridSolver().Solve(phase).Answer;
        });
        Assert.That(phases, Is.EqualTo(new[] { (isOnly, width, width) }));
        Assert.That((answer.Value, answer.Statistics.ScalingPhases), Is.EqualTo(((Int128)first + 2, 1)));
    }

    [Test]
    public void ANetworkWithinTheLimitIsSolvedAsItIs()
    {
        var network = Networks.Of(0, 2, new(0, 1, 100), new(1, 2, 3));
        List<Network> phases = [];
        CapacityScaling.Solve(network, 100, (phase, _) =>
        {
            phases.Add(phase);
            return new HybridSolver().Solve(phase).Answer;
        });
        Assert.That(phases.Single(), Is.SameAs(network));
        Assert.That(CapacityScaling.SummableCapacity(network.ArcCount), Is.EqualTo(1L << 60));
    }

    /// <summary>Few magnitudes, so that cuts often tie in their leading digits.</summary>
    private static Network Draw(Random random)
    {
        var (nodes, common) = (random.Next(2, 10), random.NextInt64(1L << random.Next(1, 55)));
        long Capacity() => random.Next(2) == 0 ? common + random.Next(3) : random.NextInt64(1L << random.Next(55));
        Arc Next() => new(random.Next(nodes), random.Next(nodes), Capacity(), random.Next(3) == 0 ? Capacity() : 0);
        return Networks.Of(0, 1, [.. Enumerable.Range(0, random.Next(1, 30)).Select(_ => Next())]);
    }
}
