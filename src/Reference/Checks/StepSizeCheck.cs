namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Lemma 3.7. Every variant claims to meet its condition on δ, so a longer step is a violation and no mere exception.
/// </summary>
internal sealed class StepSizeCheck(CheckLedger ledger)
    : Check(ledger, "lemma-3.7", "The step is at most 1/(33‖ρ‖₄), and leaves ‖γ̂‖₂ ≤ 1/50 before it is fixed.")
{
    public const double Bound = 1.0 / 50;
    public const string StepPart = "the step δ";

    public static double Longest(RunParameters parameters, FlowReading direction) =>
        1 / (parameters.StepConstant * direction.Norms.Four);

    public void Evaluate(
        RunParameters parameters,
        StateReading before,
        FlowReading direction,
        double delta,
        StateReading augmented
    )
    {
        if (Applies(before.IsWellCoupled))
        {
            var longest = Longest(parameters, direction);
            Require(delta <= longest * (1 + RoundOff), StepPart, delta, longest);
            CoupledWithin("‖γ̂‖₂", augmented, Bound);
        }
    }
}
