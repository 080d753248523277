namespace ElectricalFlow.Tracing;

/// <summary>
/// Keeps the trace of a long run small. Past the first steps, it cuts the run into stretches of a hundredth of the
/// steps so far. Of each it passes on the first step, the last, and those at which some quantity is highest or lowest.
/// Every other event is passed on and ends a stretch, so the steps on both sides of a boost or a violation are kept
/// too. A part of a check that goes on failing is passed on once in each thousandth of the steps so far.
/// </summary>
internal sealed class ThinnedTrace(ITraceSink sink, long fullSteps) : ITraceSink
{
    private const int StretchDivisor = 100;
    private const int ViolationDivisor = 1000;
    private const int Quantities = 6;

    // For each quantity, the steps of this stretch at which it is lowest and highest.
    private readonly (double Value, ProgressEvent? Step)[] extremes = new (double, ProgressEvent?)[2 * Quantities];
    private readonly Dictionary<(string Check, string? Detail), long> quietUntil = [];
    private ProgressEvent? last;
    private long stretchEnd;

    public bool WantsProgress => sink.WantsProgress;

    public string NameOf(int node) => sink.NameOf(node);

    public void Write(TraceEvent traceEvent)
    {
        if (traceEvent is ProgressEvent step && step.Step < stretchEnd)
        {
            Hold(step);
            return;
        }

        if (traceEvent is ViolationEvent violation && violation.Step > fullSteps)
        {
            var part = (violation.Check, violation.Detail);
            if (violation.Step < quietUntil.GetValueOrDefault(part))
            {
                return;
            }

            quietUntil[part] = violation.Step + (violation.Step / ViolationDivisor);
        }

        EndStretch();
        sink.Write(traceEvent);
        if (traceEvent is ProgressEvent first && first.Step > fullSteps)
        {
            stretchEnd = first.Step + (first.Step / StretchDivisor);
        }
    }

    private void Hold(ProgressEvent step)
    {
        // α, 1−α and the number of arcs move one way only.
        ReadOnlySpan<double> values =
        [
            step.Energy,
            step.Gamma,
            step.Delta,
            step.Delta / (step.Remaining + step.Delta),
            step.Energy / step.EnergyBound ?? 0,
            step.Congestion / step.Gate ?? step.Peak / step.PeakGate ?? 0,
        ];
        for (var index = 0; index < extremes.Length; index++)
        {
            // A NaN is as extreme as can be.
            var value = index < Quantities ? values[index] : -values[index - Quantities];
            if (last is null || value > extremes[index].Value || double.IsNaN(value))
            {
                extremes[index] = (value, step);
            }
        }

        last = step;
    }

    private void EndStretch()
    {
        if (last is not null)
        {
            var kept = extremes.Select(extreme => extreme.Step!).Append(last).DistinctBy(step => step.Step);
            foreach (var step in kept.OrderBy(step => step.Step))
            {
                sink.Write(step);
            }
        }

        last = null;
        stretchEnd = 0;
    }
}
