namespace ElectricalFlow.Reference.Checks;

/// <summary>The definition of S*, after equation (24). Ties may be broken in any way.</summary>
internal sealed class BoostChoiceCheck(CheckLedger ledger)
    : Check(
        ledger,
        "boost-choice",
        "A boosting step takes the most congested arcs with |ρₑ| ≥ ρ*: all of them, or k* = m^(4η) if there are more."
    )
{
    public void Evaluate(RunParameters parameters, BoostPlan plan, FlowReading direction, double highEnergy)
    {
        Applies();
        var (graph, slack) = (direction.Graph, 1 + RoundOff);
        double Congestion(int arc) => Math.Abs(direction.Congestion[arc]);
        Require(plan.Size <= parameters.BoostSize, "the size of S*", plan.Size, parameters.BoostSize);
        foreach (var arc in plan.Chosen.Keys)
        {
            AtLeast("a boosted arc's congestion", Congestion(arc), highEnergy, Congestion(arc) * RoundOff, arc);
        }

        // A full S* may leave out what is no more congested than its own arcs, and any other only what is below ρ*.
        var (part, bound) =
            plan.Size >= parameters.BoostSize
                ? (
                    "the congestion of an arc left out of a full S*",
                    plan.Chosen.Keys.Min(arc => (double?)Congestion(arc))
                )
                : ("the congestion of an arc left out of S*, against ρ*", highEnergy);
        var left = Enumerable.Range(0, graph.ArcCount).Where(arc => plan.Left(arc, graph) > 0).ToList();
        if (bound is { } most && left.Count > 0)
        {
            var arc = left.MaxBy(Congestion);
            Require(Congestion(arc) <= most * slack, part, Congestion(arc), most, arc);
        }
    }
}
