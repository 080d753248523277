namespace ElectricalFlow.Formats;

/// <summary>Reads GML: nested lists of keys and values, of which <c>graph</c> holds the nodes and the edges.</summary>
internal sealed class GmlReader(Description file)
{
    private readonly GmlTokens tokens = new(file.Input);
    private readonly AttributedGraph graph = new(file) { IsDirected = false };

    public static AttributedGraph Read(Description file) => new GmlReader(file).ReadFile();

    private AttributedGraph ReadFile()
    {
        var hasGraph = false;
        foreach (var (key, value) in Entries(depth: 0))
        {
            if (key == "graph" && value is null)
            {
                hasGraph = hasGraph
                    ? throw tokens.Fault("a second graph starts here; give each a file of its own")
                    : true;
                ReadGraph();
            }
            else if (value is null)
            {
                ReadAttributes(depth: 1);
            }
        }

        return hasGraph ? graph : throw new InputException(file.Name, 0, "the GML holds no 'graph ['");
    }

    private void ReadGraph()
    {
        foreach (var (key, value) in Entries(depth: 1))
        {
            var line = tokens.Line;
            var attributes = value is null ? ReadAttributes(depth: 2) : [];
            if (key == "directed")
            {
                graph.IsDirected = IsTrue(value);
            }
            else if (key == "node")
            {
                graph.Nodes.Declare(Take(attributes, key, "id"), line, attributes);
            }
            else if (key == "edge")
            {
                var tail = graph.Nodes.Mention(Take(attributes, key, "source"), line);
                var head = graph.Nodes.Mention(Take(attributes, key, "target"), line);
                bool? isDirected = attributes.Remove("directed", out var own) ? IsTrue(own) : null;
                graph.Add(new(tail, head, line, isDirected, attributes));
            }
        }
    }

    private Dictionary<string, string> ReadAttributes(int depth)
    {
        Limits.RequireDepth(depth, file.Name, tokens.Line);
        Dictionary<string, string> attributes = [];
        foreach (var (key, value) in Entries(depth))
        {
            if (value is null)
            {
                ReadAttributes(depth + 1);
            }

            GraphAttributes.Add(attributes, key, value ?? "a list");
        }

        return attributes;
    }

    /// <summary>The entries up to the list's end. A null value opens a list, which the caller must read.</summary>
    private IEnumerable<(string Key, string? Value)> Entries(int depth)
    {
        const string CutOff = "the file is cut off: a list is not closed";
        while (tokens.Next() is { } key)
        {
            if (key == "]" && !tokens.IsString && depth > 0)
            {
                yield break;
            }

            if (tokens.IsString || !(char.IsLetter(key[0]) || key[0] == '_'))
            {
                throw tokens.Fault($"{MessageText.Quote(key)} stands where a key of GML should");
            }

            yield return (tokens.Next(), tokens.IsString) switch
            {
                (null, _) => throw tokens.Fault(CutOff),
                ("]", false) => throw tokens.Fault($"the key {MessageText.Quote(key)} has no value"),
                ("[", false) => (key, null),
                (var value, _) => (key, value),
            };
        }

        if (depth > 0)
        {
            throw tokens.Fault(CutOff);
        }
    }

    private bool IsTrue(string? value) =>
        value is "0" or "1"
            ? value == "1"
            : throw tokens.Fault($"directed is {MessageText.Quote(value ?? "[")}, not 0 or 1");

    private string Take(Dictionary<string, string> attributes, string owner, string key) =>
        attributes.Remove(key, out var value) && value.Length > 0
            ? value
            : throw tokens.Fault($"the {owner} has no {key}");
}
