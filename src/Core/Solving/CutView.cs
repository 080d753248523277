using System.Collections;

namespace ElectricalFlow;

/// <summary>
/// What both results say of their cut. It keeps a bit for each node, and makes lists when they are asked for.
/// </summary>
/// <param name="side">Never changed afterwards.</param>
/// <param name="network">Gives the ends of the arcs.</param>
/// <param name="reversible">The arcs that have a reverse capacity, where the network's own are out of date.</param>
internal sealed class CutView(BitArray side, Network network, BitArray? reversible = null)
{
    public BitArray Side => side;

    public IReadOnlyList<int> Nodes =>
        field ??= Array.AsReadOnly([.. Enumerable.Range(0, side.Length).Where(side.Get)]);

    public IReadOnlyList<int> Arcs =>
        field ??= Array.AsReadOnly([.. Enumerable.Range(0, network.ArcCount).Where(Crosses)]);

    public static int RequireNode(int node, int nodeCount) =>
        node >= 0 && node < nodeCount
            ? node
            : throw new ArgumentOutOfRangeException(
                nameof(node),
                node,
                $"There are {nodeCount} nodes, numbered from 0."
            );

    public bool Holds(int node) => side[RequireNode(node, side.Length)];

    public bool[] ToArray()
    {
        var flags = new bool[side.Length];
        side.CopyTo(flags, 0);
        return flags;
    }

    private bool Crosses(int arc) =>
        side[network.Tails[arc]]
            ? !side[network.Heads[arc]]
            : side[network.Heads[arc]] && (reversible?[arc] ?? network.ReverseCapacity(arc) > 0);
}
