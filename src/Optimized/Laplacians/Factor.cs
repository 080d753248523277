using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// One half's columns of a factorization LDLᵀ. A column holds the shares in which a node hands its demand on to later
/// nodes, which are also the weights with which it takes its potential back from them.
/// </summary>
internal sealed unsafe class Factor(LayoutHalf half)
{
    /// <summary>
    /// Set in the node of a column's last entry. Columns are short and of any length, so a loop for each would spend
    /// most of its time on the wrongly predicted end.
    /// </summary>
    public const int EndsColumn = int.MinValue;

    /// <summary>From this mean length on, a sum in a register repays a loop for each column.</summary>
    private const int LongColumn = 7;

    private readonly int[] columnStarts = FreshArrays.Zeroed<int>(half.End - half.Start + 1);
    private readonly double[] inversePivots = FreshArrays.Zeroed<double>(half.End - half.Start);

    /// <summary>
    /// Space for more entries than is usual: pages that are never touched cost no memory, and growing does. Huge
    /// pages would touch more of it, and it is only read in order.
    /// </summary>
    public Entry[] Entries { get; private set; } =
        GC.AllocateUninitializedArray<Entry>((7 * (half.EndEdge - half.FirstEdge)) + 16);

    /// <summary>The number of entries off the diagonal.</summary>
    public int Count { get; private set; }

    public void Begin() => Count = 0;

    public void Release()
    {
        FreshArrays.Release(Entries);
        FreshArrays.Release(inversePivots);
    }

    [MethodImpl(Compile.Inline)]
    public bool HasSpace(int entries) => entries <= Entries.Length - Count;

    public void Reserve(int entries)
    {
        if (!HasSpace(entries))
        {
            var larger = GC.AllocateUninitializedArray<Entry>((2 * Count) + entries);
            Array.Copy(Entries, larger, Count);
            FreshArrays.Release(Entries);
            Entries = larger;
        }
    }

    /// <summary>Ends a column, whose entries the caller has written from <see cref="Count"/> on.</summary>
    [MethodImpl(Compile.Inline)]
    public void AddColumn(int node, int entries, double inversePivot)
    {
        inversePivots[node - half.Start] = inversePivot;
        columnStarts[node - half.Start + 1] = Count += entries;
    }

    /// <summary>Forward substitution over a range of nodes. Returns their part of rᵀM⁻¹r.</summary>
    [MethodImpl(Compile.Hot)]
    public double Forward(double[] vector, int start, int end)
    {
        Debug.Assert(Holds(vector, start, end), "the nodes lie in this half");
        // Unchecked for speed: the only integers are indices, which the layout bounds.
        unchecked
        {
            fixed (Entry* entries = Entries)
            fixed (double* values = vector)
            {
                var demand = values + start;
                for (Entry* entry = entries + StartOf(start), last = entries + StartOf(end); entry < last; entry++)
                {
                    var node = (uint)entry->Node;
                    values[node & int.MaxValue] += entry->Share * *demand;
                    demand += node >> 31;
                }
            }
        }

        return Kernels.Scale(vector.AsSpan(start..end), inversePivots.AsSpan(start - half.Start));
    }

    /// <summary>Backward substitution over a range of nodes, after all later ones.</summary>
    public void Backward(double[] vector, int start, int end)
    {
        Debug.Assert(Holds(vector, start, end), "the nodes lie in this half");
        fixed (Entry* entries = Entries)
        fixed (double* values = vector)
        {
            if (StartOf(end) - StartOf(start) > (long)LongColumn * (end - start))
            {
                BackwardByColumns(entries, values, start, end);
            }
            else
            {
                BackwardByEntries(entries, values, start, end);
            }
        }
    }

    private bool Holds(double[] vector, int start, int end) =>
        half.Start <= start && end <= half.Terminals && half.End <= vector.Length;

    private int StartOf(int node) => columnStarts[node - half.Start];

    [MethodImpl(Compile.Hot)]
    private void BackwardByEntries(Entry* entries, double* values, int start, int end)
    {
        // Unchecked for speed: the only integers are indices, which the layout bounds.
        unchecked
        {
            var potential = values + end;
            for (Entry* entry = entries + StartOf(end) - 1, first = entries + StartOf(start); entry >= first; entry--)
            {
                var node = (uint)entry->Node;
                potential -= node >> 31;
                *potential += entry->Share * values[node & int.MaxValue];
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void BackwardByColumns(Entry* entries, double* values, int start, int end)
    {
        // Unchecked for speed: the only integers are indices, which the layout bounds.
        unchecked
        {
            var entry = entries + StartOf(end) - 1;
            for (var node = end - 1; node >= start; node--)
            {
                var potential = values[node];
                for (var first = entries + columnStarts.At(node - half.Start); entry >= first; entry--)
                {
                    potential += entry->Share * values[entry->Node & int.MaxValue];
                }

                values[node] = potential;
            }
        }
    }
}
