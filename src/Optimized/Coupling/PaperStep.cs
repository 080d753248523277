namespace ElectricalFlow.Optimized.Coupling;

/// <summary>Section 3.2's progress step as it is printed, which is the safeguard of every round.</summary>
internal static class PaperStep
{
    /// <summary>
    /// The step's congestion is at most 1/33, so no edge comes near this share of its residual capacity.
    /// </summary>
    private const double Unclipped = 1;

    /// <summary>
    /// Takes the value (1−α)F that is still to route. It costs three solves, each with this squared error in ‖γ‖₂.
    /// </summary>
    public static void Take(CoupledState state, Circuit circuit, double lack, double error)
    {
        // Lemma 3.7: δ = 1/(33‖ρ‖₄). As a multiple of the direction, this does not depend on F.
        var conductance = circuit.FindDirection(DirectionError(state, error));
        var edges = state.Layout.EdgeCount;
        var fourths = edges * state.Preconditioning.FourthPowers(state.Preconditioning.Conductance);
        for (var edge = 0; edge < edges; edge++)
        {
            fourths += state.Edges[edge].FourthPowers(circuit.Currents[edge]);
        }

        // On a wide edge, round-off in the potentials moves much flow. What it adds to the value is cancelled below.
        var multiple = Math.Min(1 / (33 * Math.Sqrt(Math.Sqrt(fourths))), lack / conductance);
        var surplus = Augment(state, circuit, multiple) - (multiple * conductance);

        // Equation (31): correct each arc by itself.
        circuit.FindCorrections(bySecants: false);
        var direct = state.Preconditioning;
        surplus += state.SendDirectly(direct.Conductance * (state.TerminalStretch - direct.Slope));
        surplus += state.Send(circuit.Currents, 1, Unclipped);

        // Equation (35): cancel the demands that this made, first at the inner nodes and then at the terminals. Both
        // flows are under the resistances (34) of the corrected state.
        conductance = circuit.FindDirection(DirectionError(state, error));
        circuit.FindImbalance();
        circuit.Cancel(error);
        surplus += state.Send(circuit.Currents, 1, Unclipped);

        // A solve may leave many units beside a wide edge. Each node would send its potential's share back to the
        // source.
        for (var node = 0; node < state.Layout.Size; node++)
        {
            surplus -= state.Imbalance[node] * circuit.Direction[node];
        }

        circuit.InduceDirection();
        Augment(state, circuit, -surplus / conductance);
    }

    /// <summary>Equations (14) and (15). Returns the gain in value.</summary>
    private static double Augment(CoupledState state, Circuit circuit, double multiple)
    {
        state.Shift(circuit.Direction, multiple);
        return state.Send(circuit.Currents, multiple, Unclipped)
            + state.SendDirectly(multiple * state.Preconditioning.Conductance);
    }

    /// <summary>No step is longer than the multiple of the direction that would fill a preconditioning arc.</summary>
    private static double DirectionError(CoupledState state, double error) =>
        error * Math.Pow(state.Preconditioning.Conductance / state.Preconditioning.Forward, 2);
}
