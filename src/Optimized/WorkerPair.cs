using System.Runtime.ExceptionServices;

namespace ElectricalFlow.Optimized;

/// <summary>
/// Runs the two halves of a job, on two threads or on one. The halves are the same either way, so the result is too.
/// A job lasts about a millisecond, too short for the thread pool's wake-up, so the helper spins before it sleeps.
/// </summary>
internal sealed class WorkerPair : IDisposable
{
    private const int SpinsBeforeSleep = 4000;
    private const int SmallestParallelSize = 20_000;
    private readonly Thread? helper;
    private readonly SemaphoreSlim wake = new(0);
    private Action<int>? offered;
    private ExceptionDispatchInfo? failure;
    private int sleeping;
    private volatile bool finished;
    private volatile bool disposed;

    /// <summary>Takes a second thread if the limit (0 for none) allows it and the size in edges repays it.</summary>
    public WorkerPair(int threadLimit, int size)
    {
        if (threadLimit != 1 && size >= SmallestParallelSize && Environment.ProcessorCount > 1)
        {
            helper = new Thread(Serve) { IsBackground = true, Name = "ElectricalFlow worker" };
            helper.Start();
        }
    }

    /// <summary>Calls the job with 0 and with 1, and returns when both are done.</summary>
    public void Run(Action<int> job)
    {
        finished = false;
        Interlocked.Exchange(ref offered, job);
        WakeHelper();
        job(0);

        // On a busy machine the helper may not have started: then waiting for it would only lose time.
        if (Interlocked.Exchange(ref offered, null) is not null)
        {
            job(1);
            return;
        }

        var wait = default(SpinWait);
        while (!finished)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }

        failure?.Throw();
    }

    public void Dispose()
    {
        disposed = true;
        wake.Release();
        helper?.Join();
        wake.Dispose();
    }

    private void WakeHelper()
    {
        if (Interlocked.Exchange(ref sleeping, 0) == 1)
        {
            wake.Release();
        }
    }

    private void Serve()
    {
        for (var spins = 0; !disposed; spins++)
        {
            if (Volatile.Read(ref offered) is not null && Interlocked.Exchange(ref offered, null) is { } job)
            {
                RunSecondHalf(job);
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

    private void RunSecondHalf(Action<int> job)
    {
        try
        {
            job(1);
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }

        finished = true;
    }
}
