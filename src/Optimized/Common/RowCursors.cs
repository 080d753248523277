using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized;

/// <summary>
/// Fills packed rows from two threads, in the order that one would. Each half first counts its entries for row r at
/// place r + 1 of its own buffer, and after <see cref="Accumulate"/> finds its next free entry there. The second half
/// fills the ends of the rows, so its cursors stop where the next rows begin, and become the rows' starts.
/// </summary>
internal sealed class RowCursors : IDisposable
{
    private readonly Arena scratch;
    private readonly Buffer<int> early;

    /// <summary>The arena gets the starts.</summary>
    public RowCursors(int rows, Arena arena, SolveContext context)
    {
        scratch = context.Storage.Open();
        (early, Starts) = (context.Zeroed<int>(scratch, rows + 1), context.Zeroed<int>(arena, rows + 1));
    }

    public Buffer<int> Starts { get; }

    public Buffer<int> Of(int half) => half == 0 ? early : Starts;

    /// <summary>Turns the counts into cursors, and returns their sum.</summary>
    [MethodImpl(Compile.Hot)]
    public int Accumulate()
    {
        Span<int> first = early;
        Span<int> second = Starts;
        var total = 0;
        for (var index = 1; index < first.Length; index++)
        {
            var middle = total + first[index];
            (first[index], total, second[index]) = (total, middle + second[index], middle);
        }

        return total;
    }

    public void Dispose() => scratch.Dispose();
}
