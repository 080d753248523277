namespace ElectricalFlow.Strict;

/// <summary>A flow on the input's arcs, and its value.</summary>
internal sealed record IntegralFlow(long[] Flows, Int128 Value);

/// <summary>What the combinatorial solver does after rounding. It cancels, and then it augments.</summary>
internal sealed class StrictFinish(StrictInstance instance, Int128 target, CancellationToken cancellationToken)
{
    private readonly Network network = instance.Network;

    /// <summary>
    /// The part of a rounded flow that runs from the source to the sink, up to the target. Each arc's flow serves as
    /// its capacity, so this only ever takes flow off an arc.
    /// </summary>
    public IntegralFlow Cancel(long[] rounded) =>
        Send(target, rounded, arc => (Math.Max(rounded[arc], 0), Math.Max(-rounded[arc], 0)));

    /// <summary>
    /// Raises a flow to the target or, since early termination can still end in a cut, as far as it goes.
    /// </summary>
    public IntegralFlow Augment(IntegralFlow flow)
    {
        // A residual capacity can pass 64 bits, and is then used in more than one round.
        while (flow.Value < target)
        {
            var missing = target - flow.Value;
            var flows = flow.Flows;
            var added = Send(missing, new long[flows.Length], index => Residuals(index, flows[index], missing));
            if (added.Value == 0)
            {
                break;
            }

            flow = new IntegralFlow([.. flows.Zip(added.Flows, (old, more) => old + more)], flow.Value + added.Value);
        }

        return flow;
    }

    /// <summary>
    /// What the reduction dropped stays empty, so that the flow carries over to the reduced graph again.
    /// </summary>
    private (long Forward, long Backward) Residuals(int index, long flow, Int128 missing)
    {
        var arc = network.GetArc(index);
        Int128 forward = instance.Keeps(arc.Tail, arc.Head) ? arc.Capacity : 0;
        Int128 backward = instance.Keeps(arc.Head, arc.Tail) ? arc.ReverseCapacity : 0;
        var most = Int128.Min(missing, long.MaxValue);
        return ((long)Int128.Min(forward - flow, most), (long)Int128.Min(backward + flow, most));
    }

    /// <summary>A maximum flow under other capacities, behind a new source that supplies only the limit.</summary>
    private IntegralFlow Send(Int128 limit, long[] start, Func<int, (long Forward, long Backward)> capacitiesOf)
    {
        var builder = new NetworkBuilder(network.NodeCount);
        var total = Int128.Zero;
        for (var arc = 0; arc < network.ArcCount; arc++)
        {
            var (forward, backward) = capacitiesOf(arc);
            builder.AddArc(network.Tails[arc], network.Heads[arc], forward, backward);
            total += Math.Max(forward, backward);
        }

        var supply = builder.AddNode();
        for (var left = Int128.Min(limit, total); left > 0; left -= long.MaxValue)
        {
            builder.AddArc(supply, network.Source, (long)Int128.Min(left, long.MaxValue));
        }

        long[] flows = [.. start, .. new long[builder.ArcCount - start.Length]];
        var answer = WarmStart.Finish(builder.Build(supply, network.Sink), flows, cancellationToken);
        return new IntegralFlow(answer.Flows[..network.ArcCount], answer.Value);
    }
}
