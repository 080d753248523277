namespace ElectricalFlow.Reference.Checks;

/// <summary>The definition of a well-coupled solution, after equation (11).</summary>
internal sealed class CouplingCheck(CheckLedger ledger)
    : Check(
        ledger,
        "coupling",
        "The flow and the embedding are well-coupled, ‖γ‖₂ ≤ 1/100: at the start, "
            + "after each fixing step and after each boost."
    )
{
    public const double Bound = 1.0 / 100;

    public void Evaluate(StateReading state)
    {
        if (Applies(state.IsFeasible))
        {
            CoupledWithin("‖γ‖₂", state, Bound);
        }
    }
}
