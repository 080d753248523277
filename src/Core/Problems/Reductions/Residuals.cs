using System.Numerics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>A flow that grows from zero, and what it leaves of each crossing. It hides how wide amounts are.</summary>
internal interface IResiduals
{
    /// <summary>The finest unit, of which all capacities are multiples.</summary>
    NumberUnit Unit { get; }

    /// <summary>The least multiple of that, by a power of 2 or 10, which is at least 2^bits.</summary>
    NumberUnit UnitAtLeast(double bits);

    /// <summary>A power of two that is from 1 to 4 times the residual capacity. The ends of int are 0 and ∞.</summary>
    int Exponent(int crossing);

    long CountAtMost(int crossing, NumberUnit unit, long ceiling);

    ExactNumber Flow(int arc);

    void Push(int arc, ExactNumber amount);

    /// <summary>Saturates a crossing, or leaves that to a phase.</summary>
    bool TryFill(int crossing);
}

/// <summary>For a problem's amounts.</summary>
internal sealed class ExactResiduals(ArcTable arcs) : IResiduals
{
    public ExactNumber[] Flows { get; } = new ExactNumber[arcs.Count];

    public NumberUnit Unit => arcs.Unit;

    public NumberUnit UnitAtLeast(double bits) => Unit.AtLeast(bits);

    public int Exponent(int crossing) => int.CreateSaturating(Math.Ceiling(Residual(crossing).Log2Bound));

    public long CountAtMost(int crossing, NumberUnit unit, long ceiling) =>
        Residual(crossing).CountAtMost(unit, ceiling);

    public ExactNumber Flow(int arc) => Flows[arc];

    public void Push(int arc, ExactNumber amount) => Flows[arc] += amount;

    public bool TryFill(int crossing)
    {
        Flows[crossing / 2] = crossing % 2 == 0 ? arcs.Capacity(crossing) : -arcs.Capacity(crossing);
        return true;
    }

    private ExactNumber Residual(int crossing) =>
        Flows[crossing / 2] is { IsZero: false } flow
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

    public NumberUnit Unit => default;

    public NumberUnit UnitAtLeast(double bits) => NumberUnit.PowerOfTwo((int)Math.Max(0, Math.Ceiling(bits)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Exponent(int crossing) =>
        Residual(crossing) is > 0 and var left ? BitOperations.Log2(left) + 1 : int.MinValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CountAtMost(int crossing, NumberUnit unit, long ceiling) =>
        (long)Math.Min(Residual(crossing) >> Math.Min((int)unit.Twos, 63), (ulong)ceiling);

    public ExactNumber Flow(int arc) => Flows[arc];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(int arc, ExactNumber amount)
    {
        _ = amount.TryGetCount(out var lowBits);
        Flows[arc] = unchecked(Flows[arc] + (lowBits << amount.Unit.Twos));
    }

    /// <summary>All flow passes the engine, so that its statistics account for the whole value.</summary>
    public bool TryFill(int crossing) => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Residual(int crossing) =>
        crossing % 2 == 0
            ? unchecked((ulong)(network.Capacities[crossing / 2] - Flows[crossing / 2]))
            : unchecked((ulong)(network.ReverseCapacity(crossing / 2) + Flows[crossing / 2]));
}
