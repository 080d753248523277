using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// The edges around a node that is being eliminated, heaviest first, with the running sums of their weights.
/// </summary>
internal unsafe struct OrderedStar
{
    public Entry* HeavyFirst;
    public float* RunningSums;
    public int Count;

    /// <summary>The node's conductance to the terminals.</summary>
    public float Grounding;

    public float InversePivot;
}

/// <summary>Turns a star into a column of the <see cref="Factor"/>.</summary>
internal static unsafe class FactorColumn
{
    /// <summary>The share of a star's weight whose edges get an entry in the factor.</summary>
    private const float KeptWeight = 0.98f;

    /// <summary>
    /// Writes the shares of the heavier neighbours, and returns their number. The shares must sum to 1 exactly, with
    /// the terminals' share: any leak would tie a cluster of wide edges to the ground. So they are cut to multiples of
    /// 2⁻²⁴, which floats add without error, and the heaviest takes the rest, with that of a light tail that is not
    /// worth storing.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static int Write(Entry* column, int node, OrderedStar star)
    {
        Debug.Assert(star.Count >= 0 && !(star.InversePivot < 0), "the star has been summed");
        // Unchecked for speed: the integers are positions in the star.
        unchecked
        {
            var heavyFirst = star.HeavyFirst;
            var running = star.RunningSums;
            var (count, ownGround, inverse) = (star.Count, star.Grounding, star.InversePivot);
            if (count == 0)
            {
                // A column is never empty, since its last entry marks its end.
                (column->Node, column->Weight) = (node | Factor.EndsColumn, 0);
                return 1;
            }

            // A node on a path is eliminated exactly, and stays exact only with both of its entries.
            var kept = count <= 2 ? count : 1 + Star.Find(running, count, running[count - 1] * KeptWeight);
            var rest = 1 - Truncate(ownGround * inverse);
            for (var index = 1; index < kept; index++)
            {
                var share = Truncate(heavyFirst[index].Weight * inverse);
                column[index].Node = heavyFirst[index].Node;
                column[index].Weight = share;
                rest -= share;
            }

            // Next to a dominant ground the rest would be mostly round-off, and there a leak does no harm.
            var own = (running[0] + (running[count - 1] - running[kept - 1])) * inverse;
            column->Node = heavyFirst->Node;
            column->Weight = ownGround > running[count - 1] ? own : rest;
            column[kept - 1].Node |= Factor.EndsColumn;
            return kept;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static float Truncate(float share) => MathF.Floor(share * (1 << 24)) * (1f / (1 << 24));
}
