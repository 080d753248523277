using System.Runtime.CompilerServices;

namespace ElectricalFlow;

// What is asked of all capacities at once. A million of them take milliseconds, and as amounts a tenth of a second.
internal sealed partial class ArcTable
{
    private const int SampleSize = 1024;

    /// <summary>The log₂ of some finite, positive capacities from all over the table, in increasing order.</summary>
    public double[] SampleBits()
    {
        List<double> bits = [];
        for (var index = 0; index < Math.Min(Count, SampleSize); index++)
        {
            // The multiplier is a prime, so that the sample does not fall in step with a grid.
            var arc = Count <= SampleSize ? index : (int)(index * 2654435761L % Count);
            bits.AddRange(Capacities[arc].Log2Bound, ReverseCapacities[arc].Log2Bound);
        }

        bits.RemoveAll(double.IsInfinity);
        bits.Sort();
        return [.. bits];
    }

    /// <summary>Each capacity rounded down to a count of the unit, and to the ceiling.</summary>
    public Network Round(int source, int sink, NumberUnit unit, long ceiling)
    {
        var forward = Capacities.CountAtMost(Count, unit, ceiling);
        var reverse =
            ReverseCapacities == Capacities ? forward
            : ReverseCapacities.IsEmpty ? null
            : ReverseCapacities.CountAtMost(Count, unit, ceiling);
        return new(NodeCount, source, sink, new(Count, Tails, Heads, forward, reverse));
    }

    /// <summary>The capacity that leaves a side. Lower bounds are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ExactNumber CutCapacity(bool[] side)
    {
        List<int> leaving = [];
        List<int> entering = [];
        var (tails, heads) = (Tails, Heads);
        for (var arc = 0; arc < Count; arc++)
        {
            if (side[tails[arc]] != side[heads[arc]])
            {
                (side[tails[arc]] ? leaving : entering).Add(arc);
            }
        }

        return Capacities.Sum(leaving) + (ReverseCapacities.IsEmpty ? default : ReverseCapacities.Sum(entering));
    }
}
