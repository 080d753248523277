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
    /// Makes the flow a maximum, and returns the smallest source side. There must be no infinite path, and what is
    /// missing must be clearly below 2^boundBits. Arcs above the bound are as good as infinite, so a phase guesses that
    /// the others should set its unit. That fails only if such an arc must carry far more than any of them.
    /// </summary>
    public bool[] Maximize(UndecidedPart part, bool guesses = true, double boundBits = double.PositiveInfinity)
    {
        var (unit, limitBits) = (part.Residuals.Unit, Math.Log2(limit));
        if (boundBits > unit.Log2 + limitBits || part.IsEmpty)
        {
            var bound = part.Bound();
            boundBits = Math.Min(boundBits, bound.Log2);
            if (double.IsNegativeInfinity(boundBits))
            {
                return bound.Reached();
            }

            var largestBits = guesses ? bound.LargestExponent(boundBits + 2) : boundBits;
            unit = part.Residuals.UnitAtLeast(Math.Min(boundBits, largestBits + SpareBits) - limitBits);
        }

        // Whole bits, so that a machine's last digit of a logarithm does not change the flow.
        var ceiling = Math.Min(limit, 1L << (int)Math.Clamp(Math.Ceiling(boundBits - unit.Log2), 0, 62));
        var rounded = part.Round(unit, ceiling);
        var (_, flows, side, _) = solvePhase(rounded, unit);
        var (unsaturated, holdsLowered) = (0, false);
        for (var arc = 0; arc < flows.Length; arc++)
        {
            part.Push(arc, new ExactNumber(flows[arc], unit));
            var leaves = side[rounded.Tails[arc]];
            if (leaves != side[rounded.Heads[arc]] && part.Exponent((2 * arc) + (leaves ? 0 : 1)) != int.MinValue)
            {
                unsaturated++;
                holdsLowered |= Math.Abs(flows[arc]) == ceiling;
            }
        }

        if (unsaturated == 0)
        {
            return side;
        }

        // A cut that holds an arc that was lowered to the ceiling bounds nothing, and so decides nothing.
        var (missing, missingBits) = holdsLowered
            ? (long.MaxValue, boundBits)
            : (unsaturated, Math.Log2(unsaturated) + unit.Log2 + 0.01);
        return part.Complete(rounded, flows, missing, rest => Maximize(rest, !holdsLowered, missingBits));
    }
}
