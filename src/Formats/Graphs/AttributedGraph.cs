using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>An edge as GraphML, GML or networkx gives it. Without a direction of its own it has the graph's.</summary>
internal sealed record AttributedEdge(
    int Tail,
    int Head,
    long Line,
    bool? IsDirected,
    Dictionary<string, string> Attributes
);

/// <summary>
/// A graph whose nodes and edges have named attributes. Which attribute is the capacity can be settled only when all
/// are known, so the graph is collected first. Its attributes then play the part of a table's columns.
/// </summary>
internal sealed class AttributedGraph(Description file)
{
    private readonly OrderedDictionary<string, int> columns = [];
    private readonly List<(int Column, byte[] Value)> values = [];
    private readonly List<StoredEdge> edges = [];

    public GraphNodes Nodes { get; } = new(file);

    public bool IsDirected { get; set; } = true;

    /// <summary>The values of edges that lack an attribute.</summary>
    public Dictionary<string, string> Defaults { get; } = [];

    /// <summary>What the file states of all edges; null if they differ, or if it is an edge list.</summary>
    public bool? IsUndirected =>
        file.Format != FileFormat.Networkx
        && edges.Select(edge => !(edge.IsDirected ?? IsDirected)).Distinct().ToList() is [var all]
            ? all
            : null;

    /// <summary>The names of the edges' attributes, once all edges are added.</summary>
    public Row Header => field ??= new([.. columns.Keys.Union(Defaults.Keys)], 0);

    /// <summary>Each edge's attributes in turn, in one object.</summary>
    public IEnumerable<ICells> Rows
    {
        get
        {
            var cells = new EdgeCells(
                values,
                Array.ConvertAll(Header.Cells, name => Encoding.UTF8.GetBytes(Defaults.GetValueOrDefault(name, "")))
            );
            foreach (var edge in edges)
            {
                cells.Edge = edge;
                yield return cells;
            }
        }
    }

    public void Add(AttributedEdge edge)
    {
        Limits.RequireArcFits(edges.Count, file.Name, edge.Line);
        var start = values.Count;
        foreach (var (name, value) in edge.Attributes)
        {
            columns.TryAdd(name, columns.Count);
            values.Add((columns[name], Encoding.UTF8.GetBytes(value.Trim())));
        }

        edges.Add(new(edge.Tail, edge.Head, edge.Line, edge.IsDirected, start..values.Count));
    }

    public NetworkFile AsNetwork()
    {
        var numbers = new TableNumbers(file.Name, file.Options, pointIsUsual: true);
        var arcs = new ArcRows(file, numbers);
        foreach (var (edge, cells) in edges.Zip(Rows))
        {
            var isUndirected =
                file.Format == FileFormat.Networkx ? file.IsUndirected : !(edge.IsDirected ?? IsDirected);
            arcs.Add(edge.Tail, edge.Head, cells, isUndirected);
        }

        numbers.Finish();
        arcs.Finish();
        var names = Finish(sides: null);
        new Terminals(file.Name).Name(arcs.Problem, names, file.Options);
        return new NetworkFile(file.Name, arcs.Problem, names);
    }

    /// <summary>The sides are those of a node attribute, of a two-colouring, or of a directed edge's ends.</summary>
    public BipartiteFile AsBipartite()
    {
        var table = new ArcTable();
        edges.ForEach(edge => table.Add(edge.Tail, edge.Head, 0));
        var (attribute, isRight) = Nodes.FindSides(table);
        var names = Finish(attribute);
        if (isRight is not null)
        {
            file.Ends += $", with sides from node attribute {MessageText.Quote(attribute!)}";
            return Sides.Split(file, table, names, isRight, edge => edges[edge].Line);
        }

        file.IsUndirected = file.IsUndirected == true || edges.Exists(edge => !(edge.IsDirected ?? IsDirected));
        return Sides.AreUnknown(file)
            ? Sides.ByColouring(file, table, names)
            : Sides.Split(file, table, names, null, _ => 0);
    }

    private NodeNames Finish(string? sides)
    {
        file.LeaveUnread(
            "edge attribute",
            Enumerable.Range(0, Header.Cells.Length).Except(file.Columns.All).Select(column => Header[column])
        );
        return Nodes.Names(sides);
    }

    private readonly record struct StoredEdge(int Tail, int Head, long Line, bool? IsDirected, Range Values);

    private sealed class EdgeCells(List<(int Column, byte[] Value)> values, byte[][] defaults) : ICells
    {
        public StoredEdge Edge { get; set; }

        public long Line => Edge.Line;

        public ReadOnlySpan<byte> this[int column]
        {
            get
            {
                for (var index = Edge.Values.Start.Value; index < Edge.Values.End.Value; index++)
                {
                    if (values[index].Column == column)
                    {
                        return values[index].Value;
                    }
                }

                return column < defaults.Length ? defaults[column] : [];
            }
        }
    }
}
