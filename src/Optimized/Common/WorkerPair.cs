using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace ElectricalFlow.Optimized;

/// <summary>
/// Work in two independent halves. A job is a struct that holds its arguments, so running one allocates nothing.
/// </summary>
internal interface IHalvedJob
{
    /// <summary>Does half 0 or half 1, and returns its term of a sum.</summary>
    double Run(int half);
}

/// <summary>
/// Runs the two halves of a job, on two threads or on one. The halves are the same either way, so the result is too. A
/// job lasts about a millisecond, too short for the thread pool's wake-up, so the helper spins before it sleeps.
/// </summary>
internal sealed class WorkerPair : IDisposable
{
    private const int SpinsBeforeSleep = 4000;

    private readonly Thread? helper;
    private readonly SemaphoreSlim wake = new(0);
    private readonly Dictionary<Type, Offer> offers = [];
    private Offer? offered;
    private int sleeping;
    private volatile bool disposed;

    public WorkerPair(bool wantsHelper)
    {
        if (wantsHelper && Environment.ProcessorCount > 1)
        {
            helper = new Thread(Serve) { IsBackground = true, Name = "ElectricalFlow worker" };
            helper.Start();
        }
    }

    /// <summary>The time in jobs so far. The rest of a solve is serial.</summary>
    public TimeSpan Elapsed { get; private set; }

    /// <summary>One half of the indices below a count.</summary>
    public static Range Half(int half, int count) => half == 0 ? 0..(count / 2) : (count / 2)..count;

    /// <summary>Runs both halves, and returns the sum of their results.</summary>
    public double Run<TJob>(TJob job)
        where TJob : struct, IHalvedJob
    {
        var started = Stopwatch.GetTimestamp();
        var sum = helper is null ? job.Run(0) + job.Run(1) : Share(job);
        Elapsed += Stopwatch.GetElapsedTime(started);
        return sum;
    }

    /// <summary>For work that runs once, where a closure costs nothing.</summary>
    public void Run(Action<int> work) => Run(new DelegateJob(work));

    /// <summary>The same, for work with a result. Returns the sum of the two.</summary>
    public double Sum(Func<int, double> work) => Run(new SumJob(work));

    public void Dispose()
    {
        if (disposed)
        {
            return;
        }

        disposed = true;
        wake.Release();
        helper?.Join();
        wake.Dispose();
    }

    private double Share<TJob>(TJob job)
        where TJob : struct, IHalvedJob
    {
        var offer = Prepare(job);
        Interlocked.Exchange(ref offered, offer);
        if (Interlocked.Exchange(ref sleeping, 0) == 1)
        {
            wake.Release();
        }

        double first;
        bool isTaken;
        try
        {
            first = job.Run(0);
        }
        finally
        {
            // On a busy machine the helper may not have started, and is not waited for. If it has, it is awaited even
            // after an exception, which is about to end the buffers that it works in.
            isTaken = Interlocked.Exchange(ref offered, null) is null;
            offer.Await(isTaken);
        }

        return first + (isTaken ? offer.Result() : job.Run(1));
    }

    private Offer<TJob> Prepare<TJob>(TJob job)
        where TJob : struct, IHalvedJob
    {
        if (!offers.TryGetValue(typeof(TJob), out var kept))
        {
            offers[typeof(TJob)] = kept = new Offer<TJob>();
        }

        var offer = (Offer<TJob>)kept;
        offer.Job = job;
        return offer;
    }

    private void Serve()
    {
        for (var spins = 0; !disposed; spins++)
        {
            if (Volatile.Read(ref offered) is not null && Interlocked.Exchange(ref offered, null) is { } offer)
            {
                offer.Accept();
                spins = 0;
            }
            else if (spins < SpinsBeforeSleep)
            {
                Thread.SpinWait(8);
            }
            else
            {
                Interlocked.Exchange(ref sleeping, 1);
                if (Volatile.Read(ref offered) is null)
                {
                    wake.Wait();
                }

                spins = 0;
            }
        }
    }

    /// <summary>A job's second half on its way to the helper, and its result on the way back.</summary>
    private abstract class Offer
    {
        private double result;
        private ExceptionDispatchInfo? failure;
        private volatile bool finished;

        public void Accept()
        {
            try
            {
                (failure, result) = (null, RunSecondHalf());
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            finished = true;
        }

        public void Await(bool isTaken)
        {
            var wait = default(SpinWait);
            while (isTaken && !finished)
            {
                wait.SpinOnce(sleep1Threshold: -1);
            }

            finished = false;
        }

        public double Result()
        {
            failure?.Throw();
            return result;
        }

        protected abstract double RunSecondHalf();
    }

    private sealed class Offer<TJob> : Offer
        where TJob : struct, IHalvedJob
    {
        public TJob Job { get; set; }

        protected override double RunSecondHalf() => Job.Run(1);
    }

    private readonly struct SumJob(Func<int, double> work) : IHalvedJob
    {
        public double Run(int half) => work(half);
    }

    private readonly struct DelegateJob(Action<int> work) : IHalvedJob
    {
        public double Run(int half)
        {
            work(half);
            return 0;
        }
    }
}
