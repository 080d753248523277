namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// The count of Section 4.2, with the potential Ψ of the repaired claims. Claim I's constant would allow 10¹⁹ boosts,
/// so each boost is charged the rise that Lemma 4.1 promises for it, which is no less. A violation ends the run, since
/// boosts that achieve nothing would go on for ever.
/// </summary>
internal sealed class BoostCountCheck(CheckLedger ledger)
    : Check(
        ledger,
        "boost-count",
        "The boosting steps are no more than the potential Ψ can pay for: their rises together are at most its range "
            + "and the falls that the progress steps allow."
    )
{
    /// <summary>Lemma 3.9 on 1.1m arcs keeps Ψ within this many times m/(1−α)².</summary>
    public const double Ceiling = 1 + (1.1 * RunParameters.EnergyConstant);

    // All three are in ln Ψ.
    private double start;
    private double falls;
    private double rises;
    private long boosts;

    /// <summary>A target's first iteration.</summary>
    public void Begin(EnergyNote first) => (start, falls, rises, boosts) = (Math.Log(first.RepairedPotential), 0, 0, 0);

    /// <summary>
    /// The energy falls by at most twice Lemma 4.4's constant times ‖ρ‖₃². After a longer step, by anything.
    /// </summary>
    public void Progressed(RunParameters parameters, EnergyNote step) =>
        falls += step.ShortStep
            ? 2 * EnergyFallCheck.Constant(parameters) * step.Congestion.Three * step.Congestion.Three / step.Floor
            : double.PositiveInfinity;

    public void Evaluate(EnergyNote boost, double share, EnergyNote next)
    {
        boosts++;
        rises += double.LogP1(share / 8 * boost.Energy / boost.RepairedPotential);
        if (Applies(next.EnergyIsBounded && double.IsFinite(falls)))
        {
            var most = (Math.Log(Ceiling * next.Floor) - start + falls) / (rises / boosts);
            Approach(boosts / most);
            RequireToGoOn(boosts <= most, "the number of boosting steps", boosts, most);
        }
    }
}
