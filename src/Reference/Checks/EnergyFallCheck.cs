namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Lemma 4.4. Its proof uses the ℓ₃ step size and not the gate, so it is checked for every step of that size.
/// </summary>
internal sealed class EnergyFallCheck(CheckLedger ledger)
    : Check(
        ledger,
        "lemma-4.4",
        "A progress step with δ ≤ 1/(33‖ρ‖₃) lowers the energy by a factor of at most 1 + 0.31‖ρ‖₃²/‖ρ‖₂²."
    )
{
    /// <summary>
    /// The step moves arc e by xₑ ≤ δ|ρₑ| + κₑ of its residual capacity, where Lemma 3.6 gives ‖κ‖₂ ≤ 0.0442. So both
    /// max xₑ and Σxₑρₑ²/‖ρ‖₃² are at most x = 1/33 + 0.0442, and r′ₑ ≥ rₑ/(1 + xₑ)² gives 2x(2 + x) &lt; 0.31.
    /// </summary>
    public static double Constant(RunParameters parameters)
    {
        var moved = (1 / parameters.StepConstant) + ResistanceFallCheck.Bound;
        return Math.Max(0.31, 2 * moved * (2 + moved));
    }

    public bool IsShortStep(RunParameters parameters, StateReading before, FlowReading direction, double delta) =>
        before.IsWellCoupled && parameters.StepConstant * delta * direction.Norms.Three <= 1 + RoundOff;

    public void Evaluate(RunParameters parameters, EnergyNote step, double energyAfter)
    {
        if (Applies(step.ShortStep))
        {
            var ratio = step.Congestion.Three / step.Congestion.Two;
            var bound = Constant(parameters) * ratio * ratio;
            AtMost("the energy's relative fall", (step.Energy / energyAfter) - 1, bound, RoundOff);
        }
    }
}
