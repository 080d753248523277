using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference;

/// <summary>The variant of a run, and the constants and powers of m that its rules and bounds are made of.</summary>
/// <param name="Variant">Which algorithm runs.</param>
/// <param name="Eta">The exponent η that Section 4 saves: it takes m^(1/2−η) steps for m^(1/2). 0 in Section 3.</param>
/// <param name="InitialSize">The number of arcs m, after preconditioning and before any boost.</param>
/// <param name="Changed">Constants that stand in place of the paper's, in its rules and its statements alike.</param>
internal sealed record RunParameters(
    PaperVariant Variant,
    double Eta,
    double InitialSize,
    PaperConstants? Changed = null
)
{
    /// <summary>The constant C_E in Lemma 3.9's bound on the energy.</summary>
    public const double EnergyConstant = 200;

    /// <summary>The 33 of the step size.</summary>
    public double StepConstant { get; } = Changed?.Step ?? 33;

    /// <summary>The 33 of the gate (24).</summary>
    public double GateConstant { get; } = Changed?.Gate ?? 33;

    /// <summary>The constant C_ρ* of equation (23): the least that is "large enough" for equation (28).</summary>
    public double HighEnergyConstant { get; } = Changed?.HighEnergy ?? (EnergyConstant * 66 * 66 * 66);

    /// <summary>The most arcs k* = m^(4η) of one boosting step.</summary>
    public double BoostSize { get; } =
        Changed?.BoostSize ?? (Variant == PaperVariant.Calibrated ? 1 : Math.Floor(Math.Pow(InitialSize, 4 * Eta)));

    /// <summary>
    /// m^(1/2−η). It is the number of steps that cut 1−α by a constant factor (21), and so also the number of
    /// augmenting paths that the run can afford at its end (22).
    /// </summary>
    public double Budget { get; } = Math.Pow(InitialSize, 0.5 - Eta);

    /// <summary>m^(−2η): the order of one step's relative change in energy, in Claims I and II.</summary>
    public double EnergyChange { get; } = Math.Pow(InitialSize, -2 * Eta);

    public bool HasPapersGate => Variant is PaperVariant.Improved or PaperVariant.AsPrinted;

    public static RunParameters For(
        PaperVariant variant,
        double? eta,
        double size,
        double largestCapacity,
        PaperConstants? changed = null
    ) =>
        variant switch
        {
            PaperVariant.Basic => new(variant, 0, size, changed),
            PaperVariant.Calibrated => new(variant, eta ?? 1.0 / 14, size, changed),
            _ => new(variant, eta ?? PaperEta(size, largestCapacity), size, changed),
        };

    public BasicRules Rules() =>
        Variant switch
        {
            PaperVariant.Basic => new BasicRules(this),
            PaperVariant.Calibrated => new CalibratedRules(this),
            PaperVariant.AsPrinted => new AsPrintedRules(this),
            _ => new ImprovedRules(this),
        };

    /// <summary>The congestion ρ* from which an arc is high-energy and may be boosted, equation (23).</summary>
    public double HighEnergy(double remaining) =>
        Math.Pow(InitialSize, 0.5 - (3 * Eta)) / (HighEnergyConstant * remaining);

    /// <summary>The η stated after equation (21), with its O(log log mU) made an exponent of constant 2.</summary>
    private static double PaperEta(double size, double largestCapacity) =>
        (1.0 / 14) - (Math.Log(largestCapacity, size) / 7) - (2 * Math.Log(Math.Log(size * largestCapacity), size));
}
