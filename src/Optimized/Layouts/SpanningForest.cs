using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Layouts;

/// <summary>A node of a forest, with the edge to its parent.</summary>
internal readonly record struct ForestLink(int Node, int Parent, int Edge);

/// <summary>
/// A spanning forest of the widest edges, to within a factor of two, with a tree at each terminal. It is Kruskal's
/// algorithm on each half at once. An edge between two trees that both hold a shared node might close a cycle through
/// the other half, so it waits for both halves to end.
/// </summary>
internal sealed class SpanningForest
{
    private readonly Layout layout;
    private readonly Buffer<byte> widths;

    /// <summary>The trees that hold a shared node are pinned.</summary>
    private readonly DisjointSets trees;

    private readonly Buffer<TreeEdges> nodes;
    private readonly Buffer<ForestLink> links;
    private int linkCount;

    /// <summary>Takes each edge's <see cref="Width"/>.</summary>
    public SpanningForest(Layout layout, Buffer<byte> widths, Arena arena, SolveContext context)
    {
        using var scratch = context.Storage.Open();
        (this.layout, this.widths, trees) = (layout, widths, new DisjointSets(layout.Size, scratch));
        (nodes, links) = (context.Zeroed<TreeEdges>(scratch, layout.Size), arena.Allocate<ForestLink>(layout.Size));
        var (edges, ends) = (scratch.Allocate<int>(layout.EdgeCount), new int[2]);
        context.Workers.Run(half => ends[half] = Span(layout.Halves[half], edges));
        JoinHalves(edges.AsSpan(..ends[0]), edges.AsSpan(layout.Halves[1].FirstEdge..ends[1]));
        Peel();
    }

    /// <summary>The exponent of a residual capacity, as a float has it.</summary>
    [MethodImpl(Compile.Inline)]
    public static byte Width(double residual) => (byte)(BitConverter.SingleToInt32Bits((float)residual) >> 23);

    /// <summary>Children come before their parents. Shared nodes go by their first copy.</summary>
    public ReadOnlySpan<ForestLink> LeavesFirst => links.AsSpan(..linkCount);

    [MethodImpl(Compile.Hot)]
    private void SortWidestFirst(LayoutHalf half, Span<int> edges)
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

        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            edges[starts[255 - widths[edge]]++] = edge;
        }
    }

    /// <summary>Lists the edges that must wait, widest first, in the half's range. Returns their end.</summary>
    [MethodImpl(Compile.Hot)]
    private int Span(LayoutHalf half, Buffer<int> order)
    {
        trees.Separate(half.Start..half.Separator);
        trees.Separate(half.Separator..half.End, arePinned: true);
        trees.Attach(half.Sink, half.Source);
        var edges = order.AsSpan(half.FirstEdge..half.EndEdge);
        SortWidestFirst(half, edges);
        var (tails, heads, waiting) = (layout.Tails, layout.Heads, 0);
        for (var index = 0; index < edges.Length; index++)
        {
            var (edge, later) = (edges[index], edges[Math.Min(index + 16, edges.Length - 1)]);
            tails.Prefetch(later);
            heads.Prefetch(later);
            var (one, other) = (trees.Find(tails[edge]), trees.Find(heads[edge]));
            if (one == other)
            {
                continue;
            }

            if (trees.IsPinned(one) & trees.IsPinned(other))
            {
                edges[waiting++] = edge;
            }
            else
            {
                Unite(one, other, edge);
            }
        }

        return half.FirstEdge + waiting;
    }

    [MethodImpl(Compile.Hot)]
    private void JoinHalves(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        trees.Separate(layout.Halves[0].Separator..layout.Halves[0].Sink);
        for (var node = layout.Halves[0].Separator; node < layout.Halves[0].End; node++)
        {
            trees.Attach(node + layout.CopyOffset, node);
        }

        while (first.Length + second.Length > 0)
        {
            ref var edges = ref second.IsEmpty || (!first.IsEmpty && widths[first[0]] >= widths[second[0]])
                ? ref first
                : ref second;
            var (one, other) = (trees.Find(layout.Tails[edges[0]]), trees.Find(layout.Heads[edges[0]]));
            if (one != other)
            {
                Unite(one, other, edges[0]);
            }

            edges = edges[1..];
        }

        for (var node = layout.Halves[0].Separator; node < layout.Halves[0].End; node++)
        {
            var (own, copy) = (nodes[node], nodes[node + layout.CopyOffset]);
            nodes[node] = new(own.Degree + copy.Degree, own.Edges ^ copy.Edges, own.Neighbours ^ copy.Neighbours);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Unite(int one, int other, int edge)
    {
        trees.Unite(one, other);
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

    /// <summary>The exclusive or of a node's tree edges is its last one, once the others are peeled off.</summary>
    private record struct TreeEdges(int Degree, int Edges, int Neighbours);
}
