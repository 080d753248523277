namespace ElectricalFlow.Optimized;

/// <summary>How much the electrical steps may leave to the finish, on a network of this many arcs.</summary>
internal readonly struct FinishAllowance(int arcs)
{
    /// <summary>
    /// The finish may add one part in this many of the flow. Without that rule, √m can be all of a small flow.
    /// </summary>
    public const int Parts = 20;

    /// <summary>√m. It bounds the value that is missing, and also the total imbalance that must be repaired.</summary>
    public long Units { get; } = (long)Math.Sqrt(Math.Max(1, arcs));

    /// <summary>How far a flow may fall short of a cut, or of a maximum, of this value.</summary>
    public long Shortfall(long value) => Math.Min(Units, value / Parts);

    /// <summary>
    /// Whether a fractional flow that lacks this much of such a cut is worth rounding. Rounding never loses value, so a
    /// fraction of a unit beyond the shortfall comes for free.
    /// </summary>
    public bool Covers(double lack, long value) => lack <= 0.9 * (Shortfall(value) + 1);

    /// <summary>For a progress bar. Each step divides what the flow lacks by about the same factor.</summary>
    public double ShareDone(double firstLack, double lack) =>
        Math.Log((firstLack + 1) / (lack + 1), 2 + (firstLack / Units));
}
