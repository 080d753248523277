using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>A mistake, the check that must catch it, and the run in which it is made.</summary>
internal sealed record PlantedFault(string Check, Mistake Mistake, PlantedFault.Setting In)
{
    // The edges of each of the two paths are given with the flow, then against it; the rest makes m large enough for
    // Invariant 4.2.
    private static readonly Network Paths = Networks.Of(
        0,
        3,
        [
            new(0, 1, 90, 90),
            new(1, 3, 100, 100),
            new(2, 0, 90, 90),
            new(3, 2, 100, 100),
            .. Enumerable.Repeat(new Arc(0, 3, 5, 5), 46),
        ]
    );

    public static Setting Routed { get; } = new(KnownRuns.Diamond(), 1500);

    public static Setting Refuted { get; } = Routed with { Target = 1700 };

    public static Setting OpenGate { get; } = Routed with { Variant = PaperVariant.Improved, Eta = -1.5 };

    /// <summary>The boost is forced, which the two checks of that choice must notice.</summary>
    public static Setting BoostForwards { get; } =
        new(Paths, 410)
        {
            Variant = PaperVariant.Calibrated,
            Boosted = 0,
            Fails = "gate,boost-choice",
        };

    public static Setting BoostBackwards { get; } = BoostForwards with { Boosted = 2 };

    /// <summary>A bridge that is too small for the gate to open. Its boosts soon use up Invariant 4.2.</summary>
    public static Setting ClosedGate { get; } =
        new(KnownRuns.Bridge(40, 5), 45)
        {
            Variant = PaperVariant.Improved,
            Eta = 1.0 / 14,
            Fails = "invariant-4.2",
        };

    /// <summary>The same with so low a C_ρ* that no arc is high-energy.</summary>
    public static Setting NoHighEnergy { get; } =
        ClosedGate with
        {
            Constants = new() { HighEnergy = 0.5 },
            Fails = "equation-27,claim-1",
        };

    /// <summary>A run whose gate closes by itself, once.</summary>
    public static Setting Bridge { get; } = new(KnownRuns.Bridge(100, 25), 125) { Variant = PaperVariant.Calibrated };

    public static IReadOnlyList<PlantedFault> All { get; } =
    [
        new("fact-2.1", Mistake.DemandsOfCorrectionNotCancelled, Routed),
        new("fact-2.1", Mistake.StepPastCapacity, Refuted),
        new("lemma-2.2", Mistake.ConductancesForResistances, Routed),
        new("lemma-2.2", Mistake.ParallelArcLost, Routed),
        new("theorem-2.3", Mistake.SinglePrecisionSolve, Routed),
        new("theorem-2.3", Mistake.PotentialsWithWrongSign, Routed),
        new("theorem-2.3", Mistake.FixingSolvedLoosely, Routed),
        new("coupling", Mistake.FixingSkipped, Routed),
        new("lemma-3.1", Mistake.CertificateWithoutRemaining, Routed),
        new("lemma-3.1", Mistake.CutOnWrongSide, Refuted),
        new("lemma-3.1", Mistake.CutAtTheSource, Refuted with { Target = 1800 }),
        new("lemma-3.1", Mistake.CutNotByThreshold, Refuted),
        new("lemma-3.2", Mistake.TargetNotDoubled, Routed),
        new("lemma-3.2", Mistake.OuterEdgesCrossed, Routed with { Target = 1000 }),
        new("lemma-3.2", Mistake.OuterEdgeForgotten, Routed),
        new("lemma-3.2", Mistake.CapacitiesDoubled, Routed),
        new("lemma-3.2", Mistake.FlowNotShiftedBack, Routed),
        new("lemma-3.2", Mistake.FlowNotHalved, Routed),
        new("lemma-3.3", Mistake.ResistanceTermMissing, BoostForwards),
        new("lemma-3.3", Mistake.ResistanceSquaredAfterSum, Routed),
        new("fact-3.4", Mistake.ResistanceTermMissing, Routed),
        new("fact-3.4", Mistake.FixingResistanceTermMissing, Routed),
        new("lemma-3.5", Mistake.EmbeddingNotAugmented, Routed),
        new("lemma-3.6", Mistake.CorrectionWithWrongSign, Routed),
        new("lemma-3.6", Mistake.CorrectionDoubled, Routed),
        new("lemma-3.6", Mistake.CorrectionHalved, Routed),
        new("lemma-3.7", Mistake.StepByInfinityNorm, Routed),
        new("lemma-3.7", Mistake.StepTwiceTooLong, Routed),
        new(
            "lemma-3.8",
            Mistake.OnePreconditioningArc,
            BoostForwards with
            {
                Boosted = null,
                Fails = null,
                Variant = PaperVariant.Basic,
            }
        ),
        new("lemma-3.8", Mistake.NarrowPreconditioningArcs, Routed),
        new("equation-39", Mistake.NarrowPreconditioningArcs, Routed),
        new("lemma-3.9", Mistake.ResistanceNotSquared, Routed),
        new("step-bound", Mistake.StepWithoutSquareRoot, Routed),
        new("equation-22", Mistake.StopsTooEarly, Routed),
        new("equation-22", Mistake.StopsTooEarly, OpenGate),
        new("gate", Mistake.GateForcedOpen, ClosedGate),
        new("gate", Mistake.GateForcedOpen, Bridge),
        new("gate", Mistake.GateWithoutRemaining, OpenGate),
        new("gate", Mistake.BoostBehindOpenGate, OpenGate),
        new("boost-choice", Mistake.LeastCongestedBoosted, ClosedGate),
        new("boost-choice", Mistake.TooManyBoosted, ClosedGate),
        new("boost-choice", Mistake.TooFewBoosted, ClosedGate),
        new("boost-choice", Mistake.HighEnergyIgnored, NoHighEnergy),
        new("boost", Mistake.TailCapacityOffByTwo, BoostForwards),
        new("boost", Mistake.TailCapacityInverted, BoostBackwards),
        new("boost", Mistake.TailNotMirrored, BoostBackwards),
        new("boost", Mistake.PathCarriesNoFlow, BoostForwards),
        new("boost", Mistake.PathNotJoined, BoostForwards),
        new("lemma-4.1", Mistake.SecondCopyWide, BoostForwards),
        new("invariant-4.2", Mistake.GateNeverReopens, BoostForwards),
        new("invariant-4.2", Mistake.PathLengthWithoutResidual, BoostForwards),
        new("lemma-4.3", Mistake.PathLengthRoundedDown, BoostForwards),
        new("equation-27", Mistake.HighEnergyWithoutConstant, ClosedGate),
        new("lemma-4.4", Mistake.RoutesOnlyWhatIsLeft, OpenGate),
        new("equation-40", Mistake.FlowHalvedMidway, OpenGate),
        new("claim-1", Mistake.OldArcKept, BoostForwards),
        new("claim-1", Mistake.NoArcChosen, BoostForwards),
        new("claim-2", Mistake.DemandHalvedAfterFirstStep, OpenGate with { Eta = -0.9 }),
        new("claim-1-repaired", Mistake.OldArcKept, BoostForwards),
        new("claim-2-repaired", Mistake.DemandHalvedAfterFirstStep, OpenGate with { Eta = -0.9 }),
        new(
            "boost-count",
            Mistake.BoostChangesNothing,
            Routed with
            {
                Variant = PaperVariant.Calibrated,
                Boosted = 13,
                Fails = "gate,boost-choice,invariant-4.2",
            }
        ),
    ];

