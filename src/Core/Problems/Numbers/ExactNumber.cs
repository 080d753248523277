using System.Numerics;
using System.Text.Json.Serialization;

namespace ElectricalFlow;

/// <summary>
/// An amount that is never rounded: a whole number, a decimal or a double of any size, or infinity. Sums and
/// differences are exact, so 1e300 + 1e-300 keeps both parts. System.Text.Json writes it as a number with all its
/// digits, and infinity as the string <c>inf</c>.
/// </summary>
[JsonConverter(typeof(FlowJsonConverter))]
public readonly partial struct ExactNumber : IEquatable<ExactNumber>, IComparable<ExactNumber>
{
    /// <summary>Two counts of this many bits can be added in an <see cref="Int128"/>.</summary>
    private const int SmallBits = 125;

    private static readonly object InfiniteMark = new();

    // The number is a count of its own unit, so that one tiny amount does not make all others long. The count is
    // `small`, unless `large` holds it as a BigInteger or marks infinity; then `small` is its sign.
    private readonly Int128 small;
    private readonly object? large;

    internal ExactNumber(long count, NumberUnit unit) => (small, Unit) = (count, unit);

    /// <summary>The decimal that has these digits, with this many of them after the point.</summary>
    internal ExactNumber(long digits, int places)
        : this(digits, NumberUnit.PowerOfTen(-places)) { }

    private ExactNumber(Int128 small, object? large, NumberUnit unit)
    {
        this.small = small;
        this.large = large;
        Unit = unit;
    }

    /// <summary>No limit: more than every other amount.</summary>
    public static ExactNumber Infinity => new(1, InfiniteMark, default);

    /// <summary>Whether this is <see cref="Infinity"/> or its negative.</summary>
    public bool IsInfinite => ReferenceEquals(large, InfiniteMark);

    internal NumberUnit Unit { get; }

    internal int Sign => Int128.Sign(small);

    internal bool IsZero => small == Int128.Zero;

    /// <summary>The whole number.</summary>
    public static implicit operator ExactNumber(long value) => new(value, default(NumberUnit));

    /// <summary>The whole number.</summary>
    public static implicit operator ExactNumber(Int128 value) => Of(value, default);

    /// <summary>The decimal, with all its digits.</summary>
    public static implicit operator ExactNumber(decimal value) =>
        Parse(value.ToString(System.Globalization.CultureInfo.InvariantCulture));

    /// <summary>The double's exact binary value, so 0.1 becomes 0.1000000000000000055511….</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is NaN.</exception>
    public static implicit operator ExactNumber(double value)
    {
        if (double.IsNaN(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, "An amount cannot be NaN.");
        }

        if (double.IsInfinity(value))
        {
            return value > 0 ? Infinity : -Infinity;
        }

        if (double.IsInteger(value) && Math.Abs(value) < long.MaxValue)
        {
            return (long)value;
        }

        var exponent = Math.ILogB(value) - 52;
        var count = (long)Math.ScaleB(value, -exponent);
        var zeros = BitOperations.TrailingZeroCount(count);
        return new(count >> zeros, NumberUnit.PowerOfTwo(exponent + zeros));
    }

    /// <summary>The negative.</summary>
    public static ExactNumber operator -(ExactNumber value) =>
        new(-value.small, value.large is BigInteger count ? -count : value.large, value.Unit);

    /// <summary>The exact sum.</summary>
    /// <exception cref="ArithmeticException">The two are opposite infinities.</exception>
    public static ExactNumber operator +(ExactNumber left, ExactNumber right)
    {
        if (left.TryAddSmall(right, out var sum))
        {
            return sum;
        }

        if (left.IsInfinite || right.IsInfinite)
        {
            return left.IsInfinite && right.IsInfinite && left.Sign != right.Sign
                ? throw new ArithmeticException("Infinity less infinity has no value.")
                : (left.IsInfinite ? left : right);
        }

        var unit = left.Unit.Common(right.Unit);
        return Of(left.Count(unit) + right.Count(unit), unit);
    }

    /// <summary>The exact difference.</summary>
    /// <exception cref="ArithmeticException">The two are the same infinity.</exception>
    public static ExactNumber operator -(ExactNumber left, ExactNumber right) => left + -right;

    /// <summary>Whether the two are the same number, however they were written.</summary>
    public static bool operator ==(ExactNumber left, ExactNumber right) => left.CompareTo(right) == 0;

    /// <summary>Whether the two are different numbers.</summary>
    public static bool operator !=(ExactNumber left, ExactNumber right) => left.CompareTo(right) != 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator <(ExactNumber left, ExactNumber right) => left.CompareTo(right) < 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >(ExactNumber left, ExactNumber right) => left.CompareTo(right) > 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator <=(ExactNumber left, ExactNumber right) => left.CompareTo(right) <= 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >=(ExactNumber left, ExactNumber right) => left.CompareTo(right) >= 0;

    /// <inheritdoc/>
    public int CompareTo(ExactNumber other)
    {
        if (large is null && other.large is null && (Unit == other.Unit || IsZero || other.IsZero))
        {
            return small.CompareTo(other.small);
        }

        if (Sign != other.Sign)
        {
            return Sign.CompareTo(other.Sign);
        }

        if (IsInfinite || other.IsInfinite)
        {
            return Sign * IsInfinite.CompareTo(other.IsInfinite);
        }

        var bitsAbove = Log2Bound - other.Log2Bound;
        return Math.Abs(bitsAbove) > 2 ? Sign * Math.Sign(bitsAbove) : (this - other).Sign;
    }

    /// <inheritdoc/>
    public bool Equals(ExactNumber other) => CompareTo(other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ExactNumber other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    internal static ExactNumber Min(ExactNumber first, ExactNumber second) => first <= second ? first : second;

    internal static ExactNumber Max(ExactNumber first, ExactNumber second) => first >= second ? first : second;

    internal ExactNumber Abs() => Sign < 0 ? -this : this;

    /// <summary>The product with a finite factor. Nothing times infinity is nothing.</summary>
    internal ExactNumber Times(ExactNumber factor)
    {
        if (IsInfinite)
        {
            return factor.IsZero ? default : new(Sign * factor.Sign, InfiniteMark, default);
        }

        var unit = new NumberUnit((short)(Unit.Twos + factor.Unit.Twos), (short)(Unit.Fives + factor.Unit.Fives));
        return Of(Count(Unit) * factor.Count(factor.Unit), unit);
    }
}
