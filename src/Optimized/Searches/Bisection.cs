using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// A graph cut in two halves that can be searched at once, because the arcs between them look closed for the while (Liu
/// and Sun's bottom-up merging). The cut follows the nodes' numbers, since most programs number neighbours alike. A
/// node goes with its first neighbour if that one is lower, which keeps helper nodes with those that they serve.
/// </summary>
internal sealed class Bisection
{
    private const int Samples = 1024;

    private readonly ResidualGraph graph;
    private readonly Buffer<byte> halves;
    private readonly List<(int Node, int Index, ResidualArc Arc)>[] hidden = new List<(int, int, ResidualArc)>[2];

    private Bisection(ResidualGraph graph, int middle, Arena arena, WorkerPair workers)
    {
        (this.graph, halves) = (graph, arena.Allocate<byte>(graph.NodeCount));
        workers.Run(half => Assign(WorkerPair.Half(half, graph.NodeCount), middle));
    }

    /// <summary>The graph must have an arc. Null if a sample of them shows too many between the halves.</summary>
    [MethodImpl(Compile.Hot)]
    public static Bisection? Of(ResidualGraph graph, Arena arena, SolveContext context)
    {
        var (keys, otherKeys, random) = (new int[Samples], new int[Samples], new RandomBits(1));
        for (var sample = 0; sample < Samples; sample++)
        {
            var arc = (int)((double)random.NextFraction() * graph.Arcs.Length);
            keys[sample] = Key(graph, graph.Arcs[arc].Head);
            otherKeys[sample] = Key(graph, graph.Arcs[graph.Opposite(arc)].Head);
        }

        Array.Sort(keys, otherKeys);
        var (middle, between) = (keys[Samples / 2], 0);
        for (var sample = 0; sample < Samples; sample++)
        {
            between += keys[sample] < middle == otherKeys[sample] < middle ? 0 : 1;
        }

        var isPoor = between > context.Thresholds.ArcsBetweenHalves * Samples || keys[Samples / 4] == middle;
        return isPoor ? null : new(graph, middle, arena, context.Workers);
    }

    /// <summary>Closes the arcs that leave a half, and returns it. Each thread does this for its own.</summary>
    [MethodImpl(Compile.Hot)]
    public Region Isolate(int half)
    {
        var (arcs, first, sides, nodes, cost) = (graph.Arcs, graph.First, halves, 0, 0L);
        var leaving = hidden[half] = [];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            if (sides[node] != half)
            {
                continue;
            }

            var end = first[node + 1];
            nodes++;
            cost += 1 + end - first[node];
            for (var arc = first[node]; arc < end; arc++)
            {
                if (sides.At(arcs.At(arc).Head) != half)
                {
                    leaving.Add((node, arc, arcs[arc]));
                    arcs[arc] = ResidualArc.To(node, isOpen: false, oppositeIsOpen: false);
                }
            }
        }

        return new Region(graph, nodes, cost, halves, half);
    }

    /// <summary>Opens those arcs again, and returns the nodes that have any.</summary>
    [MethodImpl(Compile.Hot)]
    public List<int> Join()
    {
        List<int> border = [];
        foreach (var leaving in hidden)
        {
            foreach (var (node, index, arc) in CollectionsMarshal.AsSpan(leaving))
            {
                graph.Arcs[index] = arc;
                if (border.Count == 0 || border[^1] != node)
                {
                    border.Add(node);
                }
            }
        }

        return border;
    }

    [MethodImpl(Compile.Inline)]
    private static int Key(ResidualGraph graph, int node) =>
        graph.First[node] == graph.First[node + 1] ? node : (int)Kernels.Min(node, graph.Arcs[graph.First[node]].Head);

    [MethodImpl(Compile.Hot)]
    private void Assign(Range nodes, int middle)
    {
        for (var node = nodes.Start.Value; node < nodes.End.Value; node++)
        {
            halves[node] = (byte)(Key(graph, node) < middle ? 0 : 1);
        }
    }
}
