using ElectricalFlow.Reference.Scenes;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Checks;

/// <summary>The checks of one solve with their tallies, and where in the run they stand.</summary>
internal sealed class CheckLedger
{
    private readonly Action<ViolationEvent> report;
    private ViolationEvent? broken;

    public CheckLedger(Action<ViolationEvent> report)
    {
        this.report = report;
        All =
        [
            Feasibility = new(this),
            EffectiveConductance = new(this),
            SolverAccuracy = new(this),
            Coupling = new(this),
            DualCertificate = new(this),
            Reduction = new(this),
            CongestionEnergy = new(this),
            Taylor = new(this),
            AugmentationCoupling = new(this),
            Fixing = new(this),
            StepSize = new(this),
            Preconditioning = new(this),
            PreconditioningCapacity = new(this),
            EnergyBound = new(this),
            StepBound = new(this),
            Termination = new(this),
            Gate = new(this),
            BoostChoice = new(this),
            Boost = new(this),
            EnergyRise = new(this),
            ArcGrowth = new(this),
            PathLength = new(this),
            BoostedCongestion = new(this),
            EnergyFall = new(this),
            ResistanceFall = new(this),
            ClaimOne = new(this),
            ClaimTwo = new(this),
            RepairedClaimOne = new(this),
            RepairedClaimTwo = new(this),
            BoostCount = new(this),
        ];
    }

    public IReadOnlyList<Check> All { get; }

    /// <summary>The step of the current target.</summary>
    public long Step { get; set; }

    /// <summary>Those of the earlier targets: in a trace, step numbers run on.</summary>
    public long EarlierSteps { get; set; }

    /// <summary>Told of each step past a bound that is a known erratum.</summary>
    public Action<ViolationEvent>? OnErratum { get; init; }

    /// <summary>Names the arcs of violations, and draws the first of each part.</summary>
    public SceneRecorder? Scenes { get; set; }

    public bool IsBroken => broken is not null;

    public Tolerance Tolerance { get; set; }

    public FeasibilityCheck Feasibility { get; }

    public EffectiveConductanceCheck EffectiveConductance { get; }

    public SolverAccuracyCheck SolverAccuracy { get; }

    public CouplingCheck Coupling { get; }

    public DualCertificateCheck DualCertificate { get; }

    public ReductionCheck Reduction { get; }

    public CongestionEnergyCheck CongestionEnergy { get; }

    public TaylorCheck Taylor { get; }

    public AugmentationCouplingCheck AugmentationCoupling { get; }

    public FixingCheck Fixing { get; }

    public StepSizeCheck StepSize { get; }

    public PreconditioningCheck Preconditioning { get; }

    public PreconditioningCapacityCheck PreconditioningCapacity { get; }

    public EnergyBoundCheck EnergyBound { get; }

    public StepBoundCheck StepBound { get; }

    public TerminationCheck Termination { get; }

    public GateCheck Gate { get; }

    public BoostChoiceCheck BoostChoice { get; }

    public BoostCheck Boost { get; }

    public EnergyRiseCheck EnergyRise { get; }

    public ArcGrowthCheck ArcGrowth { get; }

    public PathLengthCheck PathLength { get; }

    public BoostedCongestionCheck BoostedCongestion { get; }

    public EnergyFallCheck EnergyFall { get; }

    public ResistanceFallCheck ResistanceFall { get; }

    public ClaimOneCheck ClaimOne { get; }

    public ClaimTwoCheck ClaimTwo { get; }

    public RepairedClaimOneCheck RepairedClaimOne { get; }

    public RepairedClaimTwoCheck RepairedClaimTwo { get; }

    public BoostCountCheck BoostCount { get; }

    public IReadOnlyDictionary<string, CheckTally> Tallies() =>
        All.ToDictionary(check => check.Info.Id, check => check.Tally);

    public void Report(ViolationEvent violation) => report(violation);

    public void Break(ViolationEvent violation) => broken ??= violation;

    /// <summary>Ends the run if a check has found that it cannot go on.</summary>
    public void StopIfBroken()
    {
        if (broken is { } violation)
        {
            broken = null;
            throw new BrokenRunException(violation);
        }
    }
}
