using System.Diagnostics;
using ElectricalFlow.Optimized.Checks;

namespace ElectricalFlow.Optimized;

/// <summary>The parts of a solve whose times are kept apart.</summary>
internal enum Phase
{
    Setup,
    Factor,
    Solve,
    Steps,
    Rounding,
    Finish,
}

/// <summary>
/// The counts and times of one solve, and its link to the caller: progress, cancellation and the trace.
/// </summary>
internal sealed class SolveContext(SolveOptions options, CancellationToken cancellationToken)
{
    private readonly double[] seconds = new double[(int)Phase.Finish + 1];
    private readonly long allocatedAtStart = GC.GetAllocatedBytesForCurrentThread();
    private long lapStart = Stopwatch.GetTimestamp();
    private long solves;
    private double finishSearches;
    private LastResort lastResort;
    private double fractionDone;

    public SolveOptions Options => options;

    public CancellationToken CancellationToken => cancellationToken;

    public PathTrace? Trace { get; } = options.Trace is null ? null : new PathTrace(options.Trace);

    /// <summary>Told of all that each step computed. Copying that out is slow.</summary>
    public Action<StepRecord>? OnStep { get; init; }

    public long Steps { get; private set; }

    public long Iterations { get; private set; }

    /// <summary>See <see cref="SolveStatistics.Edges"/>. Both counts are over all phases.</summary>
    public long Edges { get; set; }

    public long LiveEdges { get; set; }

    /// <summary>See <see cref="WorkerPair.Elapsed"/>.</summary>
    public TimeSpan ParallelTime { get; set; }

    /// <summary>Books the time since the last lap.</summary>
    public void Lap(Phase phase)
    {
        var now = Stopwatch.GetTimestamp();
        seconds[(int)phase] += Stopwatch.GetElapsedTime(lapStart, now).TotalSeconds;
        lapStart = now;
        cancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// Says that the last stage's arrays are garbage, unless the solve is too small for that to matter.
    /// </summary>
    public void ReleaseMemory()
    {
        if (GC.GetAllocatedBytesForCurrentThread() - allocatedAtStart > 32 << 20)
        {
            options.CollectGarbage?.Invoke();
        }
    }

    public void Solved(int iterations)
    {
        solves++;
        Iterations += iterations;
        Lap(Phase.Solve);
    }

    public void Stepped(double fraction)
    {
        Steps++;
        fractionDone = fraction > fractionDone ? Math.Min(fraction, 1) : fractionDone;
        options.Progress?.Report(new SolveProgress(Steps, fractionDone));
    }

    public void Searched(double searches) => finishSearches += searches;

    public void FellBack(LastResort resort) => lastResort = resort > lastResort ? resort : lastResort;

    /// <summary>Ends the trace, and adds the statistics to the answer, which has its finish units already.</summary>
    public EngineAnswer Close(EngineAnswer answer, string? path = null)
    {
        var statistics = answer.Statistics with
        {
            Steps = Steps,
            LaplacianSolves = solves,
            Iterations = Iterations,
            FinishSearches = finishSearches,
            LastResort = lastResort,
            Edges = Edges,
            LiveEdges = LiveEdges,
            ParallelSeconds = ParallelTime.TotalSeconds,
            Path = path,
            PhaseSeconds = seconds,
        };
        Trace?.Close(answer.Value, statistics);
        options.Progress?.Report(new SolveProgress(Steps, 1));
        return answer with { Statistics = statistics };
    }
}
