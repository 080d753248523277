using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>Nodes that wait their turn by label.</summary>
internal sealed class LabelBuckets(Arena arena)
{
    private Buffer<int> heads = arena.Zeroed<int>(16);

    /// <summary>Cell 0 ends every list.</summary>
    private Buffer<Cell> cells = arena.Allocate<Cell>(16);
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

        cells.At(used) = new Cell(node, heads.At(label));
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
        var cell = cells.At(heads.At(label));
        heads.At(label) = cell.Next;
        return cell.Node;
    }

    private void Grow(int label)
    {
        cells = used == cells.Length ? arena.Grow(cells, used, 2 * used) : cells;
        if (heads.Length is var length && label >= length)
        {
            heads = arena.Grow(heads, length, 2 * label);
            heads.AsSpan(length..).Clear();
        }
    }

    private readonly record struct Cell(int Node, int Next);
}
