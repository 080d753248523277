using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// A sparser graph for the preconditioner, where nodes have many edges. An edge with many others as heavy at both ends
/// is kept only by chance, and weighs that much more if it is. A spanning forest is always kept, so nothing comes
/// loose. The rows have the shape of the layout's, and each half samples its own. The loops are unchecked for speed:
/// their integers are indices, and counts whose wrapping only keeps more edges.
/// </summary>
internal sealed class EdgeSample(Layout layout, Buffer<double> conductances, int keptAtNode, Arena arena)
{
    /// <summary>Each class of weights spans a factor of four, and 1 is in the middle.</summary>
    private const int Classes = 32;

    private const int Certain = 1 << 15;

    /// <summary>No edge has a smaller chance than one with this many peers, so none gains too much weight.</summary>
    private const int MostPeers = 1023;

    /// <summary>
    /// For each node and class, first how many of its edges are in it, and then their chance out of
    /// <see cref="Certain"/>.
    /// </summary>
    private readonly Buffer<ushort> chances = arena.Allocate<ushort>(Classes * layout.Size);

    private readonly Buffer<byte> classes = arena.Allocate<byte>(layout.EdgeCount);
    private readonly DisjointSets trees = new(layout.Size, arena);
    private readonly RandomBits[] generators = [new(2), new(3)];

    public Buffer<int> FirstEdge { get; } = arena.Allocate<int>(layout.Size + 1);

    public Buffer<int> Heads { get; } = arena.Allocate<int>(layout.EdgeCount);

    public Buffer<double> Conductances { get; } = arena.Allocate<double>(layout.EdgeCount);

    /// <summary>The scale takes a typical conductance to 1.</summary>
    public void Draw(int half, double scale)
    {
        Count(layout.Halves[half], scale);
        Keep(layout.Halves[half], ref generators[half]);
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
        trees.Separate(half.Start..half.End);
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
                    tally.At(index) = (ushort)(Certain * keptAtNode / Math.Clamp(peers, keptAtNode, MostPeers));
                }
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
                var (leader, due) = (trees.Find(node), (int)(generator.NextFraction() * Certain));
                for (int edge = first[node], end = first[node + 1]; edge < end; edge++)
                {
                    conductances.Prefetch(edge + 64);
                    var (head, weightClass) = (heads.At(edge), classes.At(edge));
                    var own = chances.At((Classes * node) + weightClass);
                    var chance = (int)Kernels.Max(own, chances.At((Classes * head) + weightClass));
                    if (
                        !trees.IsChildOf(head, leader)
                        && head < half.Terminals
                        && trees.Find(head) is var other
                        && other != leader
                    )
                    {
                        (leader, chance) = (trees.Unite(leader, other), Certain);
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
}
