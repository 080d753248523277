namespace ElectricalFlow.Reference;

/// <summary>
/// The two changes of Section 4.1. The run stops early, and it steps only while the congestion is low enough for a long
/// step. Otherwise it boosts the most congested arcs.
/// </summary>
internal class ImprovedRules(RunParameters parameters) : BasicRules(parameters)
{
    /// <summary>Early termination, equation (22): so few units are left that augmenting paths can route them.</summary>
    public override bool IsCloseEnough(double unitsLeft) => unitsLeft <= Parameters.Budget;

    /// <summary>The ℓ₃ gate, equation (24).</summary>
    public override bool MayProgress<T>(Direction<T> direction) =>
        direction.Norms.Three <= Parameters.Budget / (Parameters.GateConstant * direction.Remaining);

    /// <summary>The step size δ = 1/(33‖ρ‖₃), as the proof of Lemma 4.4 has it.</summary>
    public override double StepSize(Norms congestion, double remaining) =>
        1 / (Parameters.StepConstant * congestion.Three);

    /// <summary>The set S*: the most congested of the high-energy arcs (23), up to k* = m^(4η) of them.</summary>
    public override int[] ArcsToBoost<T>(Direction<T> direction) =>
        MostCongested(direction.Congestion, Parameters.HighEnergy(direction.Remaining));

    /// <summary>The paper leaves ties open. Here they go to the earlier arc.</summary>
    protected int[] MostCongested(double[] congestion, double threshold) =>
        [
            .. Enumerable
                .Range(0, congestion.Length)
                .Where(arc => Math.Abs(congestion[arc]) >= threshold)
                .OrderByDescending(arc => Math.Abs(congestion[arc]))
                .Take((int)Math.Min(Parameters.BoostSize, congestion.Length)),
        ];
}

/// <summary>Section 4.1 with the step size that is printed after equation (24), which breaks Lemma 3.7.</summary>
internal sealed class AsPrintedRules(RunParameters parameters) : ImprovedRules(parameters)
{
    public override double StepSize(Norms congestion, double remaining) =>
        1 / (Parameters.StepConstant * remaining * congestion.Three);
}
