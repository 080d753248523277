using System.Diagnostics;
using System.Runtime.InteropServices;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Cli;

/// <summary>
/// Lets a command end in order on Ctrl-C, SIGTERM, SIGHUP or SIGQUIT. Programs such as timeout signal twice at once, so
/// only a signal that comes well after the first ends the process there and then, and the solvers with it.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly PosixSignalRegistration[] registrations;
    private long first;

    public StopSignals(Action stop) =>
        registrations = Array.ConvertAll(
            [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
            signal => PosixSignalRegistration.Create(signal, context =>
                {
                    context.Cancel = true;
                    if (Interlocked.CompareExchange(ref first, Stopwatch.GetTimestamp(), 0) == 0)
                    {
                        stop();
                    }
                    else if (Stopwatch.GetElapsedTime(first) > Grace)
                    {
                        SolverProcess.StopAll();
                        context.Cancel = false;
                    }
                })
        );

    /// <summary>After a signal the handlers stay, since its twin may still be on its way.</summary>
    public void Dispose() =>
        Array.ForEach(Interlocked.Read(ref first) == 0 ? registrations : [], registration => registration.Dispose());
}
