namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Equations (27) and (28), in the proof of Claim I. The paper states them for an S* that is not full, and so holds all
/// high-energy arcs. Beside a full one, the same proof shows them for all those arcs.
/// </summary>
internal sealed class BoostedCongestionCheck(CheckLedger ledger)
    : Check(
        ledger,
        "equation-27",
        "Behind a closed ℓ₃ gate, the high-energy arcs have Σ|ρₑ|³ ≥ (m^(1/2−η)/(66(1−α)))³, and the others at "
            + "most that."
    )
{
    public void Evaluate(
        RunParameters parameters,
        BoostPlan plan,
        FlowReading direction,
        GateReading gate,
        double remaining
    )
    {
        // Equation (28) takes Lemma 3.9 with m as it was at the start.
        var energyBound = RunParameters.EnergyConstant * parameters.InitialSize / (remaining * remaining);
        if (!Applies(!gate.PapersIsOpen && direction.Norms.Two * direction.Norms.Two <= energyBound))
        {
            return;
        }

        var (graph, isFull) = (direction.Graph, plan.Size >= parameters.BoostSize);
        var (highEnergy, inside, outside) = (parameters.HighEnergy(remaining), 0.0, 0.0);
        for (var arc = 0; arc < graph.ArcCount; arc++)
        {
            var congestion = Math.Abs(direction.Congestion[arc]);
            var left = (isFull || !parameters.HasPapersGate) && congestion >= highEnergy ? 0 : plan.Left(arc, graph);
            inside += (graph.Weights[arc] - left) * Math.Pow(congestion, 3);
            outside += left * Math.Pow(congestion, 3);
        }

        var bound = Math.Pow(gate.PapersBound / 2, 3);
        AtLeast("Σ|ρₑ|³ over S*", inside, bound);
        AtMost("Σ|ρₑ|³ over the other arcs", outside, bound);
    }
}
