namespace ElectricalFlow;

/// <summary>
/// The exact check behind every answer. No flow exceeds any cut, so a feasible flow and a cut of the same value prove
/// each other optimal, whoever computed them. Sums are in 128 bits, which 2³¹ arcs of 64 bits cannot overflow.
/// </summary>
internal static class Certificate
{
    /// <summary>
    /// Returns the first fault, or null when the flow and the cut prove that the value is the maximum.
    /// </summary>
    public static CertificateFault? Check(
        Network network,
        Int128 value,
        ReadOnlySpan<long> flows,
        ReadOnlySpan<bool> sourceSide
    ) => CheckFlow(network, value, flows) ?? CheckCut(network, value, sourceSide);

    /// <summary>
    /// The same from a pseudoflow, which need not be conserved. What leaves the source, less all excess that strands at
    /// other nodes than the sink, must cross every cut. So a cut of that capacity is minimal.
    /// </summary>
    public static CertificateFault? CheckByPseudoflow(
        Network network,
        Int128 value,
        ReadOnlySpan<long> flows,
        ReadOnlySpan<bool> sourceSide
    )
    {
        if (SumInflows(network, flows, out var inflow) is { } fault)
        {
            return fault;
        }

        var contained = -inflow[network.Source];
        for (var node = 0; node < inflow.Length; node++)
        {
            contained -= node == network.Source || node == network.Sink ? 0 : Int128.Max(0, inflow[node]);
        }

        return contained == value
            ? CheckCut(network, value, sourceSide)
            : new(FaultKind.FlowValue, -1, contained, value);
    }

    /// <summary>Checks capacities (equation 2), conservation (equation 1) and the value.</summary>
    public static CertificateFault? CheckFlow(Network network, Int128 value, ReadOnlySpan<long> flows)
    {
        if (SumInflows(network, flows, out var inflow) is { } fault)
        {
            return fault;
        }

        for (var node = 0; node < inflow.Length; node++)
        {
            if (inflow[node] != 0 && node != network.Source && node != network.Sink)
            {
                return new(FaultKind.Conservation, node, inflow[node], 0);
            }
        }

        return inflow[network.Sink] == value ? null : new(FaultKind.FlowValue, -1, inflow[network.Sink], value);
    }

    /// <summary>Checks that the side separates the terminals and that its capacity is the value.</summary>
    public static CertificateFault? CheckCut(Network network, Int128 value, ReadOnlySpan<bool> sourceSide)
    {
        if (CutCapacity(network, sourceSide) is not { } capacity)
        {
            return new(FaultKind.NotACut, -1, 0, 0);
        }

        return capacity == value ? null : new(FaultKind.CutValue, -1, capacity, value);
    }

    /// <summary>The capacity that leaves the side, or null when the side does not separate the terminals.</summary>
    public static Int128? CutCapacity(Network network, ReadOnlySpan<bool> sourceSide)
    {
        if (sourceSide.Length != network.NodeCount || !sourceSide[network.Source] || sourceSide[network.Sink])
        {
            return null;
        }

        Int128 capacity = 0;
        for (var index = 0; index < network.ArcCount; index++)
        {
            var arc = network.GetArc(index);
            if (sourceSide[arc.Tail] != sourceSide[arc.Head])
            {
                capacity += sourceSide[arc.Tail] ? arc.Capacity : arc.ReverseCapacity;
            }
        }

        return capacity;
    }

    /// <summary>Checks the capacities, and finds each node's net inflow.</summary>
    private static CertificateFault? SumInflows(Network network, ReadOnlySpan<long> flows, out Int128[] inflow)
    {
        inflow = new Int128[network.NodeCount];
        if (flows.Length != network.ArcCount)
        {
            return new(FaultKind.FlowCount, -1, flows.Length, network.ArcCount);
        }

        for (var index = 0; index < flows.Length; index++)
        {
            var (arc, flow) = (network.GetArc(index), flows[index]);
            if (flow > arc.Capacity)
            {
                return new(FaultKind.Capacity, index, flow, arc.Capacity);
            }

            if (flow < -arc.ReverseCapacity)
            {
                return new(FaultKind.Capacity, index, flow, -arc.ReverseCapacity);
            }

            inflow[arc.Tail] -= flow;
            inflow[arc.Head] += flow;
        }

        return null;
    }
}
