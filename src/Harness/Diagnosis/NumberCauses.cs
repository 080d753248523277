namespace ElectricalFlow.Harness;

/// <summary>The experiments that tell apart three ways in which a solver can fail on large capacities.</summary>
internal sealed class NumberCauses(Retrial retrial)
{
    /// <summary>Single precision ends here, and no common number type ends earlier.</summary>
    private const int FewestBits = 24;

    /// <summary>
    /// Large networks have sums of many bits anyway, so there only the range of 32-bit integers counts.
    /// </summary>
    private const int FewestBitsIfLarge = 30;

    /// <summary>
    /// No epsilon in use loses a digit of this many, and none is reached by capacities of a few more.
    /// </summary>
    private const int CoarseBits = 10;
    private const int FewestBitsForEpsilon = 16;

    /// <summary>Twice the capacities that took one patience must end within this many.</summary>
    private const int Patiences = 6;

    /// <summary>Null if the failure does not depend on the size of the capacities.</summary>
    public CaseResult? Explain(CaseResult result, TestCase testCase)
    {
        var (network, sum) = (testCase.ToArcList(), Tagging.LargestSum(testCase.Network));
        var (bits, isSmall) = ((int)Int128.Log2(sum + 1), testCase.ArcCount <= Causes.FewArcs);
        return network.Places > 0 ? null
            : isSmall && SlowsDown(testCase) ? result with { Cause = Causes.SlowCapacities }
            : bits >= (isSmall ? FewestBitsForEpsilon : FewestBitsIfLarge) && LosesSmallAmounts(testCase, sum)
                ? result with
                {
                    Cause = Causes.Epsilon,
                }
            : bits >= (isSmall ? FewestBits : FewestBitsIfLarge)
            && retrial.Passes(testCase.With(Fitting.WithSumsUpTo(1 << 20, network)))
                ? result with
                {
                    Cause = Causes.NumberLimit,
                    LimitBits = bits,
                }
            : null;
    }

    /// <summary>
    /// For a solver whose time grows with the capacities, a case on which that alone takes far too long. Without it,
    /// shrinking would stop wherever the time fell below the limit.
    /// </summary>
    public TestCase? Exaggerate(TestCase testCase)
    {
        var network = testCase.ToArcList();
        if (
            retrial.Failure.Verdict != Verdict.Timeout
            || network.Places > 0
            || network.LargestCapacity >> CoarseBits == 0
            || !retrial.Passes(testCase.With(Fitting.WithSumsUpTo(1 << CoarseBits, network)))
        )
        {
            return null;
        }

        return new[] { 1_000_000_000_000, 500_000_000 }
            .SelectMany(wide => Shapes(wide).Where(_ => testCase.Question is null).Append(Raised(wide)))
            .Select(testCase.With)
            .FirstOrDefault(candidate => retrial.FailsAlike(candidate) && SlowsDown(candidate));

        ArcList Raised(long wide) =>
            network.MapCapacities(capacity =>
                capacity > Math.Sqrt(network.LargestCapacity)
                    ? (long)((Int128)capacity * wide / network.LargestCapacity) + 1
                    : capacity
            );
    }

    private static IEnumerable<ArcList> Shapes(long wide) =>
        [
            new(2, 0, 1, [new(0, 1, wide)]),
            new(2, 0, 1, [new(0, 1, 1), new(0, 1, wide)]),
            new(4, 0, 1, [new(0, 2, wide), new(2, 3, 1), new(3, 1, wide), new(0, 3, wide), new(2, 1, wide)]),
        ];

    /// <summary>
    /// A slow solver's time rises with each doubling of the capacities. One that overflows goes from quick to never.
    /// </summary>
    private bool SlowsDown(TestCase testCase)
    {
        var network = testCase.ToArcList();
        var scaled = Enumerable
            .Range(CoarseBits, 62 - CoarseBits)
            .TakeWhile(bits =>
                retrial.Failure.Verdict == Verdict.Timeout && 1L << (bits - 1) < Tagging.LargestSum(testCase.Network)
            )
            .Select(bits => testCase.With(Fitting.WithSumsUpTo(1L << bits, network)));
        var (place, first) = scaled.Index().FirstOrDefault(each => !retrial.Passes(each.Item));
        return place > 0 && retrial.Passes(first, Patiences * retrial.Patience(first.ArcCount));
    }

    /// <summary>
    /// It is right on capacities as large with few digits, and on one arc with all of them. So its numbers can hold
    /// them.
    /// </summary>
    private bool LosesSmallAmounts(TestCase testCase, Int128 sum)
    {
        var network = testCase.ToArcList();
        var unit = Int128.One << Math.Max(0, (int)long.Log2(network.LargestCapacity) - CoarseBits);
        return retrial.Passes(
                testCase.With(
                    network.MapCapacities(capacity => long.CreateSaturating((capacity + unit - 1) / unit * unit))
                )
            )
            && retrial.Passes(
                testCase.With(retrial.Trivial.ToArcList().MapCapacities(_ => long.CreateSaturating(sum) | 1))
            );
    }
}
