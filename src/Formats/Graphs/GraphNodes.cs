namespace ElectricalFlow.Formats;

/// <summary>The nodes of an <see cref="AttributedGraph"/>, with their attributes.</summary>
internal sealed class GraphNodes(Description file)
{
    public const string DrawnLabel = "yEd-label";

    /// <summary>The edge list of networkx only mentions its nodes, where GraphML and GML declare them.</summary>
    private readonly TextNames ids = new(mergesNumbers: file.Format == FileFormat.Networkx);
    private readonly Dictionary<int, long> undeclared = [];
    private readonly OrderedDictionary<string, Dictionary<int, string>> attributes = [];

    /// <summary>The values of nodes that lack an attribute.</summary>
    public Dictionary<string, string> Defaults { get; } = [];

    private IEnumerable<int> All => Enumerable.Range(0, ids.Count);

    /// <summary>An edge may name a node before it is declared.</summary>
    public int Mention(string id, long line)
    {
        var earlier = ids.Count;
        var node = ids.Add(id);
        if (node == earlier && file.Format != FileFormat.Networkx)
        {
            undeclared[node] = line;
        }

        return node;
    }

    public void Declare(string id, long line, Dictionary<string, string> values)
    {
        var node = Mention(id, line);
        if (!undeclared.Remove(node))
        {
            throw file.Fault(line, $"the node {MessageText.Quote(id)} is declared twice");
        }

        foreach (var (name, value) in values)
        {
            attributes.TryAdd(name, []);
            if (file.IsForMatching || Rank(name) >= 0)
            {
                attributes[name][node] = value.Trim();
            }
        }
    }

    /// <summary>
    /// Whether each node is on the right. networkx's and igraph's attribute states that. Any other with two values
    /// serves if every edge joins the two, and the first edge then starts on the left.
    /// </summary>
    public (string? Attribute, bool[]? IsRight) FindSides(ArcTable edges)
    {
        var names = attributes.Keys.Where(name => !file.Options.Ignores(name) && Rank(name) < 0);
        foreach (var name in names.OrderBy(name => (name != "bipartite", name != "type")))
        {
            var values = Array.ConvertAll(Values(name), value => value.ToLowerInvariant());
            if (
                name is "bipartite" or "type"
                && values.All(value => value is "0" or "1" or "false" or "true" or "0.0" or "1.0")
            )
            {
                return (name, Array.ConvertAll(values, value => value is "1" or "true" or "1.0"));
            }

            var ends = Enumerable
                .Range(0, edges.Count)
                .Select(edge => (values[edges.Tails[edge]], values[edges.Heads[edge]]));
            if (
                ends.FirstOrDefault() is ({ } left, { } right)
                && left != right
                && ends.All(pair => pair == (left, right) || pair == (right, left))
            )
            {
                return (name, Array.ConvertAll(values, value => value == right));
            }
        }

        return default;
    }

    /// <summary>
    /// GML's ids, and those that igraph writes to GraphML, only number the nodes, so there the labels are the names if
    /// they are all different. So are those that yEd draws, for a user who names the terminals by them.
    /// </summary>
    public NodeNames Names(string? sides)
    {
        if (undeclared.Count > 0)
        {
            var (node, line) = undeclared.MinBy(entry => entry.Value);
            throw file.Fault(line, $"{MessageText.Quote(ids[node])} is an unknown node: it is never declared");
        }

        file.LeaveUnread("node attribute", attributes.Keys.Where(name => Rank(name) < 0 && name != sides));
        var labels = attributes
            .Keys.Where(name => Rank(name) >= 0 && !file.Options.Ignores(name))
            .OrderBy(Rank)
            .Select(name => (Kind: name == "id" ? "id-attribute" : name, Values: Values(name)))
            .ToList();
        var idsOnlyNumber = file.Format == FileFormat.Gml || All.All(node => ids[node] == $"n{node}");
        var namesNoId = file.Options.Sources.Concat(file.Options.Sinks).Any(name => ids.Find(name) is null);
        var (kind, values) = labels.Find(label =>
            (label.Kind == DrawnLabel ? namesNoId : idsOnlyNumber && label.Kind is "name" or "label")
            && !label.Values.Contains("")
            && label.Values.Distinct().Count() == ids.Count
        );
        var names = kind is null ? ids : new TextNames(mergesNumbers: false);
        if (kind is not null)
        {
            Array.ForEach(values, label => names.Add(label));
            labels = [("id", [.. All.Select(node => ids[node])]), .. labels.Where(label => label.Kind != kind)];
        }

        Lookalikes.Note(names, file);
        return new LabelledNames(file, kind ?? "id", names, labels);
    }

    /// <summary>Where an attribute stands among those that name a node; negative for any other.</summary>
    private static int Rank(string attribute) =>
        Array.IndexOf(["name", "label", "yed-label", "id"], attribute.ToLowerInvariant());

    private string[] Values(string name) =>
        [.. All.Select(node => attributes[name].GetValueOrDefault(node) ?? Defaults.GetValueOrDefault(name, ""))];
}
