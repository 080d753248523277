namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Lemma 4.3, link by link. Its proof gives 1/ûₑ ≤ (φ(t) − φ(s))/|ρₑ|, and bounds that drop (25) by Lemma 3.9 and early
/// termination. With |ρₑ| ≥ ρ* and the exact count β − 1 ≤ 2 + 2U/ûₑ, the O(m^(4η)·U) is 2 + 440·C_ρ*·m^(4η)·U.
/// </summary>
internal sealed class PathLengthCheck(CheckLedger ledger)
    : Check(
        ledger,
        "lemma-4.3",
        "A boost adds 1 + ⌈2U/ûₑ⌉ arcs, which the drop in potential from s to t keeps within O(m^(4η)·U)."
    )
{
    public void Evaluate(RunParameters parameters, BoostedPath path, StateReading state, FlowReading direction)
    {
        var (arc, graph, added) = (path.Replaced, state.Graph, path.Length - 1);
        var (congestion, drop) = (Math.Abs(direction.Congestion[arc]), Math.Abs(direction.Drops[arc]));
        if (!Applies(congestion >= parameters.HighEnergy(state.Remaining)))
        {
            return;
        }

        // A violation names the arc as it is numbered after the boost.
        var first = path.Arcs[0];
        var count = 1 + Math.Ceiling(2 * graph.LargestCapacity / state.Residuals[arc]);
        Require(added == count, "the arcs added, against 1 + ⌈2U/ûₑ⌉", added, count, first);
        Require(
            drop <= direction.TerminalDrop * (1 + RoundOff),
            "the arc's drop in potential",
            drop,
            direction.TerminalDrop,
            first
        );
        AtMost(
            "the drop from s to t",
            direction.TerminalDrop,
            EnergyBoundCheck.Bound(state) * state.Remaining / parameters.Budget
        );
        AtMost(
            "the arcs added, against the drop",
            added,
            2 + (2 * graph.LargestCapacity * direction.TerminalDrop / congestion),
            arc: first
        );

        var constant = 2 * 1.1 * RunParameters.EnergyConstant * parameters.HighEnergyConstant;
        AtMost(
            "the arcs added",
            added,
            2 + (constant * Math.Pow(graph.InitialSize, 4 * parameters.Eta) * graph.LargestCapacity),
            arc: first
        );
    }
}
