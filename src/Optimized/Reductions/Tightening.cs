using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// Lowers capacities that no flow without cycles can use: an arc carries no more than its tail can take in, nor than
/// its head can pass on. Near-infinite arcs then stop setting the scale. More than twice the usable is left, so such an
/// arc is in no minimum cut, and the minimum cuts stay the same.
/// </summary>
internal sealed class Tightening
{
    private readonly Network network;
    private readonly bool sparesTerminalArcs;
    private readonly Thresholds thresholds;

    /// <summary>The capacity into each node, and out of it.</summary>
    private readonly Buffer<long> into;
    private readonly Buffer<long> outOf;

    /// <summary>Each arc that is lowered, or the complement of one whose reverse capacity is.</summary>
    private readonly Buffer<Change> changes;

    private readonly long bound;
    private int changeCount;

    /// <summary>The sum of all capacities as they stand, and what the changes take off.</summary>
    private long left;
    private long takenOff;

    private Tightening(Network network, bool sparesTerminalArcs, Arena arena, SolveContext context)
    {
        (this.network, this.sparesTerminalArcs, thresholds) = (network, sparesTerminalArcs, context.Thresholds);
        (into, outOf) = (arena.Allocate<long>(network.NodeCount), arena.Allocate<long>(network.NodeCount));
        changes = arena.Allocate<Change>(network.Capacities.Length + network.ReverseCapacities.Length);
        context.Workers.Run(half =>
        {
            if (half == 0)
            {
                left = AddUp(into, network.Heads, network.Tails);
            }
            else
            {
                AddUp(outOf, network.Tails, network.Heads);
            }
        });
        bound = Math.Min(outOf[network.Source], into[network.Sink]);
        into[network.Source] = outOf[network.Sink] = 1L << 62;
    }

    /// <summary>
    /// Returns the tightened network, and the capacity around the source or the sink, whichever is less. A caller that
    /// will contract an arc at a terminal if it is wider than all beyond it can have those spared. All capacities
    /// together must fit in 62 bits, which bounds the unchecked sums.
    /// </summary>
    public static (Network Network, long Bound) Of(Network network, bool sparesTerminalArcs, SolveContext context)
    {
        using var arena = context.Storage.Open();
        var tightening = new Tightening(network, sparesTerminalArcs, arena, context);
        return (tightening.Run(), tightening.bound);
    }

    /// <summary>
    /// Adds each capacity to one end of its arc and each reverse one to the other. Returns their sum.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private long AddUp(Buffer<long> totals, ReadOnlySpan<int> ends, ReadOnlySpan<int> otherEnds)
    {
        totals.AsSpan().Clear();
        var capacities = network.Capacities;
        var reverse = network.ReverseCapacities;
        var sum = 0L;
        unchecked
        {
            for (var arc = 0; arc < capacities.Length; arc++)
            {
                totals.At(ends[arc]) += capacities[arc];
                sum += capacities[arc];
            }

            for (var arc = 0; arc < reverse.Length; arc++)
            {
                totals.At(otherEnds[arc]) += reverse[arc];
                sum += reverse[arc];
            }
        }

        return sum;
    }

    [MethodImpl(Compile.Hot)]
    private Network Run()
    {
        var tails = network.Tails;
        var heads = network.Heads;
        var capacities = network.Capacities;
        var reverse = network.ReverseCapacities;
        for (var arc = 0; arc < capacities.Length; arc++)
        {
            Lower(arc, tails[arc], heads[arc], capacities[arc]);
            if (!reverse.IsEmpty)
            {
                Lower(~arc, heads[arc], tails[arc], reverse[arc]);
            }
        }

        if (changeCount == 0 || takenOff < left / thresholds.TighteningParts)
        {
            return network;
        }

        var (forward, backward) = (capacities.ToArray(), reverse.IsEmpty ? null : reverse.ToArray());
        foreach (var (arc, capacity) in changes.AsSpan(..changeCount))
        {
            (arc >= 0 ? ref forward[arc] : ref backward![~arc]) = capacity;
        }

        return network.WithCapacities(forward, backward);
    }

    [MethodImpl(Compile.Inline)]
    private void Lower(int arc, int tail, int head, long capacity)
    {
        var usable = Kernels.Min(bound, Kernels.Min(into.At(tail), outOf.At(head)));
        if (capacity >> thresholds.TooWideBits <= usable)
        {
            return;
        }

        var lowered = (2 * usable) + 1;
        outOf[tail] -= capacity - lowered;
        into[head] -= capacity - lowered;
        left -= capacity - lowered;
        var isWiderThanAllBeyond =
            (tail == network.Source && usable == outOf[head]) || (head == network.Sink && usable == into[tail]);
        if (!(sparesTerminalArcs && isWiderThanAllBeyond))
        {
            takenOff += capacity - lowered;
            changes[changeCount++] = new Change(arc, lowered);
        }
    }

    private readonly record struct Change(int Arc, long Capacity);
}
