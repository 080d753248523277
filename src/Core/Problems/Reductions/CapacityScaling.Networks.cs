using System.Runtime.CompilerServices;

namespace ElectricalFlow;

// An engine's way in. Most networks need no rounding, and pay only for a pass or two that is optimized from its first
// call.
internal sealed partial class CapacityScaling
{
    /// <summary>
    /// Solves the network by calls of an exact solver on networks with no capacity above the limit, which must be at
    /// least 4m. The solver is told whether its phase is the only one, whose answer is then passed on. Otherwise the
    /// statistics are the count of phases and the finish units, in the units of this network.
    /// </summary>
    public static EngineAnswer Solve(
        Network network,
        long limit,
        Func<Network, bool, EngineAnswer> solvePhase,
        CancellationToken cancellationToken = default
    )
    {
        if (!AnyAbove(network.Capacities, limit) && !AnyAbove(network.ReverseCapacities, limit))
        {
            return Counted(solvePhase(network, true));
        }

        // An arc that is lowered to above the bound is in no minimum cut. Huge arcs behind small terminal arcs mostly
        // stand for infinity, so even the limit is worth a try.
        var (bound, widest) = MeasureTerminals(network);
        var (value, finishUnits, phases) = (Int128.Zero, Int128.Zero, 0);
        if (bound < limit || widest <= limit)
        {
            var ceiling = (long)Int128.Min(bound + 1, limit);
            var reverse = network.ReverseCapacities.IsEmpty ? null : Lower(network.ReverseCapacities, ceiling);
            var lowered = network.WithCapacities(Lower(network.Capacities, ceiling), reverse);
            var tried = Counted(solvePhase(lowered, bound < limit));
            if (bound < limit || Certificate.CutCapacity(network, tried.SourceSide) == tried.Value)
            {
                return tried;
            }

            phases = tried.Statistics.ScalingPhases;
        }

        var ends = ArcTable.OfEnds(network.NodeCount, network.ArcCount, network.Ends);
        var residuals = new IntegerResiduals(network);
        var whole = new UndecidedPart(residuals, ends, network.Source, network.Sink);
        var side = new CapacityScaling(limit, SolveAndCount).Maximize(whole, null, cancellationToken);
        return new(value, residuals.Flows, side, new() { FinishUnits = finishUnits, ScalingPhases = phases });

        EngineAnswer SolveAndCount(Network phase, NumberUnit unit)
        {
            var answer = Counted(solvePhase(phase, false));
            value += answer.Value << unit.Twos;
            finishUnits += answer.Statistics.FinishUnits << unit.Twos;
            phases += answer.Statistics.ScalingPhases;
            return answer;
        }
    }

    /// <summary>A solver's answer is one phase, unless the solver scales too.</summary>
    private static EngineAnswer Counted(EngineAnswer answer) =>
        answer with
        {
            Statistics = answer.Statistics with { ScalingPhases = Math.Max(1, answer.Statistics.ScalingPhases) },
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AnyAbove(ReadOnlySpan<long> capacities, long limit)
    {
        long signs = 0;
        foreach (var capacity in capacities)
        {
            signs |= limit - capacity;
        }

        return signs < 0;
    }

    /// <summary>The capacity out of the source or into the sink, whichever is less, and the widest such arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Int128 Bound, long Widest) MeasureTerminals(Network network)
    {
        var (source, sink, leaving, entering, widest) = (network.Source, network.Sink, Int128.Zero, Int128.Zero, 0L);
        for (var index = 0; index < network.ArcCount; index++)
        {
            var (tail, head, capacity, reverse) = network.GetArc(index);
            if (tail != head && (tail == source || head == source || tail == sink || head == sink))
            {
                var leaves = (tail == source ? capacity : 0) + (head == source ? reverse : 0);
                var enters = (head == sink ? capacity : 0) + (tail == sink ? reverse : 0);
                (leaving, entering) = (leaving + leaves, entering + enters);
                widest = Math.Max(widest, Math.Max(leaves, enters));
            }
        }

        return (Int128.Min(leaving, entering), widest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] Lower(ReadOnlySpan<long> capacities, long ceiling)
    {
        var lowered = GC.AllocateUninitializedArray<long>(capacities.Length);
        for (var arc = 0; arc < lowered.Length; arc++)
        {
            lowered[arc] = Math.Min(capacities[arc], ceiling);
        }

        return lowered;
    }
}
