namespace ElectricalFlow.Reference.Checks;

/// <summary>Claim I of Section 4.2, which limits the number of boosting steps: each raises the energy.</summary>
internal sealed class ClaimOneCheck(CheckLedger ledger)
    : Check(
        ledger,
        "claim-1",
        "A boosting step behind a closed ℓ₃ gate raises the energy by a factor of at least 1 + C·m^(−2η), "
            + "with C = 8.6·10⁻²⁰."
    )
{
    /// <summary>
    /// The rise in energy, over m/(1−α)², in the proof's weakest case, a full S*: at least m^(4η)/2 arcs have |ρₑ| ≥
    /// ρ*, and Lemma 4.1 takes an eighth. It is below round-off, so no allowance is made: the energy must really rise.
    /// </summary>
    public static double LeastRise(RunParameters parameters)
    {
        var size = parameters.Changed?.BoostSize * parameters.EnergyChange * parameters.EnergyChange ?? 1;
        return Math.Min(1, size) * parameters.EnergyChange / (2 * 8 * Math.Pow(parameters.HighEnergyConstant, 2));
    }

    /// <summary>With nothing to boost, the next iteration would be this one again.</summary>
    public void EvaluatePlan(RunParameters parameters, double arcs)
    {
        if (arcs == 0)
        {
            Applies();
            RequireToGoOn(false, "the energy's relative rise, with no arc to boost", 0, Bound(parameters));
        }
    }

    public void Evaluate(RunParameters parameters, EnergyNote boost, double energyAfter)
    {
        if (Applies(!boost.GateOpen))
        {
            AtLeast("the energy's relative rise", (energyAfter / boost.Energy) - 1, Bound(parameters));
        }
    }

    /// <summary>Lemma 3.9 bounds the energy on 1.1m arcs.</summary>
    private static double Bound(RunParameters parameters) =>
        LeastRise(parameters) / (1.1 * RunParameters.EnergyConstant);
}
