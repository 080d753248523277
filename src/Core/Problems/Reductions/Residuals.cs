using System.Numerics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>A flow that grows from zero, and what it leaves of each crossing. It hides how wide amounts are.</summary>
internal interface IResiduals
{
    /// <summary>
    /// The least multiple of the capacities' common unit, by a power of 2 or 10, that is at least 2^bits.
    /// </summary>
    NumberUnit UnitAtLeast(double bits);

    /// <summary>A power of two that is from 1 to 4 times the residual capacity. The ends of int are 0 and ∞.</summary>
    int Exponent(int crossing);

    long CountAtMost(int crossing, NumberUnit unit, long ceiling);

    /// <summary>The whole graph before it has any flow, with each capacity counted so.</summary>
    Network Round(int source, int sink, NumberUnit unit, long ceiling);

    /// <summary>Takes over the first flow of the whole graph.</summary>
    void Start(long[] flows, NumberUnit unit);

    void Push(int arc, ExactNumber amount);

    /// <summary>Saturates a crossing and returns what that adds to it, or leaves that to a phase.</summary>
    ExactNumber? TryFill(int crossing);
}

/// <summary>For a problem's amounts. Most flows stay a count of the first phase's unit.</summary>
internal sealed class ExactResiduals(ArcTable arcs) : IResiduals
{
    private AmountColumn flows = new();

    public IReadOnlyList<ExactNumber> Flows => new ListView<ExactNumber>(arcs.Count, arc => flows[arc]);

    public NumberUnit UnitAtLeast(double bits) => arcs.Unit.AtLeast(bits);

    public int Exponent(int crossing) => int.CreateSaturating(Math.Ceiling(Residual(crossing).Log2Bound));

    public long CountAtMost(int crossing, NumberUnit unit, long ceiling) =>
        Residual(crossing).CountAtMost(unit, ceiling);

    public Network Round(int source, int sink, NumberUnit unit, long ceiling) =>
        arcs.Round(source, sink, unit, ceiling);

    public void Start(long[] flows, NumberUnit unit) => this.flows = AmountColumn.Of(flows, unit);

    public void Push(int arc, ExactNumber amount) => flows[arc] += amount;

    public ExactNumber? TryFill(int crossing)
    {
        var added = Residual(crossing);
        flows[crossing / 2] = crossing % 2 == 0 ? arcs.Capacity(crossing) : -arcs.Capacity(crossing);
        return added;
    }

    private ExactNumber Residual(int crossing) =>
        flows[crossing / 2] is { IsZero: false } flow
            ? arcs.Capacity(crossing) + (crossing % 2 == 0 ? -flow : flow)
            : arcs.Capacity(crossing);
}

/// <summary>
/// For an engine's network, in powers of two. A residual capacity or a change can pass 63 bits but not 64, and a flow
/// cannot, so wrapping is exact.
/// </summary>
internal sealed class IntegerResiduals(Network network) : IResiduals
{
    public long[] Flows { get; } = new long[network.ArcCount];

    public NumberUnit UnitAtLeast(double bits) => NumberUnit.PowerOfTwo((int)Math.Max(0, Math.Ceiling(bits)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Exponent(int crossing) =>
        Residual(crossing) is > 0 and var left ? BitOperations.Log2(left) + 1 : int.MinValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CountAtMost(int crossing, NumberUnit unit, long ceiling) =>
        (long)Math.Min(Residual(crossing) >> Math.Min((int)unit.Twos, 63), (ulong)ceiling);

    public Network Round(int source, int sink, NumberUnit unit, long ceiling)
    {
        return network.WithCapacities(Counted(0), network.ReverseCapacities.IsEmpty ? null : Counted(1));

        long[] Counted(int direction)
        {
            var counts = new long[Flows.Length];
            for (var arc = 0; arc < counts.Length; arc++)
            {
                counts[arc] = CountAtMost((2 * arc) + direction, unit, ceiling);
            }

            return counts;
        }
    }

    public void Start(long[] flows, NumberUnit unit)
    {
        for (var arc = 0; arc < flows.Length; arc++)
        {
            Flows[arc] = flows[arc] << unit.Twos;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(int arc, ExactNumber amount)
    {
        _ = amount.TryGetCount(out var lowBits);
        Flows[arc] = unchecked(Flows[arc] + (lowBits << amount.Unit.Twos));
    }

    /// <summary>All flow passes the engine, so that its statistics account for the whole value.</summary>
    public ExactNumber? TryFill(int crossing) => null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Residual(int crossing) =>
        crossing % 2 == 0
            ? unchecked((ulong)(network.Capacities[crossing / 2] - Flows[crossing / 2]))
            : unchecked((ulong)(network.ReverseCapacity(crossing / 2) + Flows[crossing / 2]));
}
