namespace ElectricalFlow.Conformance;

/// <summary>Small networks written out in tests.</summary>
internal static class Networks
{
    public static Network Of(int source, int sink, params Arc[] arcs)
    {
        var builder = new NetworkBuilder(Math.Max(source, sink) + 1);
        foreach (var arc in arcs)
        {
            builder.AddArc(arc.Tail, arc.Head, arc.Capacity, arc.ReverseCapacity);
        }

        return builder.Build(source, sink);
    }
}
