using System.Diagnostics;

namespace ElectricalFlow.Harness;

/// <summary>
/// Collects results and keeps the run's folder current, so that even SIGKILL leaves whole files. They are rewritten at
/// once after a failure, and otherwise as often as a twentieth of the time allows.
/// </summary>
internal sealed class ResultsRecorder : IDisposable
{
    private readonly Lock gate = new();
    private readonly RunResults header;
    private readonly SortedDictionary<long, CaseResult> cases = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer timer;
    private readonly CancellationTokenSource gaveUp = new();
    private readonly int mostTimeouts;
    private readonly long? expected;
    private int timeouts;
    private TimeSpan nextWrite;
    private bool unwritten;

    /// <summary>Writes at once, so that a folder that cannot be written is known before any work is done.</summary>
    public ResultsRecorder(string folder, RunPlan plan)
    {
        Folder = folder;
        mostTimeouts = plan is GrowthRun || !plan.Judge.IsForeign ? 0 : plan.MostTimeouts;
        expected = plan.Count is { } count ? plan.Shard.ShareOf(count) : null;
        header = new RunResults
        {
            Command = plan.Command,
            Version = Version,
            Edition = plan.Edition,
            Arguments = plan.Arguments,
            ReplayOptions = plan.ReplayOptions,
            Key = Digest.Of(string.Join('\n', [Version, plan.Command, plan.Identity, .. plan.ReplayOptions])),
            ShardCount = plan.Shard.Count,
            Shards = [plan.Shard.Number],
            Totals = new RunTotals(),
            Cases = [],
        };
        Write(complete: false);
        nextWrite = TimeSpan.Zero;
        timer = new Timer(_ => WriteLate(), null, 250, 250);
    }

    public static string Version { get; } = typeof(ResultsRecorder).Assembly.GetName().Version!.ToString(3);

    public string Folder { get; }

    /// <summary>
    /// Cancelled when the solver has timed out so often that waiting for more would tell nothing new.
    /// </summary>
    public CancellationToken GaveUp => gaveUp.Token;

    /// <summary>Whether the run gave up with cases left. Giving up at the last one loses nothing.</summary>
    private bool StoppedEarly => gaveUp.IsCancellationRequested && header.Totals.CaseCount() != expected;

    /// <summary>Told of each result once it is recorded, one at a time.</summary>
    public Action<CaseResult>? Recorded { get; set; }

    /// <summary>Told of each smaller form of a failure, from any thread.</summary>
    public Action<TestCase>? Shrinking { get; set; }

    /// <summary>Counts a result and lists it, unless it is one of a campaign's many that found nothing.</summary>
    public void Add(CaseResult result, bool listed = true)
    {
        lock (gate)
        {
            header.Totals.Add(result);
            unwritten = true;
            if (listed)
            {
                cases[result.Index] = result;
            }

            if (listed && (clock.Elapsed >= nextWrite || (result.Instance is not null && cases.Count < 1_000)))
            {
                Write(complete: false);
            }

            Recorded?.Invoke(result);
        }
    }

    /// <summary>
    /// Replaces a failure by what its investigation found. The totals keep the case as it was drawn. Only now does a
    /// time-out count, so that the last one is investigated too.
    /// </summary>
    public void Revise(CaseResult result)
    {
        lock (gate)
        {
            cases[result.Index] = result;
            unwritten = true;
            if (clock.Elapsed >= nextWrite || cases.Count < 100)
            {
                Write(complete: false);
            }
        }

        if (result.Hangs && Interlocked.Increment(ref timeouts) == mostTimeouts)
        {
            gaveUp.Cancel();
        }
    }

    public RunResults Finish(bool interrupted)
    {
        lock (gate)
        {
            return Write(complete: !interrupted && !StoppedEarly);
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        gaveUp.Dispose();
    }

    private void WriteLate()
    {
        lock (gate)
        {
            try
            {
                if (unwritten && clock.Elapsed >= nextWrite)
                {
                    Write(complete: false);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or OutOfMemoryException)
            {
                // A timer has nobody to tell. The last write meets the same error, and reports it.
            }
        }
    }

    private RunResults Write(bool complete)
    {
        var started = clock.Elapsed;
        var results = header with
        {
            Complete = complete,
            GaveUpAfter = StoppedEarly ? mostTimeouts : null,
            Seconds = Math.Round(started.TotalSeconds, 3),
            Cases = [.. cases.Values],
        };
        RunFolder.Write(Folder, results);
        unwritten = false;
        nextWrite = clock.Elapsed + TimeSpan.FromSeconds(Math.Min(20 * (clock.Elapsed - started).TotalSeconds, 2));
        return results;
    }
}
