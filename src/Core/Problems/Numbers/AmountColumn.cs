using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ElectricalFlow;

/// <summary>
/// A growing column of amounts. It takes 8 bytes an entry while all are 64-bit integers, so that an ordinary file's
/// column becomes a <see cref="Network"/>'s without a copy, and 12 bytes once an entry needs a unit of its own.
/// </summary>
internal sealed class AmountColumn
{
    /// <summary>Stands for the unit of an entry whose count is a position among the outliers.</summary>
    private static readonly NumberUnit Outlier = new(short.MaxValue, 0);

    private List<ExactNumber> outliers = [ExactNumber.Infinity];
    private long[] counts = [];
    private NumberUnit[]? units;

    /// <summary>Boxed, so that solves on several threads read it whole.</summary>
    private object? commonUnit;

    /// <summary>The entries themselves while <see cref="IsNarrow"/>. A reader may append integers here.</summary>
    public long[] Counts => counts;

    /// <summary>Whether all entries ever set were 64-bit integers.</summary>
    public bool IsNarrow => units is null;

    /// <summary>Whether only zeros were ever set.</summary>
    public bool IsEmpty => counts.Length == 0;

    /// <summary>Whether an entry was ever infinite.</summary>
    public bool HasInfinite { get; private set; }

    /// <summary>A unit of which 1 and every entry are multiples.</summary>
    public NumberUnit Unit => (NumberUnit)(commonUnit ??= FindCommonUnit());

    /// <summary>Entries that were never set are 0.</summary>
    public ExactNumber this[int index]
    {
        get
        {
            if (index >= counts.Length)
            {
                return default;
            }

            var unit = units is null ? default : units[index];
            return unit == Outlier ? outliers[(int)counts[index]] : new(counts[index], unit);
        }
        set
        {
            if (index >= counts.Length)
            {
                if (value.IsZero)
                {
                    return;
                }

                Reserve((int)Math.Clamp(2L * index, 16, Array.MaxLength));
            }

            var unit = value.IsZero ? default : value.Unit;
            commonUnit = null;
            var place = units?[index] == Outlier ? (int)counts[index] : 0;
            if (!value.TryGetCount(out counts[index]))
            {
                (counts[index], unit) = (KeepOutlier(value, place), Outlier);
            }

            if (unit != default || units is not null)
            {
                (units ??= new NumberUnit[counts.Length])[index] = unit;
            }
        }
    }

    /// <summary>Takes over an engine's counts of one unit.</summary>
    public static AmountColumn Of(long[] counts, NumberUnit unit)
    {
        var units = GC.AllocateUninitializedArray<NumberUnit>(counts.Length);
        Array.Fill(units, unit);
        return new() { counts = counts, units = units };
    }

    /// <summary>A copy of the first entries.</summary>
    public AmountColumn Copy(int length) =>
        new()
        {
            counts = counts[..Math.Min(length, counts.Length)],
            units = units?[..Math.Min(length, counts.Length)],
            outliers = [.. outliers],
            HasInfinite = HasInfinite,
        };

    /// <summary>For the first entries, <see cref="ExactNumber.CountAtMost"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] CountAtMost(int length, NumberUnit unit, long ceiling)
    {
        var counted = new long[length];
        var held = counts.AsSpan(0, Math.Min(length, counts.Length));
        for (var index = 0; index < held.Length; index++)
        {
            var own = units is null ? default : units[index];
            var quick = own == Outlier ? -1 : own.TryCount(held[index], unit, ceiling);
            counted[index] = quick >= 0 ? quick : CountExactly(index, unit, ceiling);
        }

        return counted;
    }

    /// <summary>Counts of one unit are added as integers, and only their few totals as amounts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ExactNumber Sum(List<int> indices)
    {
        const int Slots = 2048;
        var (slots, total) = (new (NumberUnit Unit, Int128 Count)[Math.Min(Slots, indices.Count)], new ExactSums(1));
        foreach (var index in CollectionsMarshal.AsSpan(indices))
        {
            var unit = index < units?.Length ? units[index] : default;
            ref var slot = ref slots[(ushort)(unit.Twos - short.MinValue) % slots.Length];
            if (unit == Outlier || (slot.Unit != unit && slot.Count != 0))
            {
                total.Add(0, this[index]);
            }
            else if (index < counts.Length)
            {
                slot = (unit, slot.Count + counts[index]);
            }
        }

        Array.ForEach(slots, slot => total.Add(0, ExactNumber.Of(slot.Count, slot.Unit)));
        return total[0];
    }

    public void Reserve(int count)
    {
        if (count > counts.Length)
        {
            Array.Resize(ref counts, count);
            if (units is not null)
            {
                Array.Resize(ref units, count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long CountExactly(int index, NumberUnit unit, long ceiling) => this[index].CountAtMost(unit, ceiling);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NumberUnit FindCommonUnit()
    {
        NumberUnit common = default;
        for (var index = 0; index < units?.Length; index++)
        {
            common = common.Common(units[index] == Outlier ? this[index].Unit : units[index]);
        }

        return common;
    }

    /// <summary>Returns its position, which is that of the outlier that it replaces, if there was one.</summary>
    private int KeepOutlier(ExactNumber value, int place)
    {
        if (value.IsInfinite)
        {
            HasInfinite = true;
            return 0;
        }

        if (place > 0)
        {
            outliers[place] = value;
            return place;
        }

        outliers.Add(value);
        return outliers.Count - 1;
    }
}
