using static System.Runtime.InteropServices.MemoryMarshal;

namespace ElectricalFlow;

/// <summary>
/// The two extreme minimum cuts, read off a maximum flow's residual graph. Sweeps over the arcs, forwards and backwards
/// in turn, reach most nodes for far less than it costs to list the arcs by node. A search does what they leave.
/// </summary>
internal static class ResidualReach
{
    /// <summary>The sweeps over the pending steps may cost this many times their first one.</summary>
    private const int SweepBudget = 6;

    /// <summary>The nodes that the source reaches: the smallest source side.</summary>
    public static bool[] FromSource(Network network, ReadOnlySpan<long> flows)
    {
        var everywhere = new bool[network.NodeCount];
        Array.Fill(everywhere, true);
        return Spread(network, flows, network.SourceAlone(), everywhere);
    }

    /// <summary>The nodes that reach the sink: the smallest sink side.</summary>
    public static bool[] ToSink(Network network, ReadOnlySpan<long> flows) => FromSource(network.Reversed(), flows);

    /// <summary>
    /// Marks all that the source and the other marked nodes reach, and returns the marks. The side must hold those
    /// nodes, and no residual arc may leave it.
    /// </summary>
    public static bool[] Spread(Network network, ReadOnlySpan<long> flows, bool[] reached, ReadOnlySpan<bool> side)
    {
        LeaveSource(network, flows, reached);
        SweepArcs(network, flows, reached);
        if (side.SequenceEqual(reached))
        {
            return reached;
        }

        var pending = ListPending(network, flows, AsBytes(reached.AsSpan()), AsBytes(side));
        for (var budget = (long)SweepBudget * pending.Length; budget > 0; budget -= pending.Length)
        {
            pending.Reverse();
            var kept = SweepSteps(pending, AsBytes(reached.AsSpan()));
            if (kept == pending.Length || kept == 0)
            {
                return reached;
            }

            pending = pending[..kept];
        }

        Search(pending, reached);
        return reached;
    }

    /// <summary>Many networks list the source's arcs last, and a sweep would be wasted on them.</summary>
    private static void LeaveSource(Network network, ReadOnlySpan<long> flows, bool[] reached)
    {
        var tails = network.Tails;
        for (var arc = 0; tails[arc..].IndexOf(network.Source) is >= 0 and var skipped; arc++)
        {
            arc += skipped;
            reached[network.Heads[arc]] |= flows[arc] < network.Capacities[arc];
        }
    }

    private static void SweepArcs(Network network, ReadOnlySpan<long> flows, bool[] reached)
    {
        var tails = network.Tails;
        var heads = network.Heads;
        var capacities = network.Capacities;
        for (var arc = 0; arc < tails.Length; arc++)
        {
            var (tail, head) = (tails[arc], heads[arc]);
            if (reached[tail] != reached[head])
            {
                reached[head] |= flows[arc] < capacities[arc];
                reached[tail] |= flows[arc] > -network.ReverseCapacity(arc);
            }
        }
    }

    /// <summary>
    /// A sweep from the last arc, which lists the residual steps between nodes that are not yet reached. Marks are 0 or
    /// 1, and arithmetic on them spares branches that no processor could predict.
    /// </summary>
    private static Span<Step> ListPending(
        Network network,
        ReadOnlySpan<long> flows,
        Span<byte> reached,
        ReadOnlySpan<byte> side
    )
    {
        var tails = network.Tails;
        var heads = network.Heads;
        var capacities = network.Capacities;
        var (steps, count) = (new Step[16], 0);
        for (var arc = tails.Length - 1; arc >= 0; arc--)
        {
            var (tail, head) = (tails[arc], heads[arc]);
            var (atTail, atHead) = (reached[tail], reached[head]);
            if ((side[tail] & side[head] & ~(atTail & atHead)) == 0)
            {
                continue;
            }

            var forwards = flows[arc] < capacities[arc] ? 1 : 0;
            var backwards = flows[arc] > -network.ReverseCapacity(arc) ? 1 : 0;
            reached[head] = (byte)(atHead | (forwards & atTail));
            reached[tail] = (byte)(atTail | (backwards & atHead));
            if (count + 2 > steps.Length)
            {
                steps = Grown(steps);
            }

            var neither = 1 ^ (atTail | atHead);
            steps[count] = new(tail, head);
            count += forwards & neither;
            steps[count] = new(head, tail);
            count += backwards & neither;
        }

        return steps.AsSpan(0, count);
    }

    private static Step[] Grown(Step[] steps)
    {
        var grown = GC.AllocateUninitializedArray<Step>((int)Math.Min(4L * steps.Length, Array.MaxLength));
        steps.CopyTo(grown, 0);
        return grown;
    }

    /// <summary>Keeps at the front the steps whose end is still not reached, and returns their number.</summary>
    private static int SweepSteps(Span<Step> steps, Span<byte> reached)
    {
        var kept = 0;
        foreach (var step in steps)
        {
            steps[kept] = step;
            kept += 1 ^ (reached[step.To] |= reached[step.From]);
        }

        return kept;
    }

    private static void Search(ReadOnlySpan<Step> steps, bool[] reached)
    {
        var (tails, heads, isOpen) = (new int[steps.Length], new int[steps.Length], new bool[2 * steps.Length]);
        for (var index = 0; index < steps.Length; index++)
        {
            (tails[index], heads[index], isOpen[2 * index]) = (steps[index].From, steps[index].To, true);
        }

        new Adjacency(reached.Length, tails, heads, isOpen).Spread(reached);
    }

    private readonly record struct Step(int From, int To);
}
