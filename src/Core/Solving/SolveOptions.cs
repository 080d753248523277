using ElectricalFlow.Tracing;

namespace ElectricalFlow;

/// <summary>Settings that every engine takes. None of them changes the answer.</summary>
public sealed record SolveOptions
{
    /// <summary>The most threads to use; 0, the default, lets the engine choose.</summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            field = value;
        }
    }

    /// <summary>Told of each step, on the solving thread.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Receives the engine's events, down to its summary. The caller writes the opening run event.</summary>
    internal ITraceSink? Trace { get; init; }
}
