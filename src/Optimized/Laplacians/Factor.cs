using System.Diagnostics;
using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// One half's columns of a factorization LDLᵀ. A column holds the shares in which a node hands its demand on to later
/// nodes, which are also the weights with which it takes its potential back from them.
/// </summary>
internal sealed unsafe class Factor(LayoutHalf half, Arena arena, Thresholds thresholds)
{
    /// <summary>
    /// Set in the node of a column's last entry. Columns are short and of any length, so a loop for each would spend
    /// most of its time on the wrongly predicted end.
    /// </summary>
    public const int EndsColumn = int.MinValue;

    private readonly Buffer<int> columnStarts = arena.Zeroed<int>(half.End - half.Start + 1);
    private readonly Buffer<double> inversePivots = arena.Zeroed<double>(half.End - half.Start);

    public Buffer<Entry> Entries { get; private set; } =
        arena.Allocate<Entry>(
            (int)Math.Min(Array.MaxLength, (long)thresholds.EntriesPerEdge * (half.EndEdge - half.FirstEdge))
        );

    /// <summary>The number of entries off the diagonal.</summary>
    public int Count { get; private set; }

    public void Begin() => Count = 0;

    /// <summary>A node's column, whose last entry has <see cref="EndsColumn"/> set, and 1 over its pivot.</summary>
    public ReadOnlySpan<Entry> Column(int node, out double inversePivot)
    {
        inversePivot = inversePivots[node - half.Start];
        return Entries.AsSpan(StartOf(node)..StartOf(node + 1));
    }

    [MethodImpl(Compile.Inline)]
    public bool HasSpace(int entries) => entries <= Entries.Length - Count;

    public void Reserve(int entries) =>
        Entries = HasSpace(entries) ? Entries : arena.Grow(Entries, Count, (2 * Count) + entries);

    /// <summary>Ends a column, whose entries the caller has written from <see cref="Count"/> on.</summary>
    [MethodImpl(Compile.Inline)]
    public void AddColumn(int node, int entries, double inversePivot)
    {
        inversePivots[node - half.Start] = inversePivot;
        columnStarts[node - half.Start + 1] = Count += entries;
    }

    /// <summary>Forward substitution over a range of nodes. Returns their part of rᵀM⁻¹r.</summary>
    [MethodImpl(Compile.Hot)]
    public double Forward(Buffer<double> vector, int start, int end)
    {
        Debug.Assert(Holds(vector, start, end), "the nodes lie in this half");
        // Unchecked for speed: the only integers are indices, which the layout bounds.
        unchecked
        {
            var entries = Entries.Elements;
            var values = vector.Elements;
            var demand = values + start;
            for (Entry* entry = entries + StartOf(start), last = entries + StartOf(end); entry < last; entry++)
            {
                var node = (uint)entry->Node;
                values[node & int.MaxValue] += entry->Share * *demand;
                demand += node >> 31;
            }
        }

        return Kernels.Scale(vector.AsSpan(start..end), inversePivots.AsSpan((start - half.Start)..));
    }

    /// <summary>Backward substitution over a range of nodes, after all later ones.</summary>
    public void Backward(Buffer<double> vector, int start, int end)
    {
        Debug.Assert(Holds(vector, start, end), "the nodes lie in this half");
        if (StartOf(end) - StartOf(start) > (long)thresholds.LongColumn * (end - start))
        {
            BackwardByColumns(Entries.Elements, vector.Elements, start, end);
        }
        else
        {
            BackwardByEntries(Entries.Elements, vector.Elements, start, end);
        }
    }

    private bool Holds(Buffer<double> vector, int start, int end) =>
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
