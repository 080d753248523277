using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// A sparser graph for the preconditioner, where nodes have many edges. An edge with many others as heavy at both ends
/// is kept only by chance, and weighs that much more if it is. A spanning forest is always kept, so nothing comes
/// loose. The rows have the shape of the layout's, and each half samples its own. The loops are unchecked for speed:
/// their integers are indices, and counts whose wrapping only keeps more edges.
/// </summary>
internal sealed class EdgeSample(Layout layout, double[] conductances)
{
    /// <summary>With fewer edges a node than this, sampling would save less than the iterations that it adds.</summary>
    private const int LeastEdgesPerNode = 16;

    /// <summary>About this many are kept of a node's edges that have one weight.</summary>
    private const int KeptAtNode = 8;

    /// <summary>Each class of weights spans a factor of four, and 1 is in the middle.</summary>
    private const int Classes = 32;

    private const int Certain = 1 << 15;

    /// <summary>No edge has a smaller chance than one with this many peers, so none gains too much weight.</summary>
    private const int MostPeers = 1023;

    /// <summary>
    /// For each node and class, first how many of its edges are in it, and then their chance out of
    /// <see cref="Certain"/>.
    /// </summary>
    private readonly ushort[] chances = FreshArrays.Allocate<ushort>(Classes * layout.Size);

    private readonly byte[] classes = FreshArrays.Allocate<byte>(layout.EdgeCount);
    private readonly int[] leaders = FreshArrays.Allocate<int>(layout.Size);
    private readonly RandomBits[] generators = [new(2), new(3)];

    public int[] FirstEdge { get; } = FreshArrays.Allocate<int>(layout.Size + 1);

    public int[] Heads { get; } = FreshArrays.Allocate<int>(layout.EdgeCount);

    public double[] Conductances { get; } = FreshArrays.Allocate<double>(layout.EdgeCount);

    public static bool Repays(Layout layout) => layout.EdgeCount > (long)LeastEdgesPerNode * layout.Size;

    /// <summary>The scale takes a typical conductance to 1.</summary>
    public void Draw(int half, double scale)
    {
        Count(layout.Halves[half], scale);
        Keep(layout.Halves[half], ref generators[half]);
    }

    /// <summary>See <see cref="FreshArrays.Release"/>.</summary>
    public void Release()
    {
        FreshArrays.Release(chances);
        FreshArrays.Release(classes);
        FreshArrays.Release(leaders, FirstEdge, Heads);
        FreshArrays.Release(Conductances);
    }

    [MethodImpl(Compile.Inline)]
    private static int ClassOf(double weight) =>
        unchecked(
            (int)Kernels.Clamp((BitConverter.DoubleToInt64Bits(weight) >> 53) - 512 + (Classes / 2), 0, Classes - 1)
        );

    [MethodImpl(Compile.Hot)]
    private void Count(LayoutHalf half, double scale)
    {
        var (first, heads, tally, kinds, weights) = (layout.FirstEdge, layout.Heads, chances, classes, conductances);
        tally.AsSpan((Classes * half.Start)..(Classes * half.End)).Clear();
        unchecked
        {
            for (var node = half.Start; node < half.Terminals; node++)
            {
                for (int edge = first[node], end = first[node + 1]; edge < end; edge++)
                {
                    var weightClass = kinds.At(edge) = (byte)ClassOf(weights.At(edge) * scale);
                    tally.At((Classes * node) + weightClass)++;
                    tally.At((Classes * heads.At(edge)) + weightClass)++;
                }

                // Edges run upwards, so the node has had all of its own. An edge's peers are all that are as heavy.
                for (int index = (Classes * node) + Classes - 1, peers = 0; index >= Classes * node; index--)
                {
                    peers += tally.At(index);
                    tally.At(index) = (ushort)(Certain * KeptAtNode / Math.Clamp(peers, KeptAtNode, MostPeers));
                }

                leaders[node] = node;
            }
        }

        // An edge to a terminal is only a term of the diagonal, and is always kept.
        tally.AsSpan((Classes * half.Terminals)..(Classes * half.End)).Fill(Certain);
    }

    /// <summary>Chances add up along a row, and an edge is kept whenever they pass a whole number.</summary>
    [MethodImpl(Compile.Hot)]
    private void Keep(LayoutHalf half, ref RandomBits generator)
    {
        var (first, heads, kept) = (layout.FirstEdge, layout.Heads, half.FirstEdge);
        unchecked
        {
            for (var node = half.Start; node < half.Terminals; node++)
            {
                FirstEdge[node] = kept;
                var (leader, due) = (Leader(node), (int)(generator.NextFraction() * Certain));
                for (int edge = first[node], end = first[node + 1]; edge < end; edge++)
                {
                    conductances.Prefetch(edge + 64);
                    var (head, weightClass) = (heads.At(edge), classes.At(edge));
                    var own = chances.At((Classes * node) + weightClass);
                    var chance = (int)Kernels.Max(own, chances.At((Classes * head) + weightClass));
                    if (leaders.At(head) != leader && head < half.Terminals && Unite(leader, head))
                    {
                        chance = Certain;
                    }

                    due += chance;
                    if (due >= Certain)
                    {
                        due -= Certain;
                        (Heads[kept], Conductances[kept]) = (head, conductances[edge] * Certain / chance);
                        kept++;
                    }
                }
            }
        }

        FirstEdge[half.Terminals] = kept;
    }

    /// <summary>Returns whether the node was in another tree.</summary>
    [MethodImpl(Compile.Inline)]
    private bool Unite(int leader, int node)
    {
        var other = Leader(node);
        leaders[other] = leaders[node] = leader;
        return other != leader;
    }

    [MethodImpl(Compile.Inline)]
    private int Leader(int node)
    {
        while (leaders[node] != node)
        {
            node = leaders[node] = leaders[leaders[node]];
        }

        return node;
    }
}
