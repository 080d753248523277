using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Checks;

/// <summary>The checks' own measurement of the variant's gate, and of the paper's in any variant.</summary>
internal readonly struct GateReading(RunParameters parameters, Norms norms, double remaining, double size)
{
    public bool Exists => parameters.Variant != PaperVariant.Basic;

    /// <summary>The bound on ‖ρ‖₃, equation (24).</summary>
    public double PapersBound => parameters.Budget / (parameters.GateConstant * remaining);

    public bool PapersIsOpen => Exists && norms.Three <= PapersBound;

    /// <summary>What the variant's gate tests: ‖ρ‖₃, or the largest congestion in the calibrated variant.</summary>
    public double Congestion => IsCalibrated ? norms.Infinity : norms.Three;

    /// <summary>Infinite in Section 3.</summary>
    public double Bound =>
        !Exists ? double.PositiveInfinity
        : IsCalibrated ? 3 * norms.Two / Math.Sqrt(size)
        : PapersBound;

    /// <summary>The congestion from which the variant may boost an arc.</summary>
    public double HighEnergy => IsCalibrated ? Bound : parameters.HighEnergy(remaining);

    private bool IsCalibrated => parameters.Variant == PaperVariant.Calibrated;

    public TEvent Describe<TEvent>(TEvent iteration)
        where TEvent : IterationEvent =>
        !Exists ? iteration
        : IsCalibrated ? iteration with { Congestion = norms.Three, Peak = Congestion, PeakGate = Bound }
        : iteration with { Congestion = Congestion, Gate = Bound };
}
