using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Graphs;

/// <summary>
/// Packed rows of residual arcs, with a pseudoflow: capacities hold, but nodes may have an excess or a deficit. The
/// terminals have no arcs. Theirs count as full, so a node starts with what the source offers it, less what the sink
/// can take. All capacities together must fit in 63 bits, which bounds the unchecked sums.
/// </summary>
internal sealed unsafe class ResidualGraph(
    Buffer<int> first,
    Buffer<long> excess,
    int arcCount,
    Arena arena,
    int narrowBits
)
{
    public const byte Changed = 1;

    /// <summary>For each arc, its opposite, and above that the lower half of its residual capacity.</summary>
    private readonly Buffer<ulong> links = arena.Allocate<ulong>(arcCount);

    /// <summary>
    /// The upper halves of the residual capacities. Most networks need none. It is a pointer, so that the other thread
    /// sees all of it or nothing.
    /// </summary>
    private uint* upperHalves;

    /// <summary>Where <see cref="Send"/> notes the arcs whose flow it changes, if anyone wants to know.</summary>
    private byte* changes;

    public int NodeCount { get; } = excess.Length;

    /// <summary>Where each node's arcs begin.</summary>
    public Buffer<int> First { get; } = first;

    public Buffer<ResidualArc> Arcs { get; } = arena.Allocate<ResidualArc>(arcCount);

    /// <summary>Inflow less outflow at each node.</summary>
    public Buffer<long> Excess { get; } = excess;

    /// <summary>The work of one search of the whole graph, in which a node counts as an arc does.</summary>
    public long SearchCost { get; } = (long)arcCount + excess.Length;

    /// <summary>
    /// From now on, sending flow along an arc marks it as <see cref="Changed"/> in the returned buffer.
    /// </summary>
    public Buffer<byte> WatchChanges()
    {
        var marks = arena.Zeroed<byte>(Arcs.Length);
        changes = marks.Elements;
        return marks;
    }

    /// <summary>A node's arcs.</summary>
    public IEnumerable<int> Row(int node) => Enumerable.Range(First[node], First[node + 1] - First[node]);

    [MethodImpl(Compile.Inline)]
    public int Opposite(int arc) => unchecked((int)links.At(arc));

    [MethodImpl(Compile.Inline | Compile.Hot)]
    public long Residual(int arc) =>
        unchecked((long)(links.At(arc) >> 32) | (upperHalves == null ? 0 : (long)upperHalves[(uint)arc] << 32));

    /// <summary>The opposite arc's residual capacity. A closed one is not visited, which saves a cache miss.</summary>
    [MethodImpl(Compile.Inline | Compile.Hot)]
    public long ResidualBack(int arc) => Arcs[arc].Arrives<Pushing>() ? Residual(Opposite(arc)) : 0;

    /// <summary>What a search in this direction can move from an arc's tail to its head.</summary>
    [MethodImpl(Compile.Inline | Compile.Hot)]
    public long Residual<TDirection>(int arc)
        where TDirection : struct, IDirection => Residual(TDirection.Sign > 0 ? arc : Opposite(arc));

    [MethodImpl(Compile.Inline)]
    public void Prefetch(int arc)
    {
        links.Prefetch(arc);
        Arcs.Prefetch(arc);
    }

    /// <summary>Asks for the next lines of a long row all at once. A scan would meet their misses one by one.</summary>
    [MethodImpl(Compile.Inline)]
    public void PrefetchRow(int arc, int end)
    {
        const int ArcsInLine = 8;
        for (var lines = unchecked(Math.Min(9, (end - arc - 1) / ArcsInLine)); lines > 0; lines--)
        {
            Prefetch(arc = unchecked(arc + ArcsInLine));
        }
    }

    /// <summary>Whether an edge fits whose two capacities have this sum.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Holds(long range) => range >> narrowBits == 0 || upperHalves != null;

    /// <summary>Makes any capacity fit. Two threads may do so at once.</summary>
    public void Widen()
    {
        lock (arena)
        {
            if (upperHalves == null)
            {
                var zeros = arena.Zeroed<uint>(links.Length);
                Interlocked.MemoryBarrier();
                upperHalves = zeros.Elements;
            }
        }
    }

    /// <summary>
    /// Makes two arcs the directions of one edge, which must fit. Two threads may do so at once, for different edges.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public void SetEdge(int tail, int head, int arc, int opposite, long forward, long backward)
    {
        unchecked
        {
            links.At(arc) = ((ulong)forward << 32) | (uint)opposite;
            links.At(opposite) = ((ulong)backward << 32) | (uint)arc;
            var upper = upperHalves;
            if (upper != null)
            {
                (upper[(uint)arc], upper[(uint)opposite]) = ((uint)(forward >> 32), (uint)(backward >> 32));
            }
        }

        Arcs.At(arc) = ResidualArc.To(head, forward > 0, backward > 0);
        Arcs.At(opposite) = ResidualArc.To(tail, backward > 0, forward > 0);
    }

    /// <summary>
    /// Sends flow along an arc, or against it if the amount is negative. The caller moves the excess.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public void Send(int tail, int head, int arc, long amount)
    {
        if (changes != null)
        {
            changes[(uint)arc] = Changed;
        }

        var opposite = Opposite(arc);
        SetEdge(tail, head, arc, opposite, unchecked(Residual(arc) - amount), unchecked(Residual(opposite) + amount));
    }

    /// <summary>Sends flow, and moves the excess with it.</summary>
    [MethodImpl(Compile.Inline)]
    public void Push(int tail, int head, int arc, long amount)
    {
        Send(tail, head, arc, amount);
        Excess.At(tail) -= amount;
        Excess.At(head) += amount;
    }

    /// <summary>An excess or a deficit counts as an edge to a terminal.</summary>
    public long CountEdges() => (Arcs.Length / 2L) + NodeCount - Excess.AsSpan().Count(0);

    /// <summary>The sum of all excesses: what the source offers, and no deficit has taken.</summary>
    [MethodImpl(Compile.Hot)]
    public long Stranded()
    {
        long sum = 0;
        foreach (var amount in Excess.AsSpan())
        {
            sum += Kernels.Max(amount, 0);
        }

        return sum;
    }

    /// <summary>What the searches rely on: arcs come in pairs, and each knows which of the two are open.</summary>
    public bool IsValid() =>
        Enumerable
            .Range(0, Arcs.Length)
            .All(arc =>
                Opposite(Opposite(arc)) == arc
                && Arcs[arc].Head < NodeCount
                && Arcs[arc].Leaves<Pushing>() == Residual(arc) > 0
                && Arcs[arc].Arrives<Pushing>() == Residual(Opposite(arc)) > 0
            );
}
