using System.Globalization;
using System.Numerics;

namespace ElectricalFlow;

// To the built-in numbers. Each cast can lose digits, as those between them do.
public readonly partial struct ExactNumber
{
    /// <summary>The nearest double.</summary>
    public static explicit operator double(ExactNumber value) => value.ToDouble();

    // Without this one, a cast to float would go by way of long.
    /// <summary>The nearest float.</summary>
    public static explicit operator float(ExactNumber value) =>
        value.IsInfinite ? (float)value.ToDouble() : float.Parse(value.ToString(), CultureInfo.InvariantCulture);

    /// <summary>The nearest decimal.</summary>
    /// <exception cref="OverflowException">The number is infinite or too large.</exception>
    public static explicit operator decimal(ExactNumber value) =>
        decimal.Parse(value.RequireFinite().ToString(), CultureInfo.InvariantCulture);

    /// <summary>The number without its fraction.</summary>
    /// <exception cref="OverflowException">The number is infinite or too large.</exception>
    public static explicit operator long(ExactNumber value) => (long)value.Truncate();

    /// <inheritdoc cref="explicit operator long"/>
    public static explicit operator Int128(ExactNumber value) => (Int128)value.Truncate();

    private BigInteger Truncate() => Sign * RequireFinite().Abs().Count(default);

    private ExactNumber RequireFinite() => IsInfinite ? throw new OverflowException("The amount is infinite.") : this;
}
