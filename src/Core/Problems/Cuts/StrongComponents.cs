using static ElectricalFlow.ProblemCertificate;

namespace ElectricalFlow;

/// <summary>
/// The strong components of a graph's open crossings, numbered so that none leads to a higher number.
/// </summary>
internal static class StrongComponents
{
    /// <summary>Each node's component, certified.</summary>
    public static int[] Of(ArcTable arcs, bool[] isOpen)
    {
        var components = Find(arcs.ByNode(isOpen), arcs.NodeCount);
        Certify(arcs, isOpen, components);
        return components;
    }

    /// <summary>The order shows that different components are not one, and searches that each hangs together.</summary>
    public static void Certify(ArcTable arcs, bool[] isOpen, int[] components)
    {
        var (forwards, backwards) = (new bool[isOpen.Length], new bool[isOpen.Length]);
        for (var crossing = 0; crossing < isOpen.Length; crossing++)
        {
            var (from, to) = (components[arcs.Start(crossing)], components[arcs.End(crossing)]);
            Require(!isOpen[crossing] || from >= to, "the components are out of order");
            forwards[crossing] = backwards[crossing ^ 1] = isOpen[crossing] && from == to;
        }

        foreach (var inside in (bool[][])[forwards, backwards])
        {
            var hasRoot = new bool[components.Length];
            var reached = Array.ConvertAll(components, component =>
                !Interlocked.Exchange(ref hasRoot[component], true)
            );
            arcs.ByNode(inside).Spread(reached);
            Require(!reached.Contains(false), "a component is not strongly connected");
        }
    }

    /// <summary>
    /// Tarjan's algorithm, with a stack of its own. A node's rank is its place among the unfinished ones, from 1.
    /// </summary>
    private static int[] Find(Adjacency graph, int nodeCount)
    {
        var (components, lowest, count) = (new int[nodeCount], new int[nodeCount], 0);
        var (unfinished, path) = (new Stack<int>(), new Stack<(int Node, int Rank, int Next)>());
        for (var root = 0; root < nodeCount; root++)
        {
            if (lowest[root] == 0)
            {
                Enter(root);
            }

            while (path.TryPop(out var top))
            {
                var (node, rank, next) = top;
                var exits = graph.Exits(node);
                for (; next < exits.Length && lowest[exits[next].End] > 0; next++)
                {
                    lowest[node] = Math.Min(lowest[node], lowest[exits[next].End]);
                }

                if (next < exits.Length)
                {
                    path.Push((node, rank, next));
                    Enter(exits[next].End);
                }
                else if (lowest[node] == rank)
                {
                    for (; unfinished.Count >= rank; unfinished.Pop())
                    {
                        (components[unfinished.Peek()], lowest[unfinished.Peek()]) = (count, int.MaxValue);
                    }

                    count++;
                }
            }
        }

        return components;

        void Enter(int node)
        {
            unfinished.Push(node);
            path.Push((node, lowest[node] = unfinished.Count, 0));
        }
    }
}