    /// <summary>Whether it shows only at the end of a run, or builds up over many steps.</summary>
    public bool NeedsAWholeRun =>
        Check
            is "coupling"
                or "lemma-3.1"
                or "lemma-3.2"
                or "lemma-4.4"
                or "equation-22"
                or "equation-40"
                or "boost-count"
        || Mistake == Mistake.OnePreconditioningArc
        || In == Bridge;

    public override string ToString() =>
        All.Count(other => (other.Check, other.Mistake) == (Check, Mistake)) > 1
            ? $"{Check} catches {Mistake}, {In.Variant}"
            : $"{Check} catches {Mistake}";

    public void AssertIsCaught()
    {
        var run = In.Run(Mistake, until: Check);
        Assert.That(run.Violations.Select(violation => violation.Check), Does.Contain(Check));
        Assert.That(run.Tallies[Check].Violated, Is.Positive);
        Assert.That(run.Tallies[Check].Worst, Is.GreaterThan(1));
        PinnedVerdicts.Compare(ToString(), run);
    }

    internal sealed record Setting(Network Network, long Target)
    {
        public PaperVariant Variant { get; init; }

        public double? Eta { get; init; }

        public PaperConstants Constants { get; init; }

        public int? Boosted { get; init; }

        /// <summary>The checks that fail with no mistake, with commas between.</summary>
        public string Fails { get; init; }

        /// <summary>Runs to the end of the given step, or of the one in which the given check fails.</summary>
        public CapturedRun Run(Mistake mistake, string until = null, long steps = long.MaxValue)
        {
            var stopper = new Stopper(steps);
            var solver = new ReferenceSolver
            {
                Variant = Variant,
                Eta = Eta,
                Constants = Constants,
                Parts = new FaultyParts(mistake, Boosted),
                OnViolation = violation => stopper.Violation ??= violation.Check == until ? violation : null,
                Observer = stopper,

                // Round-off cannot then be what a check catches, and no second run is needed to show it.
                DoublesSuffice = _ => false,
            };
            return CapturedRun.Of(solver, Network, Target);
        }
    }

    private sealed class Stopper(long steps) : IStepObserver
    {
        public CheckViolation Violation { get; set; }

        public void Progressed<T>(ProgressStep<T> step)
            where T : struct, IReal<T> => Stop(step.Number);

        public void Boosted<T>(BoostStep<T> step)
            where T : struct, IReal<T> => Stop(step.Number);

        private void Stop(long step)
        {
            if (Violation is not null || step >= steps)
            {
                throw new CheckViolationException(
                    Violation ?? new CheckViolation(new("stopped by the test", step, 0, 0))
                );
            }
        }
    }
}
