using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Combinatorial;

/// <summary>Nodes that wait their turn by label.</summary>
internal sealed class LabelBuckets
{
    private int[] heads = new int[16];

    /// <summary>Cell 0 ends every list.</summary>
    private (int Node, int Next)[] cells = new (int, int)[16];
    private int used;
    private int count;
    private int lowest;
    private int highest;

    public bool IsEmpty => count == 0;

    [MethodImpl(Compile.Inline)]
    public void Add(int node, int label)
    {
        if (count++ == 0)
        {
            (used, lowest, highest) = (0, label, label);
        }

        if (++used == cells.Length || label >= heads.Length)
        {
            Grow(label);
        }

        cells.At(used) = (node, heads.At(label));
        heads.At(label) = used;
        (lowest, highest) = (Math.Min(lowest, label), Math.Max(highest, label));
    }

    /// <summary>There must be an entry. Each empty bucket on the way is charged as work.</summary>
    [MethodImpl(Compile.Inline)]
    public int TakeLowest(out int label, ref long work)
    {
        for (label = lowest; heads.At(label) == 0; label++)
        {
            work++;
        }

        return Take(lowest = label);
    }

    /// <summary>See <see cref="TakeLowest"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public int TakeHighest(ref long work)
    {
        for (; heads.At(highest) == 0; highest--)
        {
            work++;
        }

        return Take(highest);
    }

    [MethodImpl(Compile.Inline)]
    private int Take(int label)
    {
        count--;
        (var node, heads.At(label)) = cells.At(heads.At(label));
        return node;
    }

    private void Grow(int label)
    {
        Array.Resize(ref cells, used == cells.Length ? 2 * used : cells.Length);
        Array.Resize(ref heads, label >= heads.Length ? 2 * label : heads.Length);
    }
}
