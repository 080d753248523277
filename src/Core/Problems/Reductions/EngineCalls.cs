using System.Diagnostics;

namespace ElectricalFlow;

/// <summary>The solves that one problem asks of an engine, and their total cost.</summary>
internal sealed class EngineCalls(
    MaxFlowSolver solver,
    SolveOptions? options = null,
    CancellationToken cancellationToken = default
)
{
    private readonly MaxFlowSolver solver = solver ?? throw new ArgumentNullException(nameof(solver));

    /// <summary>The reductions and certificates around the solves heed it too.</summary>
    public CancellationToken CancellationToken => cancellationToken;

    public bool StopsAtCut => solver.StopsAtCut;

    /// <summary>Its finish is <see cref="Finish"/>, rounded down to a 128-bit integer.</summary>
    public SolveStatistics Statistics { get; private set; } = new();

    /// <summary>The flow value that combinatorial search added, in the problem's own amounts.</summary>
    public ExactNumber Finish { get; private set; }

    /// <summary>The unit is the amount of the problem that the network counts as 1.</summary>
    public EngineAnswer Maximize(Network network, NumberUnit unit = default)
    {
        var answer = solver.Solve(network, options, cancellationToken).Answer;
        Add(answer.Statistics, unit);
        return answer;
    }

    /// <summary>The answer has no flows.</summary>
    public EngineAnswer MinimumCut(Network network, NumberUnit unit = default)
    {
        var answer = solver.MinimumCut(network, options, cancellationToken).Answer;
        Add(answer.Statistics, unit);
        return answer;
    }

    public long PhaseLimit(int arcCount) => solver.PhaseLimit(arcCount);

    /// <summary>Not certified: it is one of many, and the problem's own certificate follows.</summary>
    public EngineAnswer SolvePhase(Network network, NumberUnit unit)
    {
        var answer = solver.FindMaximum(network, options ?? new(), cancellationToken);
        Add(answer.Statistics, unit);
        return answer;
    }

    /// <summary>The same, with a pseudoflow for its flows.</summary>
    public EngineAnswer CutPhase(Network network, NumberUnit unit)
    {
        var answer = solver.FindCut(network, options ?? new(), cancellationToken);
        Add(answer.Statistics, unit);
        return answer with { Flows = answer.ReadPseudoflow?.Invoke() ?? answer.Flows };
    }

    public TargetAnswer Decide(Network network, Int128 target, NumberUnit unit = default)
    {
        var answer = solver.Decide(network, target, options, cancellationToken);
        Add(answer.Statistics, unit);
        return answer;
    }

    /// <summary>Counts all the time of this work as solving, and not only what it spends in the engine.</summary>
    public T TimeAsOneSolve<T>(Func<T> work)
    {
        var (earlier, started) = (Statistics.SolveSeconds, Stopwatch.GetTimestamp());
        var result = work();
        Statistics = Statistics with { SolveSeconds = earlier + Stopwatch.GetElapsedTime(started).TotalSeconds };
        return result;
    }

    private void Add(SolveStatistics later, NumberUnit unit)
    {
        Finish += ExactNumber.Of(later.FinishUnits, unit);
        Statistics = Statistics.Plus(later with { FinishUnits = 0 }) with { FinishUnits = Finish.FloorSaturating() };
    }
}
