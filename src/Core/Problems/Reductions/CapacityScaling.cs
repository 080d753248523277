using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>
/// Maximum flow by a solver that takes no capacity above a limit. A phase rounds the capacities down to a coarse unit
/// and solves that network. Less than one unit for each arc of its cut can still be added, and that settles the side of
/// nearly every node. The next phase works in a finer unit on the <see cref="UndecidedPart"/> alone.
/// </summary>
internal sealed partial class CapacityScaling(long limit, Func<Network, NumberUnit, EngineAnswer> solvePhase)
{
    /// <summary>Round-off in the potentials of electrical steps must move less than a unit.</summary>
    public const long PhaseCapacity = 1L << 36;

    /// <summary>An arc that stands for infinity is first tried at this many bits more than any other.</summary>
    private const int SpareBits = 4;

    /// <summary>A capacity with so many bits more than three quarters of the others may stand for infinity.</summary>
    private const int OutlierBits = 10;

    /// <summary>The limit at which all capacities together, both ways, stay below 2⁶².</summary>
    public static long SummableCapacity(int arcCount) => (1L << 61) / Math.Max(1, arcCount);

    /// <summary>
    /// The limit for electrical steps. A double must resolve a unit in the sum of all capacities, which bounds every
    /// edge that parallel arcs merge into. But a phase must gain a digit more than the m units that it can leave.
    /// </summary>
    public static long ResolvedCapacity(int arcCount, long phaseCapacity = PhaseCapacity)
    {
        long arcs = Math.Max(1, arcCount);
        return Math.Min(Math.Max(Math.Min(phaseCapacity, (1L << 52) / arcs), 16 * arcs), SummableCapacity(arcCount));
    }

    /// <summary>
    /// Guesses the log₂ of more than any arc must carry, from a sorted sample of the capacities' own. Those far above
    /// most others often stand for "no limit". Left out, they do not take the first phase's digits.
    /// </summary>
    public static double GuessBits(double[] sample) =>
        sample.Length == 0
            ? 0
            : sample.Last(bits => bits <= sample[3 * (sample.Length - 1) / 4] + OutlierBits) + SpareBits;

    /// <summary>
    /// Makes the flow a maximum, and returns the smallest source side. There must be no infinite path. A guess that is
    /// too low costs a phase.
    /// </summary>
    public bool[] Maximize(UndecidedPart part, double? guessedBits, CancellationToken cancellationToken)
    {
        var (boundBits, limitBits) = (
            guessedBits is null ? part.BottleneckBits(cancellationToken) : double.PositiveInfinity,
            Math.Log2(limit)
        );
        while (true)
        {
            var unit = part.Residuals.UnitAtLeast(Math.Max((guessedBits ?? boundBits) - limitBits, short.MinValue));

            // Whole bits, so that a machine's last digit of a logarithm does not change the flow.
            var ceiling = Math.Min(limit, 1L << (int)Math.Clamp(Math.Ceiling(boundBits - unit.Log2), 0, 62));
            var phase = part.Round(unit, ceiling);
            var (_, flows, side, _) = solvePhase(phase, unit);
            cancellationToken.ThrowIfCancellationRequested();
            part.Push(flows, unit);
            var (lackBits, unsaturated) = part.Lack(side);
            if (unsaturated == 0)
            {
                return part.Finish(side);
            }

            // Unless an arc of the cut was lowered to the ceiling, each lacks less than a unit.
            var isBounded = !HoldsLowered(phase, side, ceiling);
            ProblemCertificate.Require(isBounded || guessedBits is not null, "a phase's cut is not the least");
            boundBits = isBounded
                ? Math.Min(lackBits, Math.Log2(unsaturated) + unit.Log2 + 0.01)
                : part.BottleneckBits(cancellationToken);
            part.Decide(
                phase,
                flows,
                isBounded ? (long)Math.Ceiling(double.Exp2(boundBits - unit.Log2) + 0.001) : long.MaxValue
            );
            guessedBits = null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool HoldsLowered(Network phase, bool[] side, long ceiling)
    {
        return Crosses(phase.Capacities, phase.Tails, phase.Heads)
            || Crosses(phase.ReverseCapacities, phase.Heads, phase.Tails);

        bool Crosses(ReadOnlySpan<long> capacities, ReadOnlySpan<int> from, ReadOnlySpan<int> to)
        {
            for (var arc = 0; capacities[arc..].IndexOf(ceiling) is >= 0 and var skipped; arc++)
            {
                arc += skipped;
                if (side[from[arc]] && !side[to[arc]])
                {
                    return true;
                }
            }

            return false;
        }
    }
}
