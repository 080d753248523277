namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Claim I for the potential Ψ = E + m/(1−α)², which repairs Claim II (docs/errata.md). A boost leaves α alone, so Ψ
/// rises by as much as the energy does.
/// </summary>
internal sealed class RepairedClaimOneCheck(CheckLedger ledger)
    : Check(
        ledger,
        "claim-1-repaired",
        "A boosting step behind a closed ℓ₃ gate raises Ψ = E + m/(1−α)² by a factor of at least 1 + C·m^(−2η), "
            + "with C = 8.6·10⁻²⁰."
    )
{
    public void Evaluate(RunParameters parameters, EnergyNote boost, EnergyNote next)
    {
        if (Applies(!boost.GateOpen && boost.EnergyIsBounded))
        {
            // Term by term, since a small rise in the energy would be lost beside the other term.
            var rise = next.Energy - boost.Energy + (next.Floor - boost.Floor);
            var bound = ClaimOneCheck.LeastRise(parameters) / BoostCountCheck.Ceiling;
            AtLeast("the relative rise in Ψ", rise / boost.RepairedPotential, bound);
        }
    }
}
