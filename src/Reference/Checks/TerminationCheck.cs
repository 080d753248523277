namespace ElectricalFlow.Reference.Checks;

/// <summary>Equation (22) and the end of Section 3.3: augmenting paths must not do the steps' work.</summary>
internal sealed class TerminationCheck(CheckLedger ledger)
    : Check(
        ledger,
        "equation-22",
        "The steps stop only with at most m^(1/2−η) units of the target left, or one unit in Section 3."
    )
{
    public void Evaluate(RunParameters parameters, StateReading last)
    {
        Applies();
        var (left, most) = (
            last.Remaining * last.Graph.Target,
            parameters.Variant == PaperVariant.Basic ? 1 : parameters.Budget
        );
        Require(left <= most * (1 + RoundOff), "the units left", left, most);
    }
}
