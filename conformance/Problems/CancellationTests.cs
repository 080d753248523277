using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>The reductions and certificates of a problem heed the token, and do not leave that to the engine.</summary>
public class CancellationTests
{
    [TestCase(double.PositiveInfinity)]
    [TestCase(0)]
    public void AProblemThatNeedsNoEngineIsCancelledToo(double first)
    {
        var problem = Path(first, double.PositiveInfinity);
        problem.AddArc(3, 4, 1e300);
        Assert.Catch<OperationCanceledException>(() => problem.Solve(new HybridSolver(), null, new(canceled: true)));
    }

    [Test]
    public void TheWorkAfterTheLastSolveIsCancelled([Values(0.5, 1e-300)] double capacity, [Values(0, 1, 2)] int call)
    {
        using var stop = new CancellationTokenSource();
        var (problem, solver) = (Path(1e300, capacity), new CancellingSolver(stop));
        Func<FlowSolution>[] calls =
        [
            () => problem.Solve(solver, null, stop.Token),
            () => problem.Decide(capacity, solver, null, stop.Token),
            () => problem.Route([-capacity, 0, capacity], solver, null, stop.Token),
        ];
        Assert.Catch<OperationCanceledException>(() => calls[call]());
    }

    [Test]
    public void ASolutionOutlivesItsToken()
    {
        using var stop = new CancellationTokenSource();
        var solution = Path(0.5, 0.5).Solve(new HybridSolver(), null, stop.Token);
        stop.Cancel();
        Assert.That(solution.LargestCut.SourceSide, Is.EqualTo(new[] { 0, 1 }));
        Assert.That(solution.WithoutCycles().Decompose().Count(), Is.EqualTo(1));
    }

    private static FlowProblem Path(double first, double second)
    {
        var problem = new FlowProblem();
        problem.AddArc(0, 1, first);
        problem.AddArc(1, 2, second);
        problem.AddSource(0);
        problem.AddSink(2);
        return problem;
    }

    /// <summary>Cancels when it has its answer, and returns that all the same.</summary>
    private sealed class CancellingSolver(CancellationTokenSource stop) : MaxFlowSolver
    {
        public override string Name => "cancelling";

        internal override EngineAnswer FindMaximum(
            Network network,
            SolveOptions options,
            CancellationToken cancellationToken
        )
        {
            var answer = new HybridSolver().FindMaximum(network, options, cancellationToken);
            stop.Cancel();
            return answer;
        }
    }
}
