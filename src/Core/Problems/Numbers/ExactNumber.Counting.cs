using System.Numerics;

namespace ElectricalFlow;

// A number as a count of some unit. Each routine tries 128 bits first, since a BigInteger allocates.
public readonly partial struct ExactNumber
{
    private static readonly Int128[] SmallPowersOfFive = ListSmallPowersOfFive();

    /// <summary>At least log₂ of the absolute value, and at most one more.</summary>
    internal double Log2Bound =>
        large switch
        {
            null => IsZero ? double.NegativeInfinity : BitLength(small) + Unit.Log2,
            BigInteger count => count.GetBitLength() + Unit.Log2,
            _ => double.PositiveInfinity,
        };

    internal static ExactNumber Of(Int128 count, NumberUnit unit) =>
        count >> SmallBits == Int128.Zero || count >> SmallBits == Int128.NegativeOne
            ? new(count, null, unit)
            : new(Int128.Sign(count), (BigInteger)count, unit);

    internal static ExactNumber Of(BigInteger count, NumberUnit unit) =>
        count.GetBitLength() <= SmallBits ? new((Int128)count, null, unit) : new(count.Sign, count, unit);

    /// <summary>The count of <see cref="Unit"/>, if it fits 64 bits.</summary>
    internal bool TryGetCount(out long count)
    {
        // The low bits, which are compared with the whole.
        count = unchecked((long)small);
        return large is null && small == count;
    }

    /// <summary>The number in this unit, or null unless that is a whole number within 128 bits.</summary>
    internal Int128? Whole(NumberUnit unit = default)
    {
        if (large is null && Unit == unit)
        {
            return small;
        }

        return !IsInfinite && Count(unit) is var count && count.GetBitLength() < 128 && Of(count, unit) == this
            ? (Int128)count
            : null;
    }

    /// <summary>The whole part of a finite number from 0, or the largest 128-bit integer if that is less.</summary>
    internal Int128 FloorSaturating() =>
        large is null && Unit == default ? small : Int128.CreateSaturating(Count(default));

    /// <summary>How many whole units a number from 0 holds, or the ceiling if that is less.</summary>
    internal long CountAtMost(NumberUnit unit, long ceiling)
    {
        var bits = Log2Bound - unit.Log2;
        if (bits is < -1 or > 66)
        {
            return bits < 0 ? 0 : ceiling;
        }

        if (TryGetCount(out var held) && Unit.TryCount(held, unit, ceiling) is >= 0 and var quick)
        {
            return quick;
        }

        var (twos, fives) = (unit.Twos - Unit.Twos, unit.Fives - Unit.Fives);
        if (large is null && twos is >= 0 and <= SmallBits && fives >= 0 && fives < SmallPowersOfFive.Length)
        {
            return (long)Int128.Min((small >> twos) / SmallPowersOfFive[fives], ceiling);
        }

        return TryRefine(unit, out var count)
            ? (long)Int128.Min(count, ceiling)
            : (long)BigInteger.Min(Count(unit), ceiling);
    }

    /// <summary>Adds, unless that would take a BigInteger.</summary>
    internal bool TryAddSmall(ExactNumber other, out ExactNumber sum)
    {
        if (IsZero || other.IsZero)
        {
            sum = IsZero ? other : this;
            return true;
        }

        var unit = Unit.Common(other.Unit);
        if (TryRefine(unit, out var first) && other.TryRefine(unit, out var second))
        {
            sum = Of(first + second, unit);
            return true;
        }

        sum = default;
        return false;
    }

    private static int BitLength(Int128 count) => 128 - (int)Int128.LeadingZeroCount(Int128.Abs(count));

    private static Int128[] ListSmallPowersOfFive()
    {
        var powers = new Int128[54];
        for (var exponent = 0; exponent < powers.Length; exponent++)
        {
            powers[exponent] = exponent == 0 ? 1 : powers[exponent - 1] * 5;
        }

        return powers;
    }

    /// <summary>The count of a unit that divides this number's, if it is small.</summary>
    private bool TryRefine(NumberUnit unit, out Int128 count)
    {
        count = small;
        if (large is not null || unit == Unit)
        {
            return large is null;
        }

        var (twos, fives) = (Unit.Twos - unit.Twos, Unit.Fives - unit.Fives);
        if (twos < 0 || fives < 0 || BitLength(small) + twos + (fives * 7 / 3) >= SmallBits)
        {
            return false;
        }

        // The bit lengths show that this cannot overflow, and a checked 128-bit product is slow.
        count = unchecked(small * SmallPowersOfFive[fives]) << twos;
        return true;
    }

    /// <summary>How many units a finite number holds; rounded down for a positive one that is no multiple.</summary>
    private BigInteger Count(NumberUnit unit)
    {
        var (twos, fives) = (Unit.Twos - unit.Twos, Unit.Fives - unit.Fives);
        var count = large is BigInteger held ? held : small;
        count = fives > 0 ? count * NumberUnit.PowerOfFive(fives) : count;
        count <<= twos;
        return fives < 0 ? count / NumberUnit.PowerOfFive(-fives) : count;
    }
}
