using System.Globalization;
using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;

namespace ElectricalFlow.Conformance;

/// <summary>Capacities from 5e-324 to 1.8e308 in one problem.</summary>
public class WideFlowProperties
{
    private const int Nodes = 6;

    [Test]
    public void TheValueAndTheCutAreThoseOfTheBestOfAllCuts([Values] bool asDecimals)
    {
        var random = new Random(asDecimals ? 1 : 2);
        MaxFlowSolver[] solvers = [new HybridSolver(), new OptimizedSolver(), new OrToolsSolver()];
        for (var round = 0; round < 300; round++)
        {
            var (problem, arcs) = (new FlowProblem(), new List<(int Tail, int Head, ExactNumber Capacity)>());
            problem.AddSource(0);
            problem.AddSink(Nodes - 1);
            for (var count = random.Next(4, 22); count > 0; count--)
            {
                var (tail, head, drawn) = (random.Next(Nodes), random.Next(Nodes), Draw(random));
                var capacity = asDecimals
                    ? ExactNumber.Parse(drawn.ToString("R", CultureInfo.InvariantCulture))
                    : drawn;
                var isEdge = random.Next(4) == 0;
                _ = isEdge ? problem.AddEdge(tail, head, capacity) : problem.AddArc(tail, head, capacity);
                arcs.AddRange([(tail, head, capacity), (head, tail, isEdge ? capacity : 0)]);
            }

            // Sides are bit sets that hold the source and not the sink. The smallest minimum one comes first.
            ExactNumber CapacityOf(int side) =>
                arcs.Where(arc => Holds(side, arc.Tail) && !Holds(side, arc.Head)).Select(arc => arc.Capacity).Sum();
            var best = Enumerable.Range(0, 1 << (Nodes - 2)).Select(inner => (2 * inner) + 1).MinBy(CapacityOf);
            var (solver, maximum) = (solvers[round % solvers.Length], CapacityOf(best));
            var solution = problem.Solve(solver);
            if (maximum.IsInfinite)
            {
                Assert.That(solution.Status, Is.EqualTo(FlowStatus.Unbounded));
                continue;
            }

            Assert.That(solution.ExactValue, Is.EqualTo(maximum));
            Assert.That(
                solution.Cut.SourceSide,
                Is.EqualTo(Enumerable.Range(0, Nodes).Where(node => Holds(best, node)))
            );
            var cut = problem.MinimumCut(solvers[0]);
            Assert.That(cut.ExactValue, Is.EqualTo(maximum));
            Assert.That(cut.Cut.SourceSide, Is.EqualTo(solution.Cut.SourceSide));
            Assert.That(
                solution.WithoutCycles().Decompose().Select(path => path.ExactAmount).Sum(),
                Is.EqualTo(maximum)
            );
            Assert.That(problem.Decide(maximum, solvers[0]).Status, Is.EqualTo(FlowStatus.Solved));
            Assert.That(
                problem.Decide(maximum + double.Epsilon, solvers[0]).ExactShortfall,
                Is.EqualTo((ExactNumber)double.Epsilon)
            );
        }
    }

    [Test]
    public void LaterPhasesSeeOnlyWhatIsUndecided()
    {
        const int Side = 60;
        var (random, problem, solver) = (new Random(3), new FlowProblem(), new CountingSolver());
        var (source, sink) = (Side * Side, (Side * Side) + 1);
        double[] extremes = [double.Epsilon, 1e-300, 1e-17, 1e20, double.MaxValue];
        double Capacity() =>
            random.Next(1000) == 0 ? extremes[random.Next(extremes.Length)] : -Math.Log(random.NextDouble());
        for (var node = 0; node < source; node++)
        {
            problem.AddEdge(node, (node + 1) % source, Capacity());
            problem.AddEdge(node, (node + Side) % source, Capacity());
            _ = random.Next(2) == 0 ? problem.AddArc(source, node, Capacity()) : problem.AddArc(node, sink, Capacity());
        }

        problem.AddSource(source);
        problem.AddSink(sink);
        Assert.That(problem.Solve(solver).Cut.Arcs, Has.Count.GreaterThan(Side * Side / 2));
        Assert.That(solver.Arcs, Is.InRange(3 * source, 1.1 * 3 * source));
    }

    [Test]
    public void BoundsDemandsAndNodeCapacitiesTakeDoublesToo()
    {
        var problem = new FlowProblem();
        problem.AddArc(0, 1, 1e300, lowerBound: 1e-300);
        problem.AddArc(1, 2, double.PositiveInfinity);
        problem.SetNodeCapacity(1, 0.1);
        problem.AddSource(0);
        problem.AddSink(2);
        var solution = problem.Solve(new HybridSolver());

        Assert.That(solution.ExactValue.ToDouble(), Is.EqualTo(0.1));
        Assert.That(() => solution.Value, Throws.InvalidOperationException.With.Message.Contains("use ExactValue"));
        Assert.That(problem.Route([-1e-301, 0, 1e-301], new HybridSolver()).Status, Is.EqualTo(FlowStatus.Infeasible));
        Assert.That(problem.Route([-0.05m, 0, 0.05m], new HybridSolver()).ExactValue.ToString(), Is.EqualTo("0.05"));
        Assert.Throws<ArgumentOutOfRangeException>(() => problem.AddArc(0, 1, double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => problem.AddArc(0, 1, -1e-17));
    }

    [Test]
    public void ATargetAboveAFiniteCutIsRefutedWithoutAnInfiniteArc()
    {
        var problem = new FlowProblem();
        problem.AddArc(0, 1, null);
        problem.AddArc(1, 2, 1);
        problem.AddSource(0);
        problem.AddSink(2);
        Assert.That(problem.Decide(1000, new ReferenceSolver()).Shortfall, Is.EqualTo((Int128)999));
    }

    private static bool Holds(int side, int node) => ((side >> node) & 1) == 1;

    /// <summary>Few magnitudes, so that cuts often tie in their leading digits.</summary>
    private static double Draw(Random random) =>
        random.Next(4) switch
        {
            0 => random.GetItems([0, 1, 0.1, 1e20, double.Epsilon, double.MaxValue, double.PositiveInfinity], 1)[0],
            1 => 1 + (random.Next(4) * 2e-16),
            2 => Math.Pow(10, -320 * random.NextDouble()),
            _ => random.NextDouble(),
        };

    private sealed class CountingSolver : MaxFlowSolver
    {
        public override string Name => "counting";

        public long Arcs { get; private set; }

        internal override EngineAnswer FindMaximum(
            Network network,
            SolveOptions options,
            CancellationToken cancellationToken
        )
        {
            Arcs += network.ArcCount;
            return new HybridSolver().FindMaximum(network, options, cancellationToken);
        }
    }
}
