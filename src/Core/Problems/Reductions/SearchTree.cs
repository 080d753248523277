namespace ElectricalFlow;

/// <summary>The tree of a breadth-first search over open crossings, away from its root or towards it.</summary>
internal sealed class SearchTree
{
    private readonly Incidence graph;

    /// <summary>How each node was reached: 2e along arc e, 2e+1 against it, or <see cref="Adjacency.None"/>.</summary>
    private readonly int[] crossings;

    private SearchTree(Incidence graph, int root, bool[] isOpen, int flip)
    {
        this.graph = graph;
        crossings = new int[graph.Arcs.NodeCount];
        Array.Fill(crossings, Adjacency.None);
        crossings[root] = int.MaxValue;
        Nodes.Add(root);
        for (var position = 0; position < Nodes.Count; position++)
        {
            foreach (var (crossing, neighbour) in graph.Exits(Nodes[position]))
            {
                if (crossings[neighbour] == Adjacency.None && isOpen[crossing ^ flip])
                {
                    crossings[neighbour] = crossing;
                    Nodes.Add(neighbour);
                }
            }
        }
    }

    /// <summary>The nodes that were reached, each after its parent.</summary>
    public List<int> Nodes { get; } = [];

    /// <summary>The nodes that the root reaches.</summary>
    public static SearchTree From(int root, Incidence graph, bool[] isOpen) => new(graph, root, isOpen, flip: 0);

    /// <summary>The nodes that reach the root.</summary>
    public static SearchTree To(int root, Incidence graph, bool[] isOpen) => new(graph, root, isOpen, flip: 1);

    public bool Reaches(int node) => crossings[node] != Adjacency.None;

    public bool[] Reached() => Array.ConvertAll(crossings, crossing => crossing != Adjacency.None);

    public int Parent(int node) => graph.Arcs.Start(crossings[node]);
}
