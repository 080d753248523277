using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>
/// The amount 2^Twos · 5^Fives. A decimal is a whole number of one such unit, and so is a double. The default is 1.
/// </summary>
internal readonly record struct NumberUnit(short Twos, short Fives)
{
    private const double BitsOfFive = 2.321928094887362;
    private static readonly ConcurrentDictionary<int, BigInteger> PowersOfFive = [];

    /// <summary>Powers of five further from 1 than this do not all fit a double.</summary>
    private const int MostFives = 400;
    private static readonly double[] NearPowersOfFive = ListNearPowersOfFive();

    public double Log2 => Twos + (Fives * BitsOfFive);

    public NumberUnit Inverse => new((short)-Twos, (short)-Fives);

    /// <summary>The decimal places that it takes to write this unit.</summary>
    public int Places => Math.Max(0, -Math.Min(Twos, Fives));

    public static NumberUnit PowerOfTen(int exponent) => new((short)exponent, (short)exponent);

    public static NumberUnit PowerOfTwo(int exponent) => new((short)exponent, 0);

    public static BigInteger PowerOfFive(int exponent) =>
        PowersOfFive.GetOrAdd(exponent, static power => BigInteger.Pow(5, power));

    /// <summary>
    /// How many of another unit a count of this one makes, rounded down, or the ceiling if that is less. It works in
    /// doubles, and returns −1 where their round-off leaves any doubt.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TryCount(long count, NumberUnit other, long ceiling)
    {
        // Four roundings of at most 2⁻⁵² each.
        const double Error = 1.0 / (1L << 49);
        var (twos, fives) = (Twos - other.Twos, Fives - other.Fives);
        if (Math.Abs(fives) > MostFives || Math.Abs(twos) > 1000)
        {
            return -1;
        }

        var near = count * NearPowersOfFive[MostFives + fives] * BitConverter.Int64BitsToDouble((1023L + twos) << 52);
        var (low, high) = (Math.Floor(near * (1 - Error)), Math.Floor(near * (1 + Error)));
        return low > ceiling ? ceiling
            : low == high ? double.ConvertToIntegerNative<long>(low)
            : -1;
    }

    /// <summary>The largest unit of which both are multiples.</summary>
    public NumberUnit Common(NumberUnit other) => new(Math.Min(Twos, other.Twos), Math.Min(Fives, other.Fives));

    /// <summary>The least multiple of this unit, by a power of its own base, that is at least 2^bits.</summary>
    public NumberUnit AtLeast(double bits) =>
        Twos == Fives
            ? PowerOfTen(Math.Max(Twos, (int)Math.Ceiling(bits / (1 + BitsOfFive))))
            : this with
            {
                Twos = (short)(Twos + Math.Max(0, (int)Math.Ceiling(bits - Log2))),
            };

    private static double[] ListNearPowersOfFive()
    {
        var powers = new double[(2 * MostFives) + 1];
        for (var exponent = -MostFives; exponent <= MostFives; exponent++)
        {
            powers[MostFives + exponent] = Math.Pow(5, exponent);
        }

        return powers;
    }
}
