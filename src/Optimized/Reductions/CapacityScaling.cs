using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// Brings any 64-bit capacities within an engine's range. No arc needs more than a bound on the flow still missing, so
/// capacities are cut down to that. If they are still too large, a phase solves the residual network in coarse units;
/// its cut then has less than one unit left on each arc, which is the next, far smaller bound.
/// </summary>
internal static class CapacityScaling
{
    /// <summary>
    /// The largest capacity at which all of a network's capacities together, both ways, stay below 2⁶².
    /// </summary>
    public static long SummableCapacity(Network network) => (1L << 61) / Math.Max(1, network.ArcCount);

    /// <summary>
    /// Solves the network by calls of an exact solver on networks with no capacity above the limit. The solver is told
    /// whether its phase is the only one, whose answer is then passed on. Otherwise the flows of the phases add up, and
    /// of their statistics the finish units, in the units of this network, and the count of phases.
    /// </summary>
    public static EngineAnswer Solve(Network network, long limit, Func<Network, bool, EngineAnswer> solvePhase)
    {
        if (!AnyAbove(network.Capacities, limit) && !AnyAbove(network.ReverseCapacities, limit))
        {
            return AsOnePhase(solvePhase(network, true));
        }

        var (bound, widest) = MeasureTerminals(network);
        if (bound < limit)
        {
            // One more than the bound, so that an arc that was cut down is in no minimum cut.
            var ceiling = (long)bound + 1;
            var reverse = network.ReverseCapacities.IsEmpty ? null : CutDown(network.ReverseCapacities, ceiling);
            return AsOnePhase(solvePhase(network.WithCapacities(CutDown(network.Capacities, ceiling), reverse), true));
        }

        // Huge arcs behind small terminal arcs mostly stand for infinity, and cutting them down further changes
        // nothing.
        return SolveInPhases(network, limit, bound, triesLimit: widest <= limit, phase => solvePhase(phase, false));
    }

    private static EngineAnswer AsOnePhase(EngineAnswer answer) =>
        answer with
        {
            Statistics = answer.Statistics with { ScalingPhases = Math.Max(1, answer.Statistics.ScalingPhases) },
        };

    private static EngineAnswer SolveInPhases(
        Network network,
        long limit,
        Int128 missing,
        bool triesLimit,
        Func<Network, EngineAnswer> solvePhase
    )
    {
        var flows = new long[network.ArcCount];
        var (finishUnits, phases) = (Int128.Zero, 0);
        for (Int128 value = 0; ; triesLimit = false)
        {
            // One more than is missing, so that an arc that was cut down is in no minimum cut.
            var ceiling = (ulong)Int128.Min(missing + 1, triesLimit ? limit : ulong.MaxValue);
            var shift = 0;
            while (ceiling >> shift > (ulong)limit)
            {
                shift++;
            }

            var phase = solvePhase(Residual(network, flows, ceiling, shift));
            for (var arc = 0; arc < flows.Length; arc++)
            {
                // The change may pass 63 bits; the sum does not, so wrapping is exact.
                flows[arc] = unchecked(flows[arc] + (phase.Flows[arc] << shift));
            }

            value += phase.Value << shift;
            finishUnits += phase.Statistics.FinishUnits << shift;
            phases += Math.Max(1, phase.Statistics.ScalingPhases);
            var cutResidual = Certificate.CutCapacity(network, phase.SourceSide)!.Value - value;
            if (shift == 0 && (cutResidual == 0 || !triesLimit))
            {
                return new EngineAnswer(
                    value,
                    flows,
                    phase.SourceSide,
                    new SolveStatistics { FinishUnits = finishUnits, ScalingPhases = phases }
                );
            }

            // Either the phase's cut holds an arc that was cut down, and it routed nearly all that was missing, or it
            // holds none.
            missing = Int128.Min(missing - (phase.Value << shift), cutResidual);
        }
    }

    /// <summary>The library's search for this would run unoptimized, the one time that it is called.</summary>
    [MethodImpl(Compile.Hot)]
    private static bool AnyAbove(ReadOnlySpan<long> capacities, long limit)
    {
        long signs = 0;
        foreach (var capacity in capacities)
        {
            signs |= limit - capacity;
        }

        return signs < 0;
    }

    /// <summary>
    /// The capacity out of the source or into the sink, whichever is less, and the widest arc at either.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static (Int128 Bound, long Widest) MeasureTerminals(Network network)
    {
        var (source, sink, leaving, entering, widest) = (network.Source, network.Sink, Int128.Zero, Int128.Zero, 0L);
        for (var index = 0; index < network.ArcCount; index++)
        {
            var arc = network.GetArc(index);
            if (arc.Tail != source && arc.Tail != sink && arc.Head != source && arc.Head != sink)
            {
                continue;
            }

            widest = Math.Max(widest, Math.Max(arc.Capacity, arc.ReverseCapacity));
            var usable = new TerminalArc(network, index);
            leaving += usable.Offer;
            entering += usable.Sign <= 0 ? usable.Capacity : 0;
        }

        return (Int128.Min(leaving, entering), widest);
    }

    [MethodImpl(Compile.Hot)]
    private static long[] CutDown(ReadOnlySpan<long> capacities, long ceiling)
    {
        var lowered = GC.AllocateUninitializedArray<long>(capacities.Length);
        for (var arc = 0; arc < lowered.Length; arc++)
        {
            lowered[arc] = Kernels.Min(capacities[arc], ceiling);
        }

        return lowered;
    }

    private static Network Residual(Network network, long[] flows, ulong ceiling, int shift)
    {
        var forward = new long[network.ArcCount];
        var backward = new long[network.ArcCount];
        for (var arc = 0; arc < flows.Length; arc++)
        {
            // A residual capacity is below 2⁶⁴, so the wrapped difference is exact as an unsigned number.
            forward[arc] = (long)(Math.Min(ceiling, unchecked((ulong)(network.Capacities[arc] - flows[arc]))) >> shift);
            backward[arc] = (long)(
                Math.Min(ceiling, unchecked((ulong)(network.ReverseCapacity(arc) + flows[arc]))) >> shift
            );
        }

        return network.WithCapacities(forward, backward);
    }
}
