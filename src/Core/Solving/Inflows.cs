using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>
/// Each node's exact net inflow. A sum is kept in 64 bits, which is far quicker than in 128, and the rare times that it
/// wraps round are counted apart. The sums must start at zero.
/// </summary>
internal sealed class Inflows(long[] sums)
{
    private int[]? wraps;

    public Int128 this[int node] => wraps is null ? sums[node] : sums[node] + ((Int128)wraps[node] << 64);

    public int Sign(int node) => wraps is null || wraps[node] == 0 ? Math.Sign(sums[node]) : Math.Sign(wraps[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, long amount)
    {
        ref var sum = ref sums[node];
        var before = sum;
        var after = sum = unchecked(before + amount);

        // It has wrapped if two terms of one sign give a sum of the other.
        if (((before ^ after) & (amount ^ after)) < 0)
        {
            (wraps ??= new int[sums.Length])[node] += Math.Sign(amount);
        }
    }
}
