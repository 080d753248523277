using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Graphs;

/// <summary>
/// What a search needs of one direction of an edge, in four bytes: its head, and whether it and its opposite have
/// residual capacity.
/// </summary>
internal readonly struct ResidualArc(uint bits)
{
    public const int MostNodes = 1 << 30;

    private const uint Open = 1;
    private const uint OppositeOpen = 2;

    public int Head
    {
        [MethodImpl(Compile.Inline)]
        get => unchecked((int)(bits >> 2));
    }

    /// <summary>Whether neither direction has residual capacity.</summary>
    public bool IsClosed => (bits & (Open | OppositeOpen)) == 0;

    [MethodImpl(Compile.Inline)]
    public static ResidualArc To(int head, bool isOpen, bool oppositeIsOpen) =>
        new(unchecked((uint)head << 2) | (isOpen ? 1u : 0) | ((oppositeIsOpen ? 1u : 0) << 1));

    /// <summary>Whether a search in this direction can go from the arc's tail to its head.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Leaves<TDirection>()
        where TDirection : struct, IDirection => (bits & (TDirection.Sign > 0 ? Open : OppositeOpen)) != 0;

    /// <summary>Whether a search in this direction can come from the arc's head to its tail.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Arrives<TDirection>()
        where TDirection : struct, IDirection => (bits & (TDirection.Sign > 0 ? OppositeOpen : Open)) != 0;
}
