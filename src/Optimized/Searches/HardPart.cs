using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// Nodes of a residual graph that lie on paths from an excess to a deficit, as a network of their own. No other node
/// can change sides, so a maximum flow of each part completes the pseudoflow.
/// </summary>
internal sealed class HardPart
{
    /// <summary>
    /// A component with less than one in so many of the undecided nodes shares a part with the other small ones.
    /// </summary>
    private const int MostParts = 64;

    private readonly ResidualGraph graph;

    /// <summary>For each of the network's arcs, the residual arc and its tail; −1 for an excess or a deficit.</summary>
    private readonly List<(int Arc, int Tail)> origins = [];

    /// <summary>The numbers are 0 for a decided node.</summary>
    [MethodImpl(Compile.Hot)]
    private HardPart(ResidualGraph graph, List<int> nodes, int[] numbers)
    {
        this.graph = graph;
        nodes.Sort();
        for (var index = 0; index < nodes.Count; index++)
        {
            numbers[nodes[index]] = index + 2;
        }

        var builder = new NetworkBuilder(nodes.Count + 2);
        foreach (var node in nodes)
        {
            if (graph.Excess[node] is not 0 and var excess)
            {
                builder.AddArc(excess > 0 ? 0 : numbers[node], excess > 0 ? numbers[node] : 1, Math.Abs(excess));
                origins.Add((-1, node));
            }

            for (var arc = graph.First[node]; arc < graph.First[node + 1]; arc++)
            {
                if (graph.Arcs[arc] is { IsClosed: false, Head: var head } && head > node && numbers[head] != 0)
                {
                    builder.AddArc(numbers[node], numbers[head], graph.Residual(arc), graph.ResidualBack(arc));
                    origins.Add((arc, node));
                }
            }
        }

        Network = builder.Build(0, 1);
    }

    public Network Network { get; }

    /// <summary>
    /// One part for each large connected component, and one for all small ones. Each is built when it is taken.
    /// </summary>
    public static (int Count, IEnumerable<HardPart> Parts) Split(ResidualGraph graph, Storage storage)
    {
        var (isReached, reaches, numbers) = (
            new bool[graph.NodeCount],
            new bool[graph.NodeCount],
            new int[graph.NodeCount]
        );
        Reach.Mark<Pushing>(graph, isReached, [], storage);
        Reach.Mark<Pulling>(graph, reaches, [], storage);
        for (var node = 0; node < reaches.Length; node++)
        {
            reaches[node] &= isReached[node];
        }

        var large = reaches.AsSpan().Count(true) / MostParts;
        List<List<int>> parts =
        [
            [],
        ];
        for (var node = 0; node < numbers.Length; node++)
        {
            if (reaches[node] && numbers[node] == 0 && Component(graph, node, reaches, numbers) is var component)
            {
                parts.Add(component.Count > large ? component : []);
                parts[0].AddRange(component.Count > large ? [] : component);
            }
        }

        parts.RemoveAll(part => part.Count == 0);
        return (parts.Count, parts.Select(nodes => new HardPart(graph, nodes, numbers)));
    }

    /// <summary>Adds a flow of the network to the graph.</summary>
    [MethodImpl(Compile.Hot)]
    public void Apply(long[] flows)
    {
        for (var index = 0; index < flows.Length; index++)
        {
            if (flows[index] != 0 && origins[index] is ( >= 0 and var arc, var tail))
            {
                graph.Push(tail, graph.Arcs[arc].Head, arc, flows[index]);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static List<int> Component(ResidualGraph graph, int first, bool[] isUndecided, int[] numbers)
    {
        List<int> nodes = [first];
        numbers[first] = 1;
        for (var next = 0; next < nodes.Count; next++)
        {
            foreach (var arc in graph.Arcs.AsSpan(graph.First[nodes[next]]..graph.First[nodes[next] + 1]))
            {
                if (!arc.IsClosed && isUndecided[arc.Head] && numbers[arc.Head] == 0)
                {
                    numbers[arc.Head] = 1;
                    nodes.Add(arc.Head);
                }
            }
        }

        return nodes;
    }
}
