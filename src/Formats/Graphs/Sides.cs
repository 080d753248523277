namespace ElectricalFlow.Formats;

/// <summary>Makes a bipartite graph of edges between one set of nodes.</summary>
internal static class Sides
{
    /// <summary>Whether the order of an edge's ends says nothing about their sides.</summary>
    public static bool AreUnknown(Description file) =>
        file.Options.Undirected || (file.IsUndirected == true && !(file.HasSides && file.Graph is null));

    /// <summary>
    /// Two-colours each component breadth-first, from the start of its first edge, which goes on the left. The size of
    /// a matching does not depend on that choice.
    /// </summary>
    public static BipartiteFile ByColouring(Description file, ArcTable edges, NodeNames names)
    {
        var crossings = Enumerable.Range(0, 2 * edges.Count).ToLookup(edges.Start, edges.End);
        var (parents, isRight, queue) = (new int?[names.Count], new bool[names.Count], new Queue<int>());
        foreach (var root in edges.Tails.Take(edges.Count).Where(node => parents[node] is null))
        {
            parents[root] = root;
            for (queue.Enqueue(root); queue.TryDequeue(out var node);)
            {
                foreach (var next in crossings[node])
                {
                    if (parents[next] is null)
                    {
                        (parents[next], isRight[next]) = (node, !isRight[node]);
                        queue.Enqueue(next);
                    }
                    else if (isRight[next] == isRight[node])
                    {
                        throw OddCycle(file, names, parents, node, next);
                    }
                }
            }
        }

        (file.IsUndirected, file.Ends) = (true, $"{file.Ends}, with sides from a two-colouring");
        return Split(file, edges, names, isRight, _ => 0);
    }

    /// <summary>Without sides each edge runs from left to right, and a node can stand on both.</summary>
    public static BipartiteFile Split(
        Description file,
        ArcTable edges,
        NodeNames names,
        bool[]? isRight,
        Func<int, long> line
    )
    {
        var (left, right) = (new Side(names), new Side(names));
        for (var edge = 0; edge < edges.Count; edge++)
        {
            var (tail, head) = (edges.Tails[edge], edges.Heads[edge]);
            if (isRight is not null && isRight[tail] == isRight[head])
            {
                throw file.Fault(
                    line(edge),
                    $"{MessageText.Quote(names[tail])} and {MessageText.Quote(names[head])} are on the same side, "
                        + "so the graph is not bipartite"
                );
            }

            (tail, head) = isRight?[tail] == true ? (head, tail) : (tail, head);
            (edges.Tails[edge], edges.Heads[edge]) = (left.Add(tail), right.Add(head));
        }

        return isRight is null ? AsListed(file, edges, left, right) : new(file.Name, edges, left, right);
    }

    /// <summary>A list of edges that are not all written from the same side looks like another graph.</summary>
    public static BipartiteFile AsListed(Description file, ArcTable edges, NodeNames left, NodeNames right)
    {
        var all = Enumerable.Range(0, file.IsKonect && file.HasSides ? 0 : left.Count);
        if (all.Where(node => right.Find(left[node]) is not null).ToList() is [var first, .. var rest])
        {
            var others = rest.Count > 0 ? $" and {rest.Count} more names stand" : " stands";
            file.Guess(
                0,
                $"{MessageText.Quote(left[first])}{others} "
                    + "on both sides, and each side's is a node of its own, which ReadOptions.Columns settles; "
                    + "if they are one node, give ReadOptions.Undirected",
                isSettled: file.HasSides || file.Options.Columns.Count > 0
            );
        }

        return new(file.Name, edges, left, right);
    }

    /// <summary>Two neighbours of one colour are equally deep, so their paths to the root meet in step.</summary>
    private static InputException OddCycle(Description file, NodeNames names, int?[] parents, int one, int other)
    {
        var (there, back) = (new List<int> { one }, new Stack<int>());
        while (there[^1] != other)
        {
            there.Add(parents[there[^1]].GetValueOrDefault());
            back.Push(other);
            other = parents[other].GetValueOrDefault();
        }

        List<string> cycle = [.. there.Concat(back).Select(node => names[node])];
        return file.Fault(
            0,
            $"the graph is not bipartite: see the odd cycle of length {cycle.Count}, through {MessageText.List(cycle)}"
        );
    }

    /// <summary>The nodes of one side, numbered as their edges come.</summary>
    private sealed class Side(NodeNames all) : NodeNames
    {
        private readonly OrderedDictionary<int, int> numbers = [];

        public override int Count => numbers.Count;

        public override string this[int node] => all[numbers.GetAt(node).Key];

        public int Add(int node) => numbers.TryAdd(node, Count) ? Count - 1 : numbers[node];

        public override int? Find(string name) =>
            all.Find(name) is { } node && numbers.TryGetValue(node, out var number) ? number : null;

        public override bool IsUnused(string name) => all.Find(name) is not null;
    }
}
