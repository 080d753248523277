using System.Diagnostics;

namespace ElectricalFlow.Harness;

/// <summary>Waits for a solver, without counting time in which this process was suspended, as by Ctrl-Z.</summary>
internal static class Waiting
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);

    /// <summary>Returns the first task to end, or −1 at the limit, and the time that counted.</summary>
    public static (int First, TimeSpan Time) ForAny(Task[] tasks, TimeSpan limit, CancellationToken cancellationToken)
    {
        var (first, time) = (-1, TimeSpan.Zero);
        while (first < 0 && time < limit)
        {
            var (started, slice) = (Stopwatch.GetTimestamp(), limit - time < Slice ? limit - time : Slice);
            first = Task.WaitAny(tasks, (int)Math.Ceiling(slice.TotalMilliseconds), cancellationToken);
            var elapsed = Stopwatch.GetElapsedTime(started);
            time += elapsed < 4 * Slice ? elapsed : TimeSpan.Zero;
        }

        return (first, time);
    }
}
