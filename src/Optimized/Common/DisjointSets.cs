using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized;

/// <summary>Union-find by size, with path halving. Threads may work at once on ranges that share no set.</summary>
internal readonly struct DisjointSets(int count, Arena arena)
{
    /// <summary>Larger than any set, so that a pinned leader stays the leader.</summary>
    private const int PinnedSize = 1 << 30;

    /// <summary>An element's parent, or for a leader the negative of its set's size.</summary>
    private readonly Buffer<int> parents = arena.Allocate<int>(count);

    /// <summary>Makes each element a set. One that is pinned leads every set that it joins.</summary>
    public void Separate(Range elements, bool arePinned = false) =>
        parents.AsSpan(elements).Fill(arePinned ? -PinnedSize : -1);

    [MethodImpl(Compile.Inline)]
    public bool IsPinned(int leader) => parents[leader] <= -PinnedSize;

    /// <summary>A quick test that is often enough to show that an element is in a leader's set.</summary>
    [MethodImpl(Compile.Inline)]
    public bool IsChildOf(int element, int leader) => parents.At(element) == leader;

    /// <summary>Hangs a leader below another element, and leaves the sizes as they are.</summary>
    public void Attach(int leader, int parent) => parents[leader] = parent;

    [MethodImpl(Compile.Inline)]
    public int Find(int element)
    {
        while (parents.At(element) is >= 0 and var parent)
        {
            if (parents.At(parent) < 0)
            {
                return parent;
            }

            element = parents.At(element) = parents.At(parent);
        }

        return element;
    }

    /// <summary>Takes two leaders, at most one of them pinned, and returns the one that is left.</summary>
    [MethodImpl(Compile.Inline)]
    public int Unite(int one, int other)
    {
        var (larger, smaller) = parents.At(one) <= parents.At(other) ? (one, other) : (other, one);
        parents.At(larger) += parents.At(smaller);
        parents.At(smaller) = larger;
        return larger;
    }
}
