namespace ElectricalFlow.Reference;

/// <summary>The machine's double, 53 bits.</summary>
internal readonly record struct Float64(double Value) : IReal<Float64>
{
    public static string Name => "double";

    public static double Epsilon => 1.0 / (1L << 53);

    public static implicit operator Float64(double value) => new(value);

    public static Float64 operator +(Float64 left, Float64 right) => new(left.Value + right.Value);

    public static Float64 operator -(Float64 left, Float64 right) => new(left.Value - right.Value);

    public static Float64 operator -(Float64 value) => new(-value.Value);

    public static Float64 operator *(Float64 left, Float64 right) => new(left.Value * right.Value);

    public static Float64 operator /(Float64 left, Float64 right) => new(left.Value / right.Value);

    public static bool operator <(Float64 left, Float64 right) => left.Value < right.Value;

    public static bool operator >(Float64 left, Float64 right) => left.Value > right.Value;

    public static Float64 FromInteger(Int128 value) => new((double)value);

    public Int128 ToInteger() => (Int128)Value;

    public double ToDouble() => Value;
}
