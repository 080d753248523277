using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ElectricalFlow.Optimized;

/// <summary>
/// A histogram of the step lengths at which edges would use up their residual capacity, or their dual slack. A few
/// outlying edges would hold every step back, which is the bottleneck that the paper's boosting attacks. Here the step
/// goes past them, they alone are clipped, and the next step makes up for what that leaves.
/// </summary>
internal sealed class BlockingEdges
{
    /// <summary>The share of a residual capacity or a slack that one step may use.</summary>
    public const double Share = 0.97;

    private const int Bins = 256;
    private readonly Bin[] bins = new Bin[Bins + 1];
    private double greatestUse;
    private double clippedEdges;

    // Once the bins before it hold more edges than may be clipped, no step will reach a bin, and its edges need not be
    // counted. A predictor takes about half of all edges to a bound, so that saves most of the counting.
    private int lastBin;
    private int counted;
    private double leastUse;

    /// <summary>
    /// The longest step that clips no more edges than the histograms of the two halves allow, and no more than an
    /// amount.
    /// </summary>
    public static double Longest(BlockingEdges first, BlockingEdges second, double amount)
    {
        var (total, reached) = (default(Bin), 0);
        for (; reached < Bins; reached++)
        {
            total = total.Plus(first.bins[reached]).Plus(second.bins[reached]);
            if (total.Edges > first.clippedEdges || (total.Wanted * (reached + 1) / Bins) - total.Allowed > amount)
            {
                break;
            }
        }

        return Math.Max((double)reached / Bins, Share / Math.Max(first.greatestUse, second.greatestUse));
    }

    /// <summary>Begins a histogram for a step that may clip this many edges.</summary>
    public void Clear(double edges)
    {
        Array.Clear(bins);
        (clippedEdges, lastBin, counted) = (edges, Bins, 0);
        greatestUse = leastUse = Share;
    }

    /// <summary>Takes what a full step wants of four edges, and what they have.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(Vector256<double> wanted, Vector256<double> available)
    {
        var lanes = Vector256.GreaterThan(wanted, leastUse * available).ExtractMostSignificantBits();
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            Count(wanted[lane], available[lane]);
        }
    }

    /// <summary>The same for one edge.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(double wanted, double available)
    {
        if (wanted > leastUse * available)
        {
            Count(wanted, available);
        }
    }

    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private void Count(double wanted, double available)
    {
        var use = wanted / available;
        var index = double.ConvertToIntegerNative<int>(Bins * Share / use);
        greatestUse = double.MaxNative(greatestUse, use);
        bins[index] = bins[index].Plus(new Bin(1, wanted, Share * available));
        for (counted += index <= lastBin ? 1 : 0; counted - bins[lastBin].Edges > clippedEdges; lastBin--)
        {
            counted -= bins[lastBin].Edges;
            leastUse = Bins * Share / lastBin;
        }
    }

    private readonly record struct Bin(int Edges, double Wanted, double Allowed)
    {
        [MethodImpl(Compile.Inline)]
        public Bin Plus(Bin other) => new(Edges + other.Edges, Wanted + other.Wanted, Allowed + other.Allowed);
    }
}
