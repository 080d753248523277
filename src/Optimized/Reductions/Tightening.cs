using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// Lowers capacities that no flow without cycles can use: an arc carries no more than its tail can take in, nor than
/// its head can pass on. Near-infinite arcs then stop setting the scale. More than twice the usable is left, so such an
/// arc is in no minimum cut, and the minimum cuts stay the same.
/// </summary>
internal sealed class Tightening
{
    /// <summary>Only an arc that is this many times too wide is lowered.</summary>
    private const int Worthwhile = 8;

    /// <summary>Taking off less than one part in this many changes no scale, and does not repay a copy.</summary>
    private const int LeastShare = 32;

    private readonly Network network;
    private readonly bool fixesNodes;

    /// <summary>The capacity into each node, and out of it.</summary>
    private readonly long[] into;
    private readonly long[] outOf;

    private readonly long bound;
    private long[]? forward;
    private long[]? backward;

    /// <summary>The sum of all capacities as they stand, and what the copies have lost.</summary>
    private long left;
    private long takenOff;

    private Tightening(Network network, bool fixesNodes, WorkerPair workers)
    {
        (this.network, this.fixesNodes) = (network, fixesNodes);
        var (totals, sums) = (new long[2][], new long[2]);
        workers.Run(half =>
        {
            totals[half] = FreshArrays.Zeroed<long>(network.NodeCount);
            sums[half] =
                AddUp(totals[half], half == 0 ? network.Heads : network.Tails, network.Capacities)
                + AddUp(totals[half], half == 0 ? network.Tails : network.Heads, network.ReverseCapacities);
        });
        (into, outOf, left) = (totals[0], totals[1], sums[0]);
        bound = Math.Min(outOf[network.Source], into[network.Sink]);
        into[network.Source] = outOf[network.Sink] = 1L << 62;
    }

    /// <summary>
    /// Returns the tightened network, and the capacity around the source or the sink, whichever is less. All capacities
    /// together must fit in 62 bits, which bounds the unchecked sums.
    /// </summary>
    public static (Network Network, long Bound) Of(Network network, bool fixesNodes, WorkerPair workers)
    {
        var tightening = new Tightening(network, fixesNodes, workers);
        return (tightening.Run(), tightening.bound);
    }

    private static long[] Copy(ReadOnlySpan<long> capacities)
    {
        var copy = FreshArrays.Allocate<long>(capacities.Length);
        capacities.CopyTo(copy);
        return copy;
    }

    /// <summary>Adds each capacity to one end of its arc, and returns their sum.</summary>
    [MethodImpl(Compile.Hot)]
    private static long AddUp(long[] totals, ReadOnlySpan<int> ends, ReadOnlySpan<long> capacities)
    {
        var sum = 0L;
        unchecked
        {
            for (var arc = 0; arc < capacities.Length; arc++)
            {
                totals.At(ends[arc]) += capacities[arc];
                sum += capacities[arc];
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
            if (Lower(tails[arc], heads[arc], capacities[arc]) is > 0 and var lowered)
            {
                (forward ??= Copy(capacities))[arc] = lowered;
            }

            if (!reverse.IsEmpty && (lowered = Lower(heads[arc], tails[arc], reverse[arc])) > 0)
            {
                (backward ??= Copy(reverse))[arc] = lowered;
            }
        }

        FreshArrays.Release(into, outOf);
        if (takenOff < left / LeastShare)
        {
            FreshArrays.Release(forward ?? [], backward ?? []);
            return network;
        }

        return network.WithSomeCapacities(forward, backward);
    }

    /// <summary>The new capacity, or 0 to keep the old one.</summary>
    [MethodImpl(Compile.Inline)]
    private long Lower(int tail, int head, long capacity)
    {
        var usable = Kernels.Min(bound, Kernels.Min(into.At(tail), outOf.At(head)));
        if (capacity / Worthwhile <= usable)
        {
            return 0;
        }

        var lowered = (2 * usable) + 1;
        outOf[tail] -= capacity - lowered;
        into[head] -= capacity - lowered;
        left -= capacity - lowered;

        // Where a terminal's arc is wider than all beyond it, fixing takes that node out, and needs no copy.
        var isDecisive =
            (tail == network.Source && usable == outOf[head]) || (head == network.Sink && usable == into[tail]);
        if (fixesNodes && isDecisive)
        {
            return 0;
        }

        takenOff += capacity - lowered;
        return lowered;
    }
}
