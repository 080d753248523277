namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Claim II for the potential Ψ = E + m/(1−α)² (docs/errata.md). The printed proof needs the energy to be at least of
/// the order m/(1−α)², which it need not be. Ψ always is.
/// </summary>
internal sealed class RepairedClaimTwoCheck(CheckLedger ledger)
    : Check(
        ledger,
        "claim-2-repaired",
        "A progress step behind an open ℓ₃ gate lowers Ψ = E + m/(1−α)² by a factor of at most 1 + C·m^(−2η), "
            + "with C = 0.62/33²."
    )
{
    /// <summary>
    /// By Lemma 4.4 and E ≤ 2‖ρ‖₂², the energy falls by at most 0.62‖ρ‖₃². The gate (24) keeps ‖ρ‖₃² within
    /// m^(−2η)/33² times m/(1−α)², and that term never falls.
    /// </summary>
    /// <returns>Whether the claim applied and held.</returns>
    public bool Evaluate(RunParameters parameters, EnergyNote step, EnergyNote next)
    {
        if (!Applies(step.GateOpen && step.ShortStep))
        {
            return false;
        }

        var constant = 2 * EnergyFallCheck.Constant(parameters) / (parameters.GateConstant * parameters.GateConstant);
        var (fall, bound) = ((step.RepairedPotential / next.RepairedPotential) - 1, constant * parameters.EnergyChange);
        AtMost("the relative fall in Ψ", fall, bound, RoundOff);
        return fall <= bound + RoundOff;
    }
}
