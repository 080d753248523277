using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ElectricalFlow.Optimized;

/// <summary>
/// Loops over vectors. Each element is computed alone, so results do not depend on the machine's vector width.
/// </summary>
internal static class Kernels
{
    /// <summary>
    /// The lesser of two numbers that differ by less than 2⁶³. In a loop the compiler would branch for Math.Min.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static long Min(long first, long second) =>
        unchecked(second + ((first - second) & ((first - second) >> 63)));

    /// <summary>See <see cref="Min"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static long Max(long first, long second) => unchecked(first - ((first - second) & ((first - second) >> 63)));

    /// <summary>See <see cref="Min"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static long Clamp(long value, long least, long most) => Max(least, Min(value, most));

    /// <summary>See <see cref="Buffer{T}.Prefetch"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>
    /// target ← target + share·(goal − target), which leaves an element that is at its goal exactly there.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void MoveTowards(Span<double> target, ReadOnlySpan<double> goal, double share)
    {
        for (var index = 0; index < target.Length; index++)
        {
            target[index] += share * (goal[index] - target[index]);
        }
    }

    /// <summary>Multiplies each value by its factor, and returns the sum of the old values times the new.</summary>
    [MethodImpl(Compile.Hot)]
    public static double Scale(Span<double> values, ReadOnlySpan<double> factors)
    {
        var (index, sums) = (0, Vector256<double>.Zero);
        for (; index + Vector256<double>.Count <= values.Length; index += Vector256<double>.Count)
        {
            var old = Vector256.Create<double>(values[index..]);
            var scaled = old * Vector256.Create(factors[index..]);
            scaled.CopyTo(values[index..]);
            sums += old * scaled;
        }

        var sum = Total(sums);
        for (; index < values.Length; index++)
        {
            sum += values[index] * (values[index] *= factors[index]);
        }

        return sum;
    }

    /// <summary>In a fixed order, which the library's sum does not promise.</summary>
    public static double Total(Vector256<double> lanes) => (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);

    /// <summary>
    /// A step of conjugate gradients in one pass. The image of the direction is replaced by the new residual.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Advance(
        Span<double> potentials,
        Span<double> residual,
        ReadOnlySpan<double> direction,
        Span<double> image,
        double length
    )
    {
        var index = 0;
        for (; index + Vector<double>.Count <= image.Length; index += Vector<double>.Count)
        {
            (new Vector<double>(potentials[index..]) + (length * new Vector<double>(direction[index..]))).CopyTo(
                potentials[index..]
            );
            var left = new Vector<double>(residual[index..]) - (length * new Vector<double>(image[index..]));
            left.CopyTo(residual[index..]);
            left.CopyTo(image[index..]);
        }

        for (; index < image.Length; index++)
        {
            potentials[index] += length * direction[index];
            image[index] = residual[index] -= length * image[index];
        }
    }

    /// <summary>target ← keep·target + scale·addend.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddScaled(Span<double> target, double keep, double scale, ReadOnlySpan<double> addend)
    {
        var index = 0;
        for (; index + Vector<double>.Count <= target.Length; index += Vector<double>.Count)
        {
            ((keep * new Vector<double>(target[index..])) + (scale * new Vector<double>(addend[index..]))).CopyTo(
                target[index..]
            );
        }

        for (; index < target.Length; index++)
        {
            target[index] = (keep * target[index]) + (scale * addend[index]);
        }
    }
}
