namespace ElectricalFlow;

/// <summary>A table with all its crossings by node. The searches of one solve share it, and its token.</summary>
internal sealed class Incidence(ArcTable arcs, CancellationToken cancellationToken)
{
    private Adjacency? adjacency;

    public ArcTable Arcs => arcs;

    public CancellationToken CancellationToken => cancellationToken;

    public ReadOnlySpan<(int Crossing, int End)> Exits(int node)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return (adjacency ??= arcs.ByNode()).Exits(node);
    }

    /// <summary>Asks about every arc in order, which is far quicker than asking as a search comes upon them.</summary>
    public bool[] Open(Func<int, bool> forwards, Func<int, bool> backwards)
    {
        var isOpen = new bool[2 * Arcs.Count];
        for (var arc = 0; arc < Arcs.Count; arc++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            isOpen[2 * arc] = forwards(arc);
            isOpen[(2 * arc) + 1] = backwards(arc);
        }

        return isOpen;
    }

    /// <summary>The crossings that have residual capacity.</summary>
    public bool[] Residual(IReadOnlyList<ExactNumber> flows) =>
        Open(arc => flows[arc] < Arcs.Capacities[arc], arc => flows[arc] > Arcs.Least(arc));
}
