namespace ElectricalFlow.Reference.Checks;

/// <summary>The rule of Section 4.1 that says which kind of step an iteration takes.</summary>
internal sealed class GateCheck(CheckLedger ledger)
    : Check(
        ledger,
        "gate",
        "A progress step is taken only behind an open gate, ‖ρ‖₃ ≤ m^(1/2−η)/(33(1−α)), and a boosting step only "
            + "behind a closed one. The calibrated variant is held to its own gate."
    )
{
    public void EvaluateProgress(GateReading gate)
    {
        if (Applies(gate.Exists))
        {
            AtMost("the congestion at a progress step", gate.Congestion, gate.Bound, gate.Bound * RoundOff);
        }
    }

    public void EvaluateBoost(GateReading gate)
    {
        Applies();
        AtLeast("the congestion at a boosting step", gate.Congestion, gate.Bound, gate.Congestion * RoundOff);
    }
}
