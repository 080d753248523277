using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Graphs;

/// <summary>
/// An arc at a terminal, or a self loop, in the direction that a maximum flow may use: out of the source or into the
/// sink. Which terminal it is cannot be predicted, so that takes no branch.
/// </summary>
internal readonly struct TerminalArc
{
    [MethodImpl(Compile.Inline)]
    public TerminalArc(Network network, int index)
    {
        var (arc, source, sink) = (network.GetArc(index), network.Source, network.Sink);
        (Direction, var from, var to, var capacity) =
            (arc.Tail == source) | (arc.Head == sink)
                ? (1, arc.Tail, arc.Head, arc.Capacity)
                : (-1, arc.Head, arc.Tail, arc.ReverseCapacity);
        var leavesSource = from == source ? 1 : 0;
        Capacity = from == to ? 0 : capacity;
        Sign = leavesSource - (to == sink ? 1 : 0);
        Node = from + ((to - from) & -leavesSource);
        Offer = Capacity & -leavesSource;
    }

    /// <summary>1 if that is the arc's own direction, and −1 if it is the reverse.</summary>
    public int Direction { get; }

    /// <summary>0 for a self loop.</summary>
    public long Capacity { get; }

    /// <summary>The other end.</summary>
    public int Node { get; }

    /// <summary>1 if it feeds the node, −1 if it drains it, and 0 if it joins the two terminals.</summary>
    public int Sign { get; }

    /// <summary>The capacity if it leaves the source, and otherwise 0.</summary>
    public long Offer { get; }
}
