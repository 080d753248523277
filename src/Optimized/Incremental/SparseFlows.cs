namespace ElectricalFlow.Optimized.Incremental;

/// <summary>
/// A copy of a flow. Between two single nodes few arcs carry any, and an array of all would cost full collections.
/// </summary>
internal sealed class SparseFlows
{
    private readonly int length;
    private readonly int[]? arcs;
    private readonly long[] amounts;

    public SparseFlows(ReadOnlySpan<long> flows)
    {
        length = flows.Length;
        var used = length - flows.Count(0);
        if (used > length / 4)
        {
            amounts = flows.ToArray();
            return;
        }

        (arcs, amounts) = (new int[used], new long[used]);
        for (var (index, arc) = (0, 0); index < used; index++, arc++)
        {
            arc += flows[arc..].IndexOfAnyExcept(0);
            (arcs[index], amounts[index]) = (arc, flows[arc]);
        }
    }

    public long[] Expand()
    {
        var flows = arcs is null ? amounts : new long[length];
        for (var index = 0; index < arcs?.Length; index++)
        {
            flows[arcs[index]] = amounts[index];
        }

        return flows;
    }
}
