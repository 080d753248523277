namespace ElectricalFlow.Optimized.Incremental;

/// <summary>
/// Capacities that are not all 64-bit integers. The incremental search works on their counts of one fine unit, and
/// <see cref="RoundedCut"/> makes its cut exact.
/// </summary>
internal sealed class ExactCapacities(ArcTable arcs)
{
    private readonly long ceiling = new HybridSolver().PhaseLimit(arcs.Count);
    private NumberUnit unit;

    public ArcTable Arcs => arcs;

    /// <summary>Whether the capacities have changed so much in size that another unit would serve far better.</summary>
    public bool NeedsRounding => Math.Abs(BestUnit().Log2 - unit.Log2) > 8;

    public Network Round(int source, int sink) => arcs.Round(source, sink, unit = BestUnit(), ceiling);

    /// <summary>Returns the counts.</summary>
    public (long Forward, long Reverse) Set(int arc, ExactNumber capacity, ExactNumber? reverseCapacity)
    {
        arcs.Capacities[arc] = capacity;
        arcs.ReverseCapacities[arc] = reverseCapacity ?? arcs.ReverseCapacities[arc];
        return (capacity.CountAtMost(unit, ceiling), arcs.ReverseCapacities[arc].CountAtMost(unit, ceiling));
    }

    /// <summary>From the certified cut of the counts.</summary>
    public bool[] FindSide(StandingCertificate certificate, EngineCalls engine)
    {
        var side = new bool[certificate.NodeCount];
        certificate.Side.CopyTo(side, 0);
        var rounded = certificate.Network;
        if (
            CapacityScaling.HoldsLowered(rounded, side, ceiling)
            && new WideFlow(arcs, rounded.Source, rounded.Sink, default, engine.CancellationToken).InfinitePath()
                is not null
        )
        {
            throw new InvalidOperationException(
                "No cut is finite: a path of infinite arcs leads from the source to the sink."
            );
        }

        return RoundedCut.Refine(arcs, rounded, ceiling, certificate.Flows, side, engine);
    }

    private NumberUnit BestUnit() =>
        NumberUnit.PowerOfTwo((int)Math.Ceiling(CapacityScaling.GuessBits(arcs.SampleBits()) - Math.Log2(ceiling)));
}
