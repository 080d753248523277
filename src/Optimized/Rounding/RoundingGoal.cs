using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Rounding;

/// <summary>
/// The least value that a rounded flow must contain, and the most that its excesses and deficits may add up to.
/// </summary>
internal readonly record struct RoundingGoal(long Value, long Imbalance)
{
    public bool IsMetBy(FlowMeasure flow) => flow.Value >= Value && flow.Imbalance <= Imbalance;
}

/// <summary>The value that leaves the source and does not strand, and the sum of all excesses and deficits.</summary>
internal readonly record struct FlowMeasure(Int128 Value, Int128 Imbalance)
{
    /// <summary>
    /// From the nodes' excesses, in units of 2^−bits. Rounding the bits away will round the value up.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static FlowMeasure Of(ReadOnlySpan<long> excess, int source, int sink, int bits)
    {
        Int128 stranded = 0;
        Int128 imbalance = 0;
        for (var node = 0; node < excess.Length; node++)
        {
            if (excess[node] != 0 && node != source && node != sink)
            {
                stranded += Math.Max(0, excess[node]);
                imbalance += Math.Abs(excess[node]);
            }
        }

        return new FlowMeasure(-((excess[source] + stranded) >> bits), imbalance >> bits);
    }
}
