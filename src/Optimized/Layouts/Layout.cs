using System.Numerics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Layouts;

/// <summary>
/// One half of a <see cref="Layout"/>: its own nodes, then its copy of the separator, then its copy of the two
/// terminals.
/// </summary>
internal readonly record struct LayoutHalf(int Start, int Separator, int Terminals, int FirstEdge, int EndEdge)
{
    public int Source => Terminals;

    public int Sink => Terminals + 1;

    public int End => Terminals + 2;

    /// <summary>
    /// Asked of the first half: a shared node's second copy, by which it comes after the own nodes of both halves.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public int Rank(int node, int copyOffset) => node + (copyOffset & -(node >= Separator & node < End ? 1 : 0));
}

/// <summary>
/// A graph numbered for elimination, and cut in two halves that threads can work on with no locks. Each half has its
/// own copy of the nodes between them. A vector of potentials holds the same value in both copies, and a vector of
/// demands holds two parts of a sum, so a plain dot product of the two kinds is right. Edges run from the lower number
/// to the higher, in order of their tails.
/// </summary>
internal sealed class Layout
{
    public required LayoutHalf[] Halves { get; init; }

    public required Buffer<int> Tails { get; init; }

    public required Buffer<int> Heads { get; init; }

    /// <summary>Where the edges of each tail begin.</summary>
    public required Buffer<int> FirstEdge { get; init; }

    /// <summary>For each node of the caller, its number here (in the first half, where it has two), or −1.</summary>
    public required Buffer<int> Places { get; init; }

    /// <summary>The length of a vector over the nodes.</summary>
    public int Size => Halves[1].End;

    /// <summary>The nodes but for the terminals, each counted once.</summary>
    public int InnerNodeCount => Halves[1].Separator - 2;

    public int EdgeCount => Halves[1].EndEdge;

    /// <summary>From a shared node's first copy to its second.</summary>
    public int CopyOffset => Halves[1].Separator - Halves[0].Separator;

    /// <summary>The first copy of a node.</summary>
    [MethodImpl(Compile.Inline)]
    public int Canonical(int node) => node >= Halves[1].Separator ? node - CopyOffset : node;

    /// <summary>
    /// Whether an edge between two nodes, given by their first copies, runs from the one to the other.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public bool Precedes(int node, int other) => Halves[0].Rank(node, CopyOffset) < Halves[0].Rank(other, CopyOffset);

    /// <summary>Moves the whole of each shared demand to its first copy.</summary>
    public void Collect<T>(Span<T> demands)
        where T : INumber<T>
    {
        var second = demands[Halves[1].Separator..Size];
        var first = demands.Slice(Halves[0].Separator, second.Length);
        for (var node = 0; node < second.Length; node++)
        {
            first[node] += second[node];
        }

        second.Clear();
    }

    /// <summary>Gives the second copy of each shared node the potential of the first.</summary>
    public void Share(Span<double> potentials) =>
        potentials[Halves[0].Separator..Halves[0].End].CopyTo(potentials[Halves[1].Separator..]);

    /// <summary>
    /// What the unsafe kernels rely on: each edge lies in its tail's row, and runs upwards within one half.
    /// </summary>
    public bool IsValid() =>
        FirstEdge.Length == Size + 1
        && Halves.All(half =>
            Enumerable
                .Range(half.FirstEdge, half.EndEdge - half.FirstEdge)
                .All(edge =>
                    half.Start <= Tails[edge]
                    && Tails[edge] < Heads[edge]
                    && Heads[edge] < half.End
                    && FirstEdge[Tails[edge]] <= edge
                    && edge < FirstEdge[Tails[edge] + 1]
                )
        );
}
