using System.Diagnostics;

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
/// All that a stage needs beside its input: threads, memory and thresholds, and a place for its counts and times. It
/// links the solve to the caller's progress and cancellation.
/// </summary>
internal sealed class SolveContext : IDisposable
{
    private readonly double[] seconds = new double[(int)Phase.Finish + 1];
    private readonly IProgress<SolveProgress>? progress;
    private readonly bool ownsStorage;
    private readonly int arcs;
    private long lapStart = Stopwatch.GetTimestamp();
    private double finishSearches;
    private LastResort lastResort;
    private double fractionDone;

    /// <summary>The number of arcs decides on a second thread. Storage that is given outlasts the solve.</summary>
    public SolveContext(
        SolveOptions options,
        int arcs,
        Thresholds? thresholds = null,
        Storage? storage = null,
        CancellationToken cancellationToken = default
    )
    {
        (progress, Thresholds, CancellationToken) = (
            options.Progress,
            thresholds ?? Thresholds.Default,
            cancellationToken
        );
        (Storage, ownsStorage, this.arcs) = (storage ?? new Storage(), storage is null, arcs);
        Workers = new WorkerPair(wantsHelper: options.Threads != 1 && arcs >= Thresholds.ParallelArcs);
    }

    public WorkerPair Workers { get; }

    public Storage Storage { get; }

    public Thresholds Thresholds { get; }

    public CancellationToken CancellationToken { get; }

    public long Steps { get; private set; }

    public long Solves { get; private set; }

    public long Iterations { get; private set; }

    /// <summary>Null until the coupled method runs, as are the boosts.</summary>
    public long? ShortSteps { get; set; }

    public long? Boosts { get; set; }

    /// <summary>See <see cref="SolveStatistics.Edges"/>. Both counts are over all phases.</summary>
    public long Edges { get; set; }

    public long LiveEdges { get; set; }

    /// <summary>For a stage that is called alone.</summary>
    public static SolveContext OnOneThread(
        Thresholds? thresholds = null,
        CancellationToken cancellationToken = default
    ) => new(new SolveOptions { Threads = 1 }, 0, thresholds, null, cancellationToken);

    /// <summary>
    /// Zeros that both threads write out. A fresh page that is read first faults twice, and the second fault interrupts
    /// the other thread, which makes it four times as dear.
    /// </summary>
    public Buffer<T> Zeroed<T>(Arena arena, int length)
        where T : unmanaged
    {
        var buffer = arena.Allocate<T>(length);
        Workers.Run(half => buffer.AsSpan(WorkerPair.Half(half, length)).Clear());
        return buffer;
    }

    /// <summary>Books the time since the last lap.</summary>
    public void Lap(Phase phase)
    {
        var now = Stopwatch.GetTimestamp();
        seconds[(int)phase] += Stopwatch.GetElapsedTime(lapStart, now).TotalSeconds;
        lapStart = now;
        CancellationToken.ThrowIfCancellationRequested();
    }

    public void Solved(int iterations)
    {
        Solves++;
        Iterations += iterations;
        Lap(Phase.Solve);
    }

    public void Stepped(double fraction)
    {
        Steps++;
        Report(fraction);
    }

    /// <summary>The share that the caller is told never falls. Only the solving thread may call this.</summary>
    public void Report(double fraction)
    {
        fractionDone = fraction > fractionDone ? Math.Min(fraction, 1) : fractionDone;
        progress?.Report(new SolveProgress(Steps, fractionDone));
    }

    /// <summary>As <see cref="Report"/>, for a caller that comes very often. Only a gain of 1% is passed on.</summary>
    public void Estimate(double fraction)
    {
        if (fraction >= fractionDone + 0.01)
        {
            Report(fraction);
        }
    }

    /// <summary>A search of a contracted phase counts as its share of the whole network's arcs.</summary>
    public void Searched(double searches, Network phase) =>
        finishSearches += phase.ArcCount < arcs ? searches * phase.ArcCount / arcs : searches;

    public void FellBack(LastResort resort) => lastResort = resort > lastResort ? resort : lastResort;

    /// <summary>Adds the statistics to the answer, which has its finish units already.</summary>
    public EngineAnswer Close(EngineAnswer answer)
    {
        Report(1);
        return answer with
        {
            Statistics = answer.Statistics with
            {
                Steps = Steps,
                LaplacianSolves = Solves,
                Iterations = Iterations,
                ShortSteps = ShortSteps,
                Boosts = Boosts,
                FinishSearches = finishSearches,
                LastResort = lastResort,
                Edges = Edges,
                LiveEdges = LiveEdges,
                ParallelSeconds = Workers.Elapsed.TotalSeconds,
                PhaseSeconds = seconds,
            },
        };
    }

    public void Dispose()
    {
        Workers.Dispose();
        if (ownsStorage)
        {
            Storage.Dispose();
        }
    }
}
