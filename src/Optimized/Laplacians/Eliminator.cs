using System.Diagnostics;
using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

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
    private readonly Buffer<Entry> gathered;
    private readonly Buffer<Entry> ordered;
    private readonly Buffer<float> sums;
    private readonly Buffer<int> keys;
    private RandomBits random;

    public Eliminator(EliminationArrays shared, int halfIndex, Arena arena, Thresholds thresholds)
    {
        (this.shared, this.halfIndex, half) = (shared, halfIndex, shared.Layout.Halves[halfIndex]);
        var nodes = half.End - half.Start;
        factor = new Factor(half, arena, thresholds);
        fill = new FillLists((int)(thresholds.FillBlocksPerNode * nodes), arena);

        // Stars are seldom large.
        gathered = arena.Allocate<Entry>(nodes + Star.Padding, wantsHugePages: false);
        ordered = arena.Allocate<Entry>(nodes + Star.Padding, wantsHugePages: false);
        sums = arena.Allocate<float>(nodes + Star.Padding, wantsHugePages: false);
        keys = arena.Allocate<int>(Star.Padding);
        random = new RandomBits((ulong)halfIndex);
    }

    public Factor Factor => factor;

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

    [MethodImpl(Compile.Hot)]
    private void Eliminate(int start, int end, double scale, Eliminator? second)
    {
        Debug.Assert(half.Start <= start && end <= half.Terminals, "the nodes lie in this half");
        var generator = random;
        var heavyFirst = ordered.Elements;
        var running = sums.Elements;
        var sortKeys = keys.Elements;
        var columns = factor.Entries.Elements;
        var rows = new Rows
        {
            Star = gathered.Elements,
            Nodes = shared.Nodes.Elements,
            FirstEdge = shared.FirstEdge.Elements,
            Heads = shared.Heads.Elements,
            Conductances = shared.Conductances.Elements,
            Scale = scale,
            Blocks = fill.Blocks.Elements,
        };
        for (var node = start; node < end; node++)
        {
            var prefetched = PrefetchLists(rows, node, end);
            var count = Gather(rows, node, 0, 0);
            count = second is null ? count : second.GatherCopy(rows, node, count);
            if (!fill.HasSpace(count) || !factor.HasSpace(count + 1))
            {
                fill.Reserve(count);
                factor.Reserve(count + 1);
                rows.Blocks = fill.Blocks.Elements;
                columns = factor.Entries.Elements;
            }

            Star.Order(rows.Star, count, sortKeys, heavyFirst);
            var star = Sum(rows, node, heavyFirst, running, count);
            var entries = FactorColumn.Write(unchecked(columns + factor.Count), node, star);
            factor.AddColumn(node, entries, star.InversePivot * scale);
            JoinNeighbours(rows, star, prefetched, ref generator);
        }

        random = generator;
    }

    /// <summary>Asks for the first blocks of the lists that come next, and returns the last one asked for.</summary>
    [MethodImpl(Compile.Inline)]
    private static int PrefetchLists(Rows rows, int node, int end)
    {
        unchecked
        {
            if (node + 4 >= end)
            {
                return 0;
            }

            Kernels.Prefetch(rows.Blocks + FillLists.BlockBefore(rows.Nodes[node + 4].ListEnd));
            var second = FillLists.BlockBefore(rows.Blocks[FillLists.BlockBefore(rows.Nodes[node + 1].ListEnd)].Node);
            Kernels.Prefetch(rows.Blocks + second);
            return second;
        }
    }

    /// <summary>Sums the star's weights, and clears its nodes' positions for the next star.</summary>
    [MethodImpl(Compile.Inline)]
    private static OrderedStar Sum(Rows rows, int node, Entry* heavyFirst, float* running, int count)
    {
        unchecked
        {
            var star = new OrderedStar
            {
                HeavyFirst = heavyFirst,
                RunningSums = running,
                Count = count,
            };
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
    private void JoinNeighbours(Rows rows, OrderedStar star, int prefetched, ref RandomBits generator)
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
                    prefetched = FillLists.BlockBefore(rows.Blocks[prefetched].Node);
                    Kernels.Prefetch(rows.Blocks + prefetched);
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
    private int GatherCopy(Rows rows, int node, int count)
    {
        var offset = shared.Layout.CopyOffset;
        count = Gather(rows with { Blocks = fill.Blocks.Elements }, node + offset, offset, count);
        rows.Nodes[node].Grounding += rows.Nodes[node + offset].Grounding;
        return count;
    }

    /// <summary>Adds a node's edges to the star, one entry for each neighbour, and returns the star's size.</summary>
    [MethodImpl(Compile.Inline)]
    private int Gather(Rows rows, int node, int offset, int count)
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

                end = fill.Free(rows.Blocks, block);
            }

            rows.Nodes[node].ListEnd = 0;
            return count;
        }
    }

    /// <summary>Adds the weight to the neighbour's entry, which it makes if need be, without a branch.</summary>
    [MethodImpl(Compile.Inline)]
    private static int Merge(Rows rows, int count, int neighbour, float weight)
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

    /// <summary>The buffers from which a star is gathered.</summary>
    private struct Rows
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
