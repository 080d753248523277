namespace ElectricalFlow.Reference;

/// <summary>
/// The choices that the main loop leaves open, as Section 3 makes them: when to stop, and how far to step. It never
/// boosts. Section 4's rules override these.
/// </summary>
internal class BasicRules(RunParameters parameters)
{
    protected RunParameters Parameters => parameters;

    /// <summary>Section 3.3 stops with less than one unit left, which rounding supplies.</summary>
    public virtual bool IsCloseEnough(double unitsLeft) => unitsLeft < 1;

    /// <summary>The gate, which Section 3 leaves open.</summary>
    public virtual bool MayProgress<T>(Direction<T> direction)
        where T : struct, IReal<T> => true;

    /// <summary>The step size δ = 1/(33‖ρ‖₄) of Lemma 3.7: the longest after which fixing is known to work.</summary>
    public virtual double StepSize(Norms congestion, double remaining) =>
        1 / (parameters.StepConstant * congestion.Four);

    /// <summary>The arcs to boost when the gate is closed.</summary>
    public virtual int[] ArcsToBoost<T>(Direction<T> direction)
        where T : struct, IReal<T> => [];
}
