using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// Sampled elimination of one half's nodes (Kyng and Sachdeva; Gao, Kyng and Spielman). Removing a node exactly would
/// join all its neighbours. Here each neighbour is joined to one heavier neighbour, picked by weight: a tree whose
/// expectation is that clique. Conductance to the terminals is passed on exactly. Nothing is ever subtracted.
/// The loops are unchecked for speed: their integers are indices, which the layout and the tests for space bound.
/// </summary>
internal sealed unsafe class Eliminator
{
    /// <summary>Lighter edges are raised to this, clear of a float's slow subnormal range.</summary>
    private const float Lightest = 1e-30f;

    private readonly EliminationArrays shared;
    private readonly int halfIndex;
    private readonly LayoutHalf half;
    private readonly Factor factor;
    private readonly FillLists fill;
    private readonly Entry[] gathered;
    private readonly Entry[] ordered;
    private readonly float[] sums;
    private readonly int[] keys = new int[Star.Padding];
    private RandomBits random;

    public Eliminator(EliminationArrays shared, int halfIndex, Factor factor)
    {
        (this.shared, this.halfIndex, this.factor) = (shared, halfIndex, factor);
        half = shared.Layout.Halves[halfIndex];
        var nodes = half.End - half.Start;
        fill = new FillLists(nodes / 16);

        // Stars are seldom large, so these want no huge pages.
        gathered = GC.AllocateUninitializedArray<Entry>(nodes + Star.Padding);
        ordered = GC.AllocateUninitializedArray<Entry>(nodes + Star.Padding);
        sums = GC.AllocateUninitializedArray<float>(nodes + Star.Padding);
        random = new RandomBits((ulong)halfIndex);
    }

    /// <summary>Eliminates the half's own nodes, from conductances multiplied by the scale.</summary>
    public void EliminateOwn(double scale)
    {
        shared.Sample?.Draw(halfIndex, scale);
        fill.Reset();
        shared.Nodes.AsSpan(half.Start..half.End).Clear();
        factor.Begin();
        Eliminate(half.Start, half.Separator, scale, null);
    }

    /// <summary>Eliminates the separator in the first half, with what the second half has left on its copy.</summary>
    public void EliminateSeparator(double scale, Eliminator second) =>
        Eliminate(half.Separator, half.Terminals, scale, second);

    /// <summary>See <see cref="FreshArrays.Release"/>.</summary>
    public void Release()
    {
        FreshArrays.Release(fill.Blocks);
        FreshArrays.Release(shared.Nodes);
        shared.Sample?.Release();
    }

    /// <summary>Arrays cannot grow while they are pinned, so the inner loop returns whenever one must.</summary>
    private void Eliminate(int start, int end, double scale, Eliminator? second)
    {
        var pending = new Resumption(start, 0);
        while ((pending = EliminateWhileSpace(pending, end, scale, second)).Node < end)
        {
            if (!fill.HasSpace(pending.Gathered))
            {
                fill.Grow(pending.Gathered);
            }

            factor.Reserve(pending.Gathered + 1);
        }
    }

    [MethodImpl(Compile.Hot)]
    private Resumption EliminateWhileSpace(Resumption pending, int end, double scale, Eliminator? second)
    {
        Debug.Assert(half.Start <= pending.Node && end <= half.Terminals, "the nodes lie in this half");
        var (node, count) = pending;
        var generator = random;
        fixed (
            Entry* edges = gathered,
                heavyFirst = ordered,
                blocks = fill.Blocks,
                columns = factor.Entries
        )
        fixed (
            int* sortKeys = keys,
                firstEdge = shared.FirstEdge,
                heads = shared.Heads
        )
        fixed (float* running = sums)
        fixed (PendingNode* nodes = shared.Nodes)
        fixed (double* conductances = shared.Conductances)
        {
            var rows = new PinnedRows
            {
                Star = edges,
                Nodes = nodes,
                FirstEdge = firstEdge,
                Heads = heads,
                Conductances = conductances,
                Scale = scale,
                Blocks = blocks,
            };
            for (; node < end; node++, count = 0)
            {
                var scout = PrefetchLists(rows, node, end);
                if (count == 0)
                {
                    count = Gather(rows, node, 0, 0);
                    count = second is null ? count : second.GatherCopy(rows, node, count);
                }

                if (!fill.HasSpace(count) || !factor.HasSpace(count + 1))
                {
                    break;
                }

                Star.Order(edges, count, sortKeys, heavyFirst);
                var star = Sum(
                    rows,
                    node,
                    new OrderedStar
                    {
                        HeavyFirst = heavyFirst,
                        RunningSums = running,
                        Count = count,
                    }
                );
                factor.AddColumn(
                    node,
                    FactorColumn.Write(unchecked(columns + factor.Count), node, star),
                    star.InversePivot * scale
                );
                JoinNeighbours(rows, star, scout, ref generator);
            }
        }

        random = generator;
        return new Resumption(node, count);
    }

