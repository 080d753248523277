using System.Numerics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>Arcs that a caller gives as columns.</summary>
internal static class ArcSpans
{
    /// <summary>Returns the number of nodes that they name.</summary>
    public static int Validate<T>(
        ReadOnlySpan<int> tails,
        ReadOnlySpan<int> heads,
        ReadOnlySpan<T> capacities,
        ReadOnlySpan<T> reverseCapacities
    )
        where T : INumber<T>
    {
        var count = tails.Length;
        if (
            heads.Length != count
            || capacities.Length != count
            || (!reverseCapacities.IsEmpty && reverseCapacities.Length != count)
        )
        {
            throw new ArgumentException("The tails, heads and capacities must be equally many.");
        }

        Largest(capacities);
        Largest(reverseCapacities);
        var last = Math.Max(Largest(tails), Largest(heads));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(last, Array.MaxLength, nameof(tails));
        return count == 0 ? 0 : last + 1;
    }

    /// <summary>Space for more arcs. It doubles, so that many short spans take linear time.</summary>
    public static int Room(int count, int more, int room) =>
        count + more <= room ? room : Math.Max(count + more, (int)Math.Min(2L * count, Array.MaxLength));

    private static T Largest<T>(
        ReadOnlySpan<T> entries,
        [CallerArgumentExpression(nameof(entries))] string? name = null
    )
        where T : INumber<T>
    {
        var largest = T.Zero;
        for (var index = 0; index < entries.Length; index++)
        {
            largest = entries[index] > largest ? entries[index] : largest;
            if (!(entries[index] >= T.Zero))
            {
                throw new ArgumentOutOfRangeException(
                    name,
                    entries[index],
                    $"Entry {index} of the {name} is not 0 or more."
                );
            }
        }

        return largest;
    }
}
