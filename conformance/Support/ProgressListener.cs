namespace ElectricalFlow.Conformance;

/// <summary>Told on the solving thread, where the library's own Progress would post to the pool.</summary>
internal sealed class ProgressListener(Action<SolveProgress> told) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => told(value);
}
