using ElectricalFlow.Tracing;

namespace ElectricalFlow.Strict;

internal enum StrictVariant
{
    Basic,
    Improved,
    Calibrated,
    AsPrinted,
}

/// <summary>Where the variants differ: when to stop, when and what to boost, and how far to step.</summary>
internal sealed record StrictRules
{
    private readonly double size;
    private readonly double budget;
    private readonly double logTarget;
    private readonly double stepConstant;
    private readonly double gateConstant;

    /// <summary>The constant C_ρ* of equation (23).</summary>
    private readonly double highEnergyConstant;
    private readonly double? boostSize;

    public StrictRules(StrictVariant variant, double? eta, BundledGraph start, PaperConstants? changed = null)
    {
        (stepConstant, gateConstant) = (changed?.Step ?? 33, changed?.Gate ?? 33);
        (highEnergyConstant, boostSize) = (changed?.HighEnergy ?? (200.0 * 66 * 66 * 66), changed?.BoostSize);
        size = (double)start.Size;
        Variant = variant;
        Eta = eta ?? (variant == StrictVariant.Calibrated ? 1.0 / 14 : PapersEta(size, start.LargestCapacity));
        budget = Math.Pow(size, 0.5 - Eta);
        logTarget = Math.Log((double)start.Target);
    }

    public StrictVariant Variant { get; }

    /// <summary>The exponent η that Section 4 saves.</summary>
    public double Eta { get; }

    /// <summary>Whether Section 4 keeps the longer step of Section 3. Only experiments do.</summary>
    public bool StepsByFourNorm { get; init; }

    /// <summary>More steps than the paper allows any variant; the guard against a loop when no checks watch.</summary>
    public double MostSteps => 2 + (logTarget * stepConstant * Math.Max(Math.Sqrt(220 * size), budget / gateConstant));

    /// <summary>The most arcs k* of one boosting step.</summary>
    public Int128 MostBoosted =>
        (Int128)Math.Min(boostSize ?? (Variant == StrictVariant.Calibrated ? 1 : Math.Pow(size, 4 * Eta)), 2 * size);

    /// <summary>Section 3 stops within one unit, and Section 4 by equation (22).</summary>
    public bool MayStop(double unitsLeft) => Variant == StrictVariant.Basic ? unitsLeft < 1 : unitsLeft <= budget;

    /// <summary>Whether the gate is closed.</summary>
    public bool MustBoost<T>(StrictStep<T> step)
        where T : struct, IReal<T> =>
        Variant switch
        {
            StrictVariant.Basic => false,
            StrictVariant.Calibrated => step.Norms.Largest > HighEnergy(step),
            _ => step.Norms.Three > Gate(step.Current.Remaining.ToDouble()),
        };

    /// <summary>Adds both sides of the gate to an iteration's event. The remaining share is that before it.</summary>
    public TEvent Describe<TEvent>(TEvent iteration, CongestionNorms norms, double remaining, double arcs)
        where TEvent : IterationEvent =>
        Variant switch
        {
            StrictVariant.Basic => iteration,
            StrictVariant.Calibrated => iteration with
            {
                Congestion = norms.Three,
                Peak = norms.Largest,
                PeakGate = Outlier(norms, arcs),
            },
            _ => iteration with { Congestion = norms.Three, Gate = Gate(remaining) },
        };

    /// <summary>Lemma 3.7's bound on δ.</summary>
    public double LongestStep(CongestionNorms norms) => 1 / (stepConstant * norms.Four);

    public double StepSize(CongestionNorms norms, double remaining)
    {
        if (Variant == StrictVariant.Basic || StepsByFourNorm)
        {
            return LongestStep(norms);
        }

        return Variant == StrictVariant.AsPrinted
            ? 1 / (stepConstant * remaining * norms.Three)
            : 1 / (stepConstant * norms.Three);
    }

    /// <summary>The congestion from which an arc may be boosted: ρ* (23), or 3 times the root mean square.</summary>
    public double HighEnergy<T>(StrictStep<T> step)
        where T : struct, IReal<T> =>
        Variant == StrictVariant.Calibrated
            ? Outlier(step.Norms, (double)step.Graph.Size)
            : Math.Pow(size, 0.5 - (3 * Eta)) / (highEnergyConstant * step.Current.Remaining.ToDouble());

    private static double Outlier(CongestionNorms norms, double arcs) => 3 * norms.Two / Math.Sqrt(arcs);

    /// <summary>The bound on ‖ρ‖₃, equation (24).</summary>
    private double Gate(double remaining) => budget / (gateConstant * remaining);

    /// <summary>The paper's O(log log mU) is taken as 2·ln ln(mU)/ln m.</summary>
    private static double PapersEta(double size, double capacity) =>
        (1.0 / 14) - (((Math.Log(capacity) / 7) + (2 * Math.Log(Math.Log(size * capacity)))) / Math.Log(size));
}
