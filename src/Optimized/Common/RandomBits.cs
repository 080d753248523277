using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized;

/// <summary>
/// A linear congruential generator: one multiplication a sample, and the same numbers on every platform.
/// </summary>
internal struct RandomBits(ulong seed)
{
    private ulong state = seed;

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    [MethodImpl(Compile.Inline)]
    public float NextFraction()
    {
        // The generator is arithmetic modulo 2⁶⁴.
        state = unchecked((state * 6364136223846793005) + 1442695040888963407);
        return (int)(state >> 41) * (1f / (1 << 23));
    }
}
