using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// Lowers capacities that no flow without cycles can use: an arc carries no more than its tail can take in, nor than
/// its head can pass on. Near-infinite arcs then stop setting the scale. More than twice the usable is left, so such an
/// arc is in no minimum cut, and the minimum cuts stay the same.
/// </summary>
internal sealed class Tightening
{
    /// <summary>Only an arc that is this many times too wide repays a copy of the capacities.</summary>
    private const int Worthwhile = 8;

    private readonly (long In, long Out)[] totals;
    private readonly int source;
    private readonly int sink;
    private readonly bool fixesNodes;
    private readonly long bound;
    private readonly long[]? forward;
    private readonly long[]? backward;

    [MethodImpl(Compile.Hot)]
    private Tightening(Network network, bool fixesNodes, WorkerPair workers)
    {
        totals = FreshArrays.Zeroed<(long, long)>(network.NodeCount, workers);
        (source, sink, this.fixesNodes) = (network.Source, network.Sink, fixesNodes);
        var tails = network.Tails;
        var heads = network.Heads;
        var capacities = network.Capacities;
        for (var arc = 0; arc < capacities.Length; arc++)
        {
            totals[tails[arc]].Out += capacities[arc];
            totals[heads[arc]].In += capacities[arc];
            if (network.ReverseCapacity(arc) is > 0 and var reverse)
            {
                totals[heads[arc]].Out += reverse;
                totals[tails[arc]].In += reverse;
            }
        }

        bound = Math.Min(totals[source].Out, totals[sink].In);
        totals[source].In = totals[sink].Out = 1L << 62;
        for (var arc = 0; arc < capacities.Length; arc++)
        {
            if (Lower(tails[arc], heads[arc], capacities[arc]) is > 0 and var lowered)
            {
                (forward ??= Copy(capacities))[arc] = lowered;
            }

            if (
                network.ReverseCapacity(arc) is > 0 and var reverse
                && (lowered = Lower(heads[arc], tails[arc], reverse)) > 0
            )
            {
                (backward ??= Copy(network.ReverseCapacities))[arc] = lowered;
            }
        }

        FreshArrays.Release(totals);
    }

    /// <summary>
    /// Returns the tightened network, and the capacity around the source or the sink, whichever is less. All capacities
    /// together must fit in 62 bits.
    /// </summary>
    public static (Network Network, long Bound) Of(Network network, bool fixesNodes, WorkerPair workers)
    {
        var tightening = new Tightening(network, fixesNodes, workers);
        return (network.WithSomeCapacities(tightening.forward, tightening.backward), tightening.bound);
    }

    private static long[] Copy(ReadOnlySpan<long> capacities)
    {
        var copy = FreshArrays.Allocate<long>(capacities.Length);
        capacities.CopyTo(copy);
        return copy;
    }

    /// <summary>The new capacity, or 0 to keep the old one.</summary>
    [MethodImpl(Compile.Inline)]
    private long Lower(int tail, int head, long capacity)
    {
        var usable = Kernels.Min(bound, Kernels.Min(totals[tail].In, totals[head].Out));
        if (capacity / Worthwhile <= usable)
        {
            return 0;
        }

        var lowered = (2 * usable) + 1;
        totals[tail].Out -= capacity - lowered;
        totals[head].In -= capacity - lowered;

        // Where a terminal's arc is wider than all beyond it, fixing takes that node out, and needs no copy.
        var isDecisive = (tail == source && usable == totals[head].Out) || (head == sink && usable == totals[tail].In);
        return fixesNodes && isDecisive ? 0 : lowered;
    }
}
