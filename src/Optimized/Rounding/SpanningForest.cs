using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Laplacians;

namespace ElectricalFlow.Optimized.Rounding;

/// <summary>A node of a forest, with the edge to its parent.</summary>
internal readonly record struct ForestLink(int Node, int Parent, int Edge);

/// <summary>
/// A spanning forest of the widest edges, to within a factor of two, with a tree at each terminal. It is Kruskal's
/// algorithm on each half at once. An edge between two trees that both hold a shared node might close a cycle through
/// the other half, so it waits for both halves to end.
/// </summary>
internal sealed class SpanningForest
{
    /// <summary>The rank of a tree with a shared node, which therefore stays its leader.</summary>
    private const int Shared = int.MinValue / 2;

    private readonly Layout layout;
    private readonly byte[] widths;

    /// <summary>A node's leader, or for a leader the negative of its tree's size.</summary>
    private readonly int[] leaders;

    /// <summary>The exclusive or of a node's tree edges is its last one, once the others are peeled off.</summary>
    private readonly (int Degree, int Edges, int Neighbours)[] nodes;

    private readonly ForestLink[] links;
    private int linkCount;

    /// <summary>Takes each edge's width as a small number that grows with it.</summary>
    public SpanningForest(Layout layout, byte[] widths, WorkerPair workers)
    {
        (this.layout, this.widths) = (layout, widths);
        leaders = FreshArrays.Allocate<int>(layout.Size);
        nodes = FreshArrays.Zeroed<(int, int, int)>(layout.Size, workers);
        links = FreshArrays.Allocate<ForestLink>(layout.Size);
        var waiting = new ArraySegment<int>[2];
        workers.Run(half => waiting[half] = Span(layout.Halves[half]));
        JoinHalves(waiting[0], waiting[1]);
        FreshArrays.Release(leaders, waiting[0].Array!, waiting[1].Array!);
        Peel();
        FreshArrays.Release(nodes);
    }

    /// <summary>Children come before their parents. Shared nodes go by their first copy.</summary>
    public ReadOnlySpan<ForestLink> LeavesFirst => links.AsSpan(0, linkCount);

    public void Release() => FreshArrays.Release(links);

    [MethodImpl(Compile.Hot)]
    private int[] WidestFirst(LayoutHalf half)
    {
        var starts = new int[257];
        foreach (var width in widths.AsSpan(half.FirstEdge..half.EndEdge))
        {
            starts[256 - width]++;
        }

        for (var width = 1; width < starts.Length; width++)
        {
            starts[width] += starts[width - 1];
        }

        var edges = FreshArrays.Allocate<int>(half.EndEdge - half.FirstEdge);
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            edges[starts[255 - widths[edge]]++] = edge;
        }

        return edges;
    }

    /// <summary>Returns the edges that must wait, widest first.</summary>
    [MethodImpl(Compile.Hot)]
    private ArraySegment<int> Span(LayoutHalf half)
    {
        leaders.AsSpan(half.Start..half.Separator).Fill(-1);
        leaders.AsSpan(half.Separator..half.End).Fill(Shared);
        leaders[half.Sink] = half.Source;
        var (edges, tails, heads, waiting) = (WidestFirst(half), layout.Tails, layout.Heads, 0);
        for (var index = 0; index < edges.Length; index++)
        {
            var (edge, later) = (edges[index], edges[Math.Min(index + 16, edges.Length - 1)]);
            tails.Prefetch(later);
            heads.Prefetch(later);
            var (one, other) = (Leader(tails[edge]), Leader(heads[edge]));
            if (one == other)
            {
                continue;
            }

            if (leaders[one] <= Shared & leaders[other] <= Shared)
            {
                edges[waiting++] = edge;
            }
            else
            {
                Unite(one, other, edge);
            }
        }

        return new(edges, 0, waiting);
    }

    [MethodImpl(Compile.Hot)]
    private void JoinHalves(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        for (var node = layout.Halves[0].Separator; node < layout.Halves[0].End; node++)
        {
            leaders[node] = node == layout.Halves[0].Sink ? leaders[node] : -1;
            leaders[node + layout.CopyOffset] = node;
        }

        while (first.Length + second.Length > 0)
        {
            ref var edges = ref second.IsEmpty || (!first.IsEmpty && widths[first[0]] >= widths[second[0]])
                ? ref first
                : ref second;
            var (one, other) = (Leader(layout.Tails[edges[0]]), Leader(layout.Heads[edges[0]]));
            if (one != other)
            {
                Unite(one, other, edges[0]);
            }

            edges = edges[1..];
        }

        for (var node = layout.Halves[0].Separator; node < layout.Halves[0].End; node++)
        {
            var (own, copy) = (nodes[node], nodes[node + layout.CopyOffset]);
            nodes[node] = (own.Degree + copy.Degree, own.Edges ^ copy.Edges, own.Neighbours ^ copy.Neighbours);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Unite(int one, int other, int edge)
    {
        var (larger, smaller) = leaders[one] <= leaders[other] ? (one, other) : (other, one);
        leaders[larger] += leaders[smaller];
        leaders[smaller] = larger;
        Attach(layout.Tails[edge], layout.Heads[edge], edge);
        Attach(layout.Heads[edge], layout.Tails[edge], edge);
    }

    [MethodImpl(Compile.Inline)]
    private void Attach(int node, int neighbour, int edge)
    {
        ref var state = ref nodes[node];
        state.Degree++;
        state.Edges ^= edge;
        state.Neighbours ^= layout.Canonical(neighbour);
    }

    /// <summary>The links are their own queue, so that the misses of many leaves overlap.</summary>
    [MethodImpl(Compile.Hot)]
    private void Peel()
    {
        var (source, sink, count) = (layout.Halves[0].Source, layout.Halves[0].Sink, 0);
        nodes[source].Degree = nodes[sink].Degree = int.MaxValue;
        for (var node = 0; node < layout.Halves[1].Separator; node++)
        {
            links[count] = new ForestLink(node, nodes[node].Neighbours, nodes[node].Edges);
            count += nodes[node].Degree == 1 ? 1 : 0;
        }

        for (var next = 0; next < count; next++)
        {
            nodes.Prefetch(links[Math.Min(next + 12, count - 1)].Parent);
            var (node, parent, edge) = links[next];
            ref var state = ref nodes[parent];
            links[count] = new ForestLink(parent, state.Neighbours ^= node, state.Edges ^= edge);
            count += --state.Degree == 1 ? 1 : 0;
        }

        linkCount = count;
    }

    [MethodImpl(Compile.Inline)]
    private int Leader(int node)
    {
        var all = leaders;
        while (all[node] >= 0)
        {
            var parent = all[node];
            if (all[parent] < 0)
            {
                return parent;
            }

            node = all[node] = all[parent];
        }

        return node;
    }
}
