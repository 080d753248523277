using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;

namespace ElectricalFlow.Harness;

/// <summary>How a solver's turn on one instance ended.</summary>
internal enum Ending
{
    /// <summary>It printed the line that ends a solution, and waits for the next instance.</summary>
    Answered,
    Exited,
    OutOfTime,
    TooMuchOutput,
}

/// <summary>What a process printed for one instance. The exit code is 0 unless it exited with another.</summary>
internal sealed record ProcessOutput(Ending Ending, int ExitCode, byte[] Output, byte[] Error, TimeSpan Time);

/// <summary>The time and the bytes on each stream that a solver may use for one instance.</summary>
internal readonly record struct ProcessLimits(TimeSpan Time, long Bytes, CancellationToken CancellationToken);

/// <summary>
/// Someone else's program, run within limits of time and output. Disposing it leaves none of its processes behind.
/// </summary>
internal sealed class SolverProcess : IDisposable
{
    /// <summary>A shell's exit code for a file that is there and cannot be started.</summary>
    public const int CannotExecute = 126;
    public const int NotFound = 127;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private static readonly ConcurrentDictionary<SolverProcess, bool> Running = [];

    private readonly Process process;
    private readonly Task exit;
    private readonly OutputPipe output;
    private readonly OutputPipe error;
    private Task feeding = Task.CompletedTask;

    /// <exception cref="Win32Exception">The system cannot start the program.</exception>
    public SolverProcess(string[] command)
    {
        var words = UnixProcesses.Prepare(command);
        process = Process.Start(
            new ProcessStartInfo(words[0], words[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        output = new OutputPipe(process.StandardOutput.BaseStream);
        error = new OutputPipe(process.StandardError.BaseStream);
        exit = process.WaitForExitAsync();
        Running[this] = true;
    }

    /// <summary>For when this process is about to end without unwinding.</summary>
    public static void StopAll() => Running.Keys.ToList().ForEach(solver => solver.Stop());

    /// <summary>Gives the process all of its input, and waits for it to exit.</summary>
    public ProcessOutput RunToEnd(byte[] input, ProcessLimits limits) => Exchange(input, limits, staysAlive: false);

    /// <summary>Gives the process one instance, and waits for the line that ends its solution.</summary>
    public ProcessOutput Ask(byte[] instance, ProcessLimits limits) =>
        Exchange(SessionFile.Terminated(instance), limits, staysAlive: true);

    /// <summary>Ends the input, and gives the process a moment to exit by itself.</summary>
    public void EndInput()
    {
        feeding = Feed(feeding, [], close: true);
        exit.Wait(Grace);
    }

    public void Dispose()
    {
        Stop();
        Running.TryRemove(this, out _);
        process.Dispose();
    }

    private ProcessOutput Exchange(byte[] input, ProcessLimits limits, bool staysAlive)
    {
        var started = Stopwatch.GetTimestamp();
        Task[] events = [exit, output.Expect(limits.Bytes, staysAlive), error.Expect(limits.Bytes, endLine: false)];
        feeding = Feed(feeding, input, close: !staysAlive);
        var time = Stopwatch.GetElapsedTime(started);
        var (first, waited) = Waiting.ForAny(events, limits.Time, limits.CancellationToken);
        time += waited;
        if (first != 1 || output.Overflowed)
        {
            Drain(exited: first == 0);
        }

        var ending = first == 0 ? Ending.Exited : Ending.OutOfTime;
        if (output.Overflowed || error.Overflowed)
        {
            ending = Ending.TooMuchOutput;
        }
        else if (first >= 0 && output.HasEndLine)
        {
            ending = Ending.Answered;
        }

        return new(ending, ending == Ending.Exited ? process.ExitCode : 0, output.Take(), error.Take(), time);
    }

    /// <summary>Reads the pipes to their ends. A child of the solver may hold them open, and is then stopped.</summary>
    private void Drain(bool exited)
    {
        if (!exited || !Task.WaitAll([output.End, error.End], Grace))
        {
            Stop();
            Task.WaitAll([output.End, error.End], Grace);
        }
    }

    /// <summary>
    /// Waits a little for standard error, which travels apart from the solution and may lag behind it.
    /// </summary>
    public byte[] LateError()
    {
        Thread.Sleep(10);
        return error.Take();
    }

    /// <summary>On a thread of its own, like the reading of the pipes.</summary>
    private Task Feed(Task earlier, byte[] input, bool close) =>
        earlier.ContinueWith(
            _ => Write(input, close),
            CancellationToken.None,
            TaskContinuationOptions.LongRunning,
            TaskScheduler.Default
        );

    private void Write(byte[] input, bool close)
    {
        try
        {
            var pipe = process.StandardInput.BaseStream;
            using var closing = close ? pipe : null;
            pipe.Write(input);
            pipe.Flush();
        }
        catch (Exception failure) when (failure is IOException or InvalidOperationException)
        {
            // A solver need not read all of its input; its output is what is judged.
        }
    }

    private void Stop()
    {
        try
        {
            if (!process.HasExited)
            {
                process.Kill(entireProcessTree: true);
                process.WaitForExit(Grace);
            }
        }
        catch (Exception failure) when (failure is InvalidOperationException or Win32Exception or AggregateException)
        {
            // Part of the tree ended by itself meanwhile.
        }

        UnixProcesses.KillGroup(process.Id);
    }
}
