namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Claim II of Section 4.2 as printed, with the constant that its proof arrives at. Right runs exceed it
/// (docs/errata.md), and the running time rests on <see cref="RepairedClaimTwoCheck"/> instead.
/// </summary>
internal sealed class ClaimTwoCheck(CheckLedger ledger)
    : Check(
        ledger,
        "claim-2",
        "A progress step behind an open ℓ₃ gate lowers the energy by a factor of at most 1 + C·m^(−2η), with the "
            + "C = 0.31/(33²·200) that we derived. A step past that is a known erratum if the repaired claim holds."
    )
{
    public void Evaluate(RunParameters parameters, EnergyNote step, double energyAfter, bool repairHolds)
    {
        if (!Applies(step.GateOpen && step.ShortStep))
        {
            return;
        }

        const string Part = "the energy's relative fall";
        var gate = parameters.GateConstant;
        var constant = EnergyFallCheck.Constant(parameters) / (gate * gate * RunParameters.EnergyConstant);
        var (fall, bound) = ((step.Energy / energyAfter) - 1, constant * parameters.EnergyChange);
        if (repairHolds && fall > bound + RoundOff)
        {
            CountErratum(Part, fall, bound);
        }
        else
        {
            AtMost(Part, fall, bound, RoundOff);
        }
    }
}
