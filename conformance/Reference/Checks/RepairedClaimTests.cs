using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>
/// The constants and hypotheses of Claims I and II for Ψ, with m = 16 and η = 1/4, so that m^(−2η) = 1/4.
/// </summary>
internal sealed class RepairedClaimTests() : HandMade(roundOff: 1e-9)
{
    private static readonly RunParameters Parameters = new(PaperVariant.Improved, 0.25, 16);

    /// <summary>Ψ ends at 1,000, so it may begin 0.62/33²/4 higher: at 1,000.1423.</summary>
    [TestCase(600.142, 0)]
    [TestCase(600.143, 1)]
    public void AProgressStepMayLowerThePotentialOnlySoFar(double energy, int failures)
    {
        Ledger.RepairedClaimTwo.Evaluate(
            Parameters,
            Note(energy, 400, open: true) with
            {
                ShortStep = true,
            },
            Note(500, 500)
        );
        Assert.That(Failed, Has.Length.EqualTo(failures));
    }

    [TestCase(true, false)]
    [TestCase(false, true)]
    public void ClaimTwoNeedsAnOpenGateAndAShortStep(bool open, bool isShort)
    {
        Ledger.RepairedClaimTwo.Evaluate(Parameters, Note(9, 1, open) with { ShortStep = isShort }, Note(1, 1));
        Assert.That((Failed.Length, Ledger.RepairedClaimTwo.Tally.NotApplicable), Is.EqualTo((0, 1)));
    }

    [Test]
    public void ABoostMustRaiseThePotential()
    {
        Ledger.RepairedClaimOne.Evaluate(Parameters, Note(3, 5) with { EnergyIsBounded = true }, Note(4, 2));
        var bound = 0.25 / (16 * 221 * Math.Pow(200 * Math.Pow(66, 3), 2));
        Assert.That((Violations.Single().Value, Violations[0].Bound), Is.EqualTo((-0.25, bound)).Within(1e-9).Percent);
    }

    [TestCase(true, true)]
    [TestCase(false, false)]
    public void ClaimOneNeedsAClosedGateAndLemma39(bool open, bool bounded)
    {
        Ledger.RepairedClaimOne.Evaluate(Parameters, Note(9, 1, open) with { EnergyIsBounded = bounded }, Note(1, 1));
        Assert.That((Failed.Length, Ledger.RepairedClaimOne.Tally.NotApplicable), Is.EqualTo((0, 1)));
    }

    [Test]
    public void ThePrintedClaimIsAnErratumAtAnySizeButOnlyWhereItsRepairHolds(
        [Values(16, 1e20)] double size,
        [Values] bool repairHolds
    )
    {
        foreach (var (step, energy) in new[] { (1, 2.0), (2, 9.0), (3, 1.0), (4, 3.0) })
        {
            Ledger.Step = step;
            Ledger.ClaimTwo.Evaluate(
                new(PaperVariant.Improved, 0, size),
                Note(energy, 1, open: true) with
                {
                    ShortStep = true,
                },
                1,
                repairHolds
            );
        }

        var tally = Ledger.ClaimTwo.Tally;
        Assert.That((tally.Evaluated, tally.Violated, Failed.Length), Is.EqualTo(repairHolds ? (4, 0, 0) : (4, 3, 3)));
        Assert.That(tally.Erratum, Is.EqualTo(repairHolds ? new Erratum(3, 2, 8, 0.31 / (33 * 33 * 200)) : null));
    }

    private static EnergyNote Note(double energy, double floor, bool open = false) =>
        new(energy, default, open) { Floor = floor };
}
