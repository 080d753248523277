namespace ElectricalFlow;

/// <summary>
/// The exact check behind every answer. No flow exceeds any cut, so a feasible flow and a cut of the same value prove
/// each other optimal, whoever computed them. Sums have 128 bits, which 2³¹ arcs of 64 bits cannot overflow.
/// </summary>
internal static class Certificate
{
    /// <summary>From here on, a thread costs less than it saves.</summary>
    private const int ArcsForTwoThreads = 100_000;

    /// <summary>An engine's answer, by its flow or its pseudoflow. The threads are as in the options.</summary>
    public static CertificateFault? Check(Network network, EngineAnswer answer, int threads)
    {
        var (value, flows, side) = (answer.Value, answer.ReadPseudoflow?.Invoke() ?? answer.Flows, answer.SourceSide);
        if (answer.ReadPseudoflow is not null)
        {
            return CheckByPseudoflow(network, value, flows, side);
        }

        var isLarge = network.ArcCount >= ArcsForTwoThreads && threads != 1 && Environment.ProcessorCount > 1;
        if (!isLarge || flows.Length != network.ArcCount || side.Length != network.NodeCount)
        {
            return Check(network, value, flows, side);
        }

        // A thread of its own, since the host's pool may be busy.
        var smallest = Task.Factory.StartNew(
            () => CheckSmallest(network, flows, side, network.SourceAlone()),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var fault = CheckFlow(network, value, flows) ?? CheckCut(network, value, side);
        var sideFault = smallest.GetAwaiter().GetResult();
        return fault ?? sideFault;
    }

    /// <summary>
    /// Returns the first fault, or null when the flow and the cut prove that the value is the maximum, and that no
    /// minimum cut has a smaller source side. Another solver may give any minimum cut: see <see cref="CheckCut"/>.
    /// </summary>
    public static CertificateFault? Check(
        Network network,
        Int128 value,
        ReadOnlySpan<long> flows,
        ReadOnlySpan<bool> sourceSide
    ) =>
        CheckFlow(network, value, flows)
        ?? CheckCut(network, value, sourceSide)
        ?? CheckSmallest(network, flows, sourceSide, network.SourceAlone());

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
        var inflow = new Inflows(new long[network.NodeCount]);
        if (SumInflows(network, flows, inflow) is { } fault)
        {
            return fault;
        }

        var (contained, senders) = (-inflow[network.Source], network.SourceAlone());
        for (var node = 0; node < network.NodeCount; node++)
        {
            if (inflow.Sign(node) > 0 && node != network.Source && node != network.Sink)
            {
                contained -= inflow[node];
                senders[node] = true;
            }
        }

        return contained == value
            ? CheckCut(network, value, sourceSide) ?? CheckSmallest(network, flows, sourceSide, senders)
            : new(FaultKind.FlowValue, -1, contained, value);
    }

    /// <summary>
    /// Checks capacities (equation 2), conservation (equation 1) and the value. Zeros for the nodes may be given.
    /// </summary>
    public static CertificateFault? CheckFlow(
        Network network,
        Int128 value,
        ReadOnlySpan<long> flows,
        long[]? zeros = null
    )
    {
        var inflow = new Inflows(zeros ?? new long[network.NodeCount]);
        if (SumInflows(network, flows, inflow) is { } fault)
        {
            return fault;
        }

        for (var node = 0; node < network.NodeCount; node++)
        {
            if (inflow.Sign(node) != 0 && node != network.Source && node != network.Sink)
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
        var tails = network.Tails;
        var heads = network.Heads;
        for (var arc = 0; arc < tails.Length; arc++)
        {
            if (sourceSide[tails[arc]] != sourceSide[heads[arc]])
            {
                capacity += sourceSide[tails[arc]] ? network.Capacities[arc] : network.ReverseCapacity(arc);
            }
        }

        return capacity;
    }

    /// <summary>
    /// The source side of every minimum cut holds the source and all excess, and no residual arc leaves it. So it holds
    /// all that those senders reach, and a side that holds no more is the smallest.
    /// </summary>
    private static CertificateFault? CheckSmallest(
        Network network,
        ReadOnlySpan<long> flows,
        ReadOnlySpan<bool> sourceSide,
        bool[] senders
    )
    {
        var node = sourceSide.CommonPrefixLength(ResidualReach.Spread(network, flows, senders, sourceSide));
        return node == sourceSide.Length ? null : new(FaultKind.NotSmallest, node, 0, 0);
    }

    /// <summary>Checks the capacities, and finds each node's net inflow.</summary>
    private static CertificateFault? SumInflows(Network network, ReadOnlySpan<long> flows, Inflows inflow)
    {
        if (flows.Length != network.ArcCount)
        {
            return new(FaultKind.FlowCount, -1, flows.Length, network.ArcCount);
        }

        var tails = network.Tails;
        var heads = network.Heads;
        var capacities = network.Capacities;
        for (var arc = 0; arc < flows.Length; arc++)
        {
            var (flow, least) = (flows[arc], -network.ReverseCapacity(arc));
            if (flow > capacities[arc] || flow < least)
            {
                return new(FaultKind.Capacity, arc, flow, flow < least ? least : capacities[arc]);
            }

            inflow.Add(tails[arc], -flow);
            inflow.Add(heads[arc], flow);
        }

        return null;
    }
}
