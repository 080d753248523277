namespace ElectricalFlow.Reference;

/// <summary>
/// Not in the paper: a gate of our own, which lets boosts be tested on graphs that are small enough to write out. It
/// boosts the most congested arc while that one stands out from the rest.
/// </summary>
internal sealed class CalibratedRules(RunParameters parameters) : ImprovedRules(parameters)
{
    public override bool MayProgress<T>(Direction<T> direction) => direction.Norms.Infinity <= Outlier(direction);

    public override int[] ArcsToBoost<T>(Direction<T> direction) =>
        MostCongested(direction.Congestion, Outlier(direction));

    /// <summary>Three times the root mean square of the congestion.</summary>
    private static double Outlier<T>(Direction<T> direction)
        where T : struct, IReal<T> => 3 * direction.Norms.Two / Math.Sqrt(direction.Start.Graph.Size);
}
