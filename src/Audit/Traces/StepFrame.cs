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
    }

    public DataFrame ToFrame(DataFrameColumn first) =>
        new(first, Phase, Step, Alpha, Remaining, Delta, Energy, EnergyBound, Gamma, Arcs, ArcBound);
}
