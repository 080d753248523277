using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized;

/// <summary>
/// Fills packed rows from two threads, in the order that one would. Each half first counts its entries for row r at
/// place r + 1 of its own array, and after <see cref="Accumulate"/> finds its next free entry there. The second half
/// fills the ends of the rows, so its cursors stop where the next rows begin, and its array becomes the rows' starts.
/// </summary>
internal sealed class RowCursors
{
    private readonly int[] early;
    private readonly int[] late;

    /// <summary>Takes the array for the starts, with one place more than there are rows.</summary>
    public RowCursors(int[] starts, WorkerPair workers)
    {
        FreshArrays.Clear(starts, workers);
        (early, late) = (FreshArrays.Zeroed<int>(starts.Length, workers), starts);
    }

    public int[] Of(int half) => half == 0 ? early : late;

    /// <summary>Turns the counts into cursors, and returns their sum.</summary>
    [MethodImpl(Compile.Hot)]
    public int Accumulate()
    {
        var (first, second, total) = (early, late, 0);
        for (var index = 1; index < first.Length; index++)
        {
            var middle = total + first[index];
            (first[index], total, second[index]) = (total, middle + second[index], middle);
        }

        return total;
    }

    public void Release() => FreshArrays.Release(early);
}
