using ElectricalFlow.Tracing;
using Microsoft.Data.Analysis;

namespace ElectricalFlow.Audit;

/// <summary>A trace's progress steps as a data frame, filled as they are read.</summary>
internal sealed class StepFrame
{
    public Int64DataFrameColumn Step { get; } = new("step");

    /// <summary>Which run of the decision procedure, or which scaling phase, from 1.</summary>
    public Int32DataFrameColumn Phase { get; } = new("phase");

    public DoubleDataFrameColumn Alpha { get; } = new("alpha");

    public DoubleDataFrameColumn Remaining { get; } = new("remaining");

    public DoubleDataFrameColumn Delta { get; } = new("delta");

    public DoubleDataFrameColumn Energy { get; } = new("energy");

    public DoubleDataFrameColumn EnergyBound { get; } = new("energyBound");

    public DoubleDataFrameColumn Gamma { get; } = new("gamma");

    public DoubleDataFrameColumn Arcs { get; } = new("arcs");

    /// <summary>1.1m, from Invariant 4.2.</summary>
    public DoubleDataFrameColumn ArcBound { get; } = new("arcBound");

    public DoubleDataFrameColumn DeltaBound { get; } = new("deltaBound");

    public DoubleDataFrameColumn Congestion { get; } = new("congestion");

    public DoubleDataFrameColumn Gate { get; } = new("gate");

    public DoubleDataFrameColumn Peak { get; } = new("peak");

    public DoubleDataFrameColumn PeakGate { get; } = new("peakGate");

    public long Count => Step.Length;

    public void Add(ProgressEvent step, int phase, double arcBound)
    {
        Step.Append(step.Step);
        Phase.Append(phase);
        Alpha.Append(step.Alpha);
        Remaining.Append(step.Remaining == 0 ? 1 - step.Alpha : step.Remaining);
        Delta.Append(step.Delta);
        Energy.Append(step.Energy);
        EnergyBound.Append(step.EnergyBound);
        Gamma.Append(step.Gamma);
        Arcs.Append(step.Arcs);
        ArcBound.Append(arcBound);
        DeltaBound.Append(step.DeltaBound);
        Congestion.Append(step.Congestion);
        Gate.Append(step.Gate);
        Peak.Append(step.Peak);
        PeakGate.Append(step.PeakGate);
    }

    /// <summary>The row of a step, if the trace has it.</summary>
    public long? RowOf(long step)
    {
        var (low, high) = (0L, Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Step[middle] < step ? (middle + 1, high) : (low, middle);
        }

        return low < Count && Step[low] == step ? low : null;
    }

    public DataFrame ToFrame(DataFrameColumn first) =>
        new(
            first,
            Phase,
            Step,
            Alpha,
            Remaining,
            Delta,
            Energy,
            EnergyBound,
            Gamma,
            Arcs,
            ArcBound,
            DeltaBound,
            Congestion,
            Gate,
            Peak,
            PeakGate
        );
}
