namespace ElectricalFlow.Optimized.Coupling;

/// <summary>
/// Lemma 3.6's fixing step, repeated until the coupling is measured to hold. The terminals stay where they are, and
/// each edge takes as much of its change as it safely can; what that leaves unbalanced, the next step routes.
/// </summary>
internal sealed class Fixing(CoupledState state, Circuit circuit, SolveContext context)
{
    /// <summary>‖γ‖₂ ≤ 1/100, with a margin for the round-off in measuring it.</summary>
    private const double WellCoupled = 0.0099;

    /// <summary>The squared harm that conserving is meant to do to ‖γ‖₂, and the most that it may.</summary>
    private const double MeantHarm = 1e-5;
    private const double MostHarm = 0.01;

    private readonly Thresholds thresholds = context.Thresholds;

    /// <summary>
    /// The squared error of a round's last solve. It follows how much the forest made of the one before.
    /// </summary>
    private double lastError = 1e-7;

    /// <summary>‖γ‖₂, as it was last measured.</summary>
    public double Violation { get; private set; }

    /// <summary>
    /// Returns whether the flow is conserved and well-coupled after at most so many steps. The caller says whether its
    /// own last solve was tight.
    /// </summary>
    public bool Run(int mostSteps, bool isTight)
    {
        var loose = double.PositiveInfinity;
        for (var step = 0; ; step++)
        {
            Violation = circuit.FindCorrections(bySecants: true);
            if (isTight && Violation <= WellCoupled && Conserve())
            {
                return true;
            }

            if (step == mostSteps || !double.IsFinite(Violation))
            {
                return false;
            }

            isTight = Violation <= thresholds.LastFix;

            // A few wide edges can make the violation leap. A looser solve would then let all others drift off too.
            loose = Math.Min(loose, Math.Pow(thresholds.FixingError * Violation, 2));
            circuit.Cancel(isTight ? lastError : loose);
            state.Send(circuit.Currents, 1, thresholds.UsedShare);
        }
    }

    private bool Conserve()
    {
        var harm = Conservation.Restore(state, MostHarm, context);
        lastError = Math.Min(MeantHarm, lastError * Math.Clamp(MeantHarm / harm, 1e-3, 3));
        return harm <= MostHarm && (Violation = circuit.FindCorrections(bySecants: true)) <= WellCoupled;
    }
}
