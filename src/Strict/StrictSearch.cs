using ElectricalFlow.Tracing;

namespace ElectricalFlow.Strict;

/// <summary>
/// One solve by the strict engine: the decision procedure for each target, and the binary search over them.
/// </summary>
internal sealed class StrictSearch(
    StrictSolver solver,
    StrictInstance instance,
    SolveOptions options,
    IStrictWatcher? watcher,
    CancellationToken cancellationToken
)
{
    /// <summary>
    /// The largest U·m. Past it, double-double cannot hold a residual capacity of 1/m beside a flow of U.
    /// </summary>
    public static readonly double LargestRange = Math.ScaleB(1, 84);

    /// <summary>No cut within that range comes near this.</summary>
    public static readonly Int128 LargestTarget = Int128.One << 90;

    /// <summary>The largest m: traces count arcs in 64 bits, and boosts may add a tenth.</summary>
    private const long LargestSize = 1L << 62;

    private readonly Network network = instance.Network;
    private SolveStatistics statistics = new() { Boosts = 0 };
    private double fraction;

    public IStrictWatcher? Watcher => watcher;

    public static StrictInstance Admit(Network network)
    {
        var instance = new StrictInstance(network);
        if (instance.Edges.Length == 0)
        {
            return instance;
        }

        var size = 2 * instance.Edges.Sum(edge => (double)edge.Copies);
        var range = 2 * size * (double)instance.Edges.Max(edge => edge.Capacity);
        return size <= LargestSize && range <= LargestRange
            ? instance
            : throw new SolverLimitException(
                $"the strict engine takes m up to {LargestSize:0.0e0} and U·m up to {LargestRange:0.0e0}, after "
                    + $"preconditioning; here they are {size:0.0e0} and {range:0.0e0}"
            );
    }

    public IntegralFlow FindMaximum()
    {
        var best = new IntegralFlow(new long[network.ArcCount], 0);
        var high = Capacity(network.SourceAlone());
        for (var attempt = 1; best.Value < high; attempt++)
        {
            // The reference's order of targets, so that the traces of two whole solves line up: two at the top, one in
            // the middle.
            var target = attempt % 3 == 0 ? (best.Value + high + 1) / 2 : high;
            var (flows, sourceSide) = Decide(target);
            if (flows is null)
            {
                high = Int128.Min(target - 1, Capacity(sourceSide));
            }
            else
            {
                best = new IntegralFlow(flows, target);
            }
        }

        return best;
    }

    /// <summary>Flows of the target's value, or else the source side of a cut below it.</summary>
    public (long[]? Flows, bool[]? SourceSide) Decide(Int128 target)
    {
        if (instance.Edges.Length == 0 || target > LargestTarget)
        {
            return target == 0 ? (new long[network.ArcCount], null) : (null, network.SourceAlone());
        }

        var start = instance.Preconditioned(target);
        var task = new StrictTask(
            instance,
            target,
            new StrictRules(solver.Variant, solver.Eta, start, solver.Constants)
        )
        {
            Options = options,
            Watcher = watcher,
            EarlierSteps = statistics.Steps,
        };
        return start.DoublesSuffice && !solver.IsAlwaysWide ? Run<Float64>(task) : Run<DoubleDouble>(task);
    }

    /// <summary>Writes the summary.</summary>
    public SolveStatistics Finish(Int128? value)
    {
        options.Trace?.Write(
            new SummaryEvent(watcher?.Tallies ?? new Dictionary<string, CheckTally>())
            {
                Steps = statistics.Steps,
                Boosts = statistics.Boosts,
                Value = value is null ? null : $"{value}",
            }
        );
        return statistics;
    }

    private (long[]? Flows, bool[]? SourceSide) Run<T>(StrictTask task)
        where T : struct, IReal<T>
    {
        using var run = new StrictRun<T>(task);
        return Iterate(run) switch
        {
            Iteration.Certified => (null, Cut(run)),
            Iteration.Routed => Flow(run),
            _ => throw new SolverLimitException(
                $"the strict engine's variant cannot go on after step {statistics.Steps}"
            ),
        };
    }

    /// <summary>Iterates to the end, and counts the steps even if a check ends the run.</summary>
    private Iteration Iterate<T>(StrictRun<T> run)
        where T : struct, IReal<T>
    {
        try
        {
            var iteration = Iteration.Progressed;
            while (iteration is Iteration.Progressed or Iteration.Boosted)
            {
                cancellationToken.ThrowIfCancellationRequested();
                iteration = run.Iterate();
                options.Progress?.Report(Progress(run));
            }

            return iteration;
        }
        finally
        {
            statistics = statistics with
            {
                Steps = statistics.Steps + run.Steps,
                Boosts = statistics.Boosts + run.Boosts,
                LaplacianSolves = statistics.LaplacianSolves + (2 * run.Steps) + run.Boosts,
            };
        }
    }

    /// <summary>
    /// The units left fall geometrically. The number of targets is not known, so the estimate only rises.
    /// </summary>
    private SolveProgress Progress<T>(StrictRun<T> run)
        where T : struct, IReal<T>
    {
        var done = -Math.Log(run.Step.Current.Remaining.ToDouble(), run.Step.Graph.Target.ToDouble());
        fraction = Math.Max(fraction, Math.Min(1, done));
        return new SolveProgress(run.Task.EarlierSteps + run.Steps, fraction);
    }

    private bool[] Cut<T>(StrictRun<T> run)
        where T : struct, IReal<T>
    {
        var side = ThresholdCuts.Least(instance, run.Step.Current.Embedding);
        run.Watcher?.Certified(side);
        var inInput = new bool[network.NodeCount];
        foreach (var (node, inputNode) in instance.InputNodes.Index())
        {
            inInput[inputNode] = side[node];
        }

        return inInput;
    }

    private (long[]? Flows, bool[]? SourceSide) Flow<T>(StrictRun<T> run)
        where T : struct, IReal<T>
    {
        var finish = new StrictFinish(instance, run.Task.Target, cancellationToken);
        var rounded = finish.Cancel(BundleRounding.Round(instance, run.Step.Current));
        var finished = finish.Augment(rounded);
        statistics = statistics with { FinishUnits = statistics.FinishUnits + finished.Value - rounded.Value };
        run.Watcher?.Routed(rounded.Flows, finished.Flows);
        return finished.Value == run.Task.Target
            ? (finished.Flows, null)
            : (null, ResidualReach.FromSource(network, finished.Flows));
    }

    private Int128 Capacity(bool[]? side) => Certificate.CutCapacity(network, side) ?? Int128.MaxValue;
}
