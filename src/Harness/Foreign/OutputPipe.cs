using System.Runtime.InteropServices;

namespace ElectricalFlow.Harness;

/// <summary>Collects one output stream of a solver as it comes, so that the solver never blocks on it.</summary>
internal sealed class OutputPipe
{
    private readonly List<byte> kept = [];
    private TaskCompletionSource ready = new();
    private long cap = 1 << 24;
    private bool watchesForEndLine;
    private int searched;
    private Range? endLine;

    /// <summary>
    /// On a thread of its own: on Windows even an asynchronous read blocks one, and would starve the pool.
    /// </summary>
    public OutputPipe(Stream pipe) =>
        End = Task.Factory.StartNew(
            () => Read(pipe),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    /// <summary>Completes when the stream has ended, or has passed its cap.</summary>
    public Task End { get; }

    public bool Overflowed { get; private set; }

    public bool HasEndLine => endLine is not null;

    /// <summary>Completes when the output passes the cap or, if asked, has the line that ends a solution.</summary>
    public Task Expect(long mostBytes, bool endLine)
    {
        lock (kept)
        {
            cap = mostBytes;
            watchesForEndLine = endLine;
            ready = new TaskCompletionSource();
            Look();
            return ready.Task;
        }
    }

    /// <summary>Removes and returns what has come, up to the end of a solution if there is one.</summary>
    public byte[] Take()
    {
        lock (kept)
        {
            var taken = CollectionsMarshal.AsSpan(kept)[..(endLine?.Start ?? kept.Count)].ToArray();
            kept.RemoveRange(0, endLine?.End.Value ?? kept.Count);
            endLine = null;
            searched = 0;
            watchesForEndLine = false;
            return taken;
        }
    }

    private void Look()
    {
        if (watchesForEndLine && endLine is null)
        {
            endLine = SessionFile.FindEndLine(CollectionsMarshal.AsSpan(kept), ref searched);
        }

        Overflowed |= kept.Count > cap;
        if (Overflowed || HasEndLine)
        {
            ready.TrySetResult();
        }
    }

    private void Read(Stream pipe)
    {
        using var closing = pipe;
        var buffer = new byte[16_384];
        try
        {
            for (int count; !Overflowed && (count = pipe.Read(buffer)) > 0;)
            {
                lock (kept)
                {
                    kept.AddRange(buffer.AsSpan(0, count));
                    Look();
                }
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
            // The process was stopped, and what it printed until then is kept.
        }
    }
}
