namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>Watches the steps along one path, and says when the next must only centre, and when to give up.</summary>
internal sealed class StepWatch(double firstGap, bool longSteps, Thresholds thresholds)
{
    private const int ShortStepPatience = 200;

    /// <summary>A gap this small with no flow to show for it means that the imbalance is stuck.</summary>
    private const double LeastGap = 1e-6;

    private double lastGap = firstGap;
    private double halvedFrom = firstGap;
    private int sinceHalved;

    public bool MustCentre { get; private set; }

    public bool GivesUp => sinceHalved >= (longSteps ? thresholds.Patience : ShortStepPatience) || lastGap <= LeastGap;

    public void Stepped(StepLengths lengths, double gap)
    {
        MustCentre = !MustCentre && Math.Min(lengths.Flow, lengths.Potentials) < thresholds.BlockedLength;
        (halvedFrom, sinceHalved) = gap < halvedFrom / 2 ? (gap, 0) : (halvedFrom, sinceHalved + 1);
        lastGap = gap;
    }
}
