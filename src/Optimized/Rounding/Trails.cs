using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Rounding;

/// <summary>
/// Strings edges into trails as they come, so that at most one trail ends at each node, and gives all edges of a trail
/// one direction. No trail is ever walked: a new edge joins the trails at its two ends, and they remember it and
/// whether they run with it or against it. Threads may add edges at once if they share no node and no numbers. The
/// loops are unchecked for speed: their integers are nodes and numbers of edges.
/// </summary>
internal sealed class Trails(int nodeCount, int edgeCount, Arena arena)
{
    /// <summary>
    /// For a node, the far end of its trail, and twice that trail's last edge, plus 1 if the trail runs towards the
    /// node.
    /// </summary>
    private readonly Buffer<TrailEnd> ends = arena.Allocate<TrailEnd>(nodeCount);

    /// <summary>
    /// For an edge, twice the later edge that took over its trail, or else itself; plus 1 to turn round.
    /// </summary>
    private readonly Buffer<int> successors = arena.Allocate<int>(edgeCount);

    /// <summary>
    /// A node with no trail counts as the end of an empty one, which has a number that no edge takes.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void Clear(int start, int end, int spare)
    {
        for (var node = start; node < end; node++)
        {
            ends[node] = new TrailEnd(node, 2 * spare);
        }
    }

    /// <summary>The other end of the trail that ends at a node, or the node itself if none does.</summary>
    public int FarEnd(int node) => ends[node].FarEnd;

    /// <summary>An edge's number must be higher than those of the edges that it joins.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(int number, int tail, int head, int spare)
    {
        unchecked
        {
            var (all, twice) = (ends, 2 * number);
            var (from, arriving) = (all.At(tail).FarEnd, all.At(tail).Trail);
            var (to, leaving) = (all.At(head).FarEnd, all.At(head).Trail);
            successors.At(arriving >> 1) = twice + (~arriving & 1);
            successors.At(leaving >> 1) = twice + (leaving & 1);
            successors.At(number) = twice;
            (all.At(tail).FarEnd, all.At(tail).Trail) = (tail, 2 * spare);
            (all.At(head).FarEnd, all.At(head).Trail) = (head, 2 * spare);
            if (from != head)
            {
                (all.At(from).FarEnd, all.At(from).Trail) = (to, twice);
                (all.At(to).FarEnd, all.At(to).Trail) = (from, twice + 1);
            }
        }
    }

    /// <summary>Makes the trail that ends at a node start there.</summary>
    public void StartAt(int node) => successors[ends[node].Trail >> 1] = ends[node].Trail;

    /// <summary>
    /// Returns 1 if an edge runs with its trail and −1 if against it. Later edges must be asked first.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public int Direction(int number)
    {
        unchecked
        {
            // The entry is emptied first, so that a last edge finds no turn in its successor, which is itself.
            var successor = successors.At(number);
            successors.At(number) = 0;
            return 1 - (2 * (successors.At(number) = (successor ^ successors.At(successor >> 1)) & 1));
        }
    }

    private record struct TrailEnd(int FarEnd, int Trail);
}