    /// <summary>Asks for the first blocks of the lists that come next, and returns the last one asked for.</summary>
    [MethodImpl(Compile.Inline)]
    private static int PrefetchLists(PinnedRows rows, int node, int end)
    {
        unchecked
        {
            if (node + 4 >= end)
            {
                return 0;
            }

            Unbounded.Prefetch(rows.Blocks + FillLists.BlockBefore(rows.Nodes[node + 4].ListEnd));
            var second = FillLists.BlockBefore(rows.Blocks[FillLists.BlockBefore(rows.Nodes[node + 1].ListEnd)].Node);
            Unbounded.Prefetch(rows.Blocks + second);
            return second;
        }
    }

    /// <summary>Sums the star's weights, and clears its nodes' positions for the next star.</summary>
    [MethodImpl(Compile.Inline)]
    private static OrderedStar Sum(PinnedRows rows, int node, OrderedStar star)
    {
        unchecked
        {
            float sum = 0;
            for (var index = 0; index < star.Count; index++)
            {
                rows.Nodes[star.HeavyFirst[index].Node].Position = 0;
                star.RunningSums[index] = sum += star.HeavyFirst[index].Weight;
            }

            star.Grounding = rows.Nodes[node].Grounding;
            var pivot = sum + star.Grounding;
            star.InversePivot = pivot > 0 ? 1 / pivot : 0;
            return star;
        }
    }

    /// <summary>Hands the grounding on, and replaces the star by a sampled tree on its leaves.</summary>
    [MethodImpl(Compile.Inline)]
    private void JoinNeighbours(PinnedRows rows, OrderedStar star, int scout, ref RandomBits generator)
    {
        unchecked
        {
            var edges = star.HeavyFirst;
            for (var index = 0; star.Grounding > Lightest && index < star.Count; index++)
            {
                rows.Nodes[edges[index].Node].Grounding += edges[index].Weight * (star.Grounding * star.InversePivot);
            }

            for (var index = 1; index < star.Count; index++)
            {
                // The next node's list is a chain of cache misses, which this work can hide.
                if ((index & 3) == 0)
                {
                    scout = FillLists.BlockBefore(rows.Blocks[scout].Node);
                    Unbounded.Prefetch(rows.Blocks + scout);
                }

                var heavier = star.RunningSums[index - 1];
                var one = edges[index].Node;
                var other = edges[Star.Find(star.RunningSums, index, generator.NextFraction() * heavier)].Node;
                var weight = (edges[index].Weight * (heavier * star.InversePivot)) + Lightest;

                // The lower of the two nodes keeps the edge. Which that is cannot be predicted, so there is no branch.
                var swap = (one - other) & ((one - other) >> 31);
                fill.Add(rows.Blocks, ref rows.Nodes[other + swap].ListEnd, one - swap, weight);
            }
        }
    }

    /// <summary>Adds to the first half's star what this half has on its copy of the node.</summary>
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private int GatherCopy(PinnedRows rows, int node, int count)
    {
        fixed (Entry* blocks = fill.Blocks)
        {
            var offset = shared.Layout.CopyOffset;
            count = Gather(rows with { Blocks = blocks }, node + offset, offset, count);
            rows.Nodes[node].Grounding += rows.Nodes[node + offset].Grounding;
            return count;
        }
    }

    /// <summary>Adds a node's edges to the star, one entry for each neighbour, and returns the star's size.</summary>
    [MethodImpl(Compile.Inline)]
    private int Gather(PinnedRows rows, int node, int offset, int count)
    {
        unchecked
        {
            var terminals = half.Terminals;
            var last = rows.FirstEdge[node + 1];
            for (var edge = rows.FirstEdge[node]; edge < last; edge++)
            {
                var weight = (float)(rows.Conductances[edge] * rows.Scale) + Lightest;
                if (rows.Heads[edge] >= terminals)
                {
                    rows.Nodes[node].Grounding += weight;
                }
                else
                {
                    count = Merge(rows, count, rows.Heads[edge] - offset, weight);
                }
            }

            for (var end = rows.Nodes[node].ListEnd; end != 0;)
            {
                var block = (end - 1) & -FillLists.BlockSize;
                for (var entry = block + 1; entry < end; entry++)
                {
                    count = Merge(rows, count, rows.Blocks[entry].Node - offset, rows.Blocks[entry].Weight);
                }

                end = fill.Release(rows.Blocks, block);
            }

            rows.Nodes[node].ListEnd = 0;
            return count;
        }
    }

    /// <summary>Adds the weight to the neighbour's entry, which it makes if need be, without a branch.</summary>
    [MethodImpl(Compile.Inline)]
    private static int Merge(PinnedRows rows, int count, int neighbour, float weight)
    {
        unchecked
        {
            rows.Star[count].Node = neighbour;
            rows.Star[count].Weight = 0;
            var known = rows.Nodes[neighbour].Position;
            var isNew = (known - 1) >> 31;
            count -= isNew;
            known |= count & isNew;
            rows.Nodes[neighbour].Position = known;
            rows.Star[known - 1].Weight += weight;
            return count;
        }
    }

    /// <summary>The next node to eliminate, and the size of its star if that has been gathered already.</summary>
    private readonly record struct Resumption(int Node, int Gathered);

    /// <summary>The pinned arrays from which a star is gathered.</summary>
    private struct PinnedRows
    {
        public Entry* Star;
        public PendingNode* Nodes;
        public int* FirstEdge;
        public int* Heads;
        public double* Conductances;
        public double Scale;
        public Entry* Blocks;
    }
}
