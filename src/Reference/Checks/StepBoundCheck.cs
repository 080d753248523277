namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Equation (19): δ̂ is 1/(33√(200m)) by equation (20), and m^(η−1/2) behind the ℓ₃ gate (21). The count is checked
/// whatever became of those hypotheses, and ends the run, so that no variant can loop.
/// </summary>
internal sealed class StepBoundCheck(CheckLedger ledger)
    : Check(ledger, "step-bound", "Each step has δ ≥ (1−α)δ̂, so a target takes at most 1 + ln(F)/δ̂ steps.")
{
    public void Evaluate(RunParameters parameters, StateReading before, bool gateOpen, double delta, long steps)
    {
        var gated = parameters.HasPapersGate;
        var least = gated
            ? parameters.GateConstant / parameters.StepConstant / parameters.Budget
            : 1 / (parameters.StepConstant * Math.Sqrt(RunParameters.EnergyConstant * before.Graph.Size));
        var most = 1 + (Math.Log(before.Graph.Target) / least);
        if (Applies((gated ? gateOpen : before.IsPreconditioned) || steps > most))
        {
            // The last step is cut short at 1−α, which is less than the bound only where δ̂ passes 1.
            var bound = before.Remaining * Math.Min(least, 1);
            AtLeast("the step δ", delta, bound, bound * RoundOff);
            RequireToGoOn(steps <= most, "the number of steps", steps, most);
        }
    }
}
