using System.Text;
using System.Xml;

namespace ElectricalFlow.Formats;

/// <summary>Reads GraphML as a stream. A DTD is refused, so no entity is expanded and nothing is fetched.</summary>
internal sealed class GraphMLReader
{
    private readonly Description file;
    private readonly XmlCursor xml;
    private readonly AttributedGraph graph;

    /// <summary>Null for the keys of yEd's drawings, of which only the labels are data.</summary>
    private readonly Dictionary<string, string?> keyNames = [];
    private int graphCount;

    private GraphMLReader(Description file, XmlCursor xml) => (this.file, this.xml, graph) = (file, xml, new(file));

    public static AttributedGraph Read(Description file)
    {
        var input = file.Input;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        using var text = new StreamReader(
            input.Bytes,
            DeclaredEncoding(input) ?? input.Fallback.Utf8,
            detectEncodingFromByteOrderMarks: false
        );
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            text.Read();
        }

        try
        {
            using var xml = XmlReader.Create(text, settings);
            return new GraphMLReader(file, new XmlCursor(xml, input.Name)).ReadDocument();
        }
        catch (XmlException error)
        {
            var cause = error.Message.Contains("DtdProcessing", StringComparison.Ordinal)
                ? "GraphML with a DTD is not read; remove the <!DOCTYPE> declaration"
                : "the XML is damaged or cut off: "
                    + $"{MessageText.Printable(error.Message[..Math.Min(200, error.Message.Length)])}";
            throw new InputException(input.Name, error.LineNumber, cause);
        }
    }

    /// <summary>
    /// The code page that the first line declares, unless the text has been turned into UTF-8 already.
    /// </summary>
    private static Encoding? DeclaredEncoding(TextInput input)
    {
        var head = input.Bytes.Head;
        if (input.HasKnownEncoding || !head.StartsWith("<?xml"u8) || head.IndexOf("?>"u8) is not (> 0 and var end))
        {
            return null;
        }

        var words = Encoding
            .ASCII.GetString(head[..end])
            .Split([' ', '=', '"', '\''], StringSplitOptions.RemoveEmptyEntries);
        return words.SkipWhile(word => word != "encoding").ElementAtOrDefault(1) is { } name
            ? CodePagesEncodingProvider.Instance.GetEncoding(name)
            : null;
    }

    private AttributedGraph ReadDocument()
    {
        if (xml.ReadRoot() is not "graphml" and var root)
        {
            throw xml.Fault($"this XML starts with {MessageText.Quote(root)}, so it is no GraphML");
        }

        foreach (var element in xml.Children())
        {
            if (element == "key")
            {
                ReadKey();
            }
            else if (element == "graph")
            {
                ReadGraph(
                    ++graphCount == 1
                        ? null
                        : throw xml.Fault("a second graph starts here; give each a file of its own")
                );
            }
        }

        xml.RequireEnd();
        return graphCount > 0 ? graph : throw file.Fault(0, "the GraphML holds no graph");
    }

    private void ReadKey()
    {
        var id = xml.Required("id");
        var name = keyNames[id] = xml.Attribute("attr.name") ?? (xml.Attribute("yfiles.type") is null ? id : null);
        var owner = xml.Attribute("for") ?? "all";
        foreach (var element in xml.Children())
        {
            if (element == "default" && name is not null && xml.ReadText(out _).Trim() is var value)
            {
                if (owner is "edge" or "all")
                {
                    graph.Defaults[name] = value;
                }

                if (owner is "node" or "all")
                {
                    graph.Nodes.Defaults[name] = value;
                }
            }
        }
    }

    private void ReadGraph(bool? outerIsDirected)
    {
        var stated = xml.Choice("edgedefault", "directed", "undirected") ?? outerIsDirected;
        if (stated is null && !file.Options.Undirected)
        {
            file.Guess(
                xml.Line,
                "the graph has no edgedefault, and is read as directed; ReadOptions.Undirected reads it the other way"
            );
        }

        var isDirected = stated ?? true;
        foreach (var element in xml.Children())
        {
            var line = xml.Line;
            switch (element)
            {
                case "node":
                    var id = xml.Required("id");
                    graph.Nodes.Mention(id, line);
                    graph.Nodes.Declare(id, line, ReadData(isDirected, GraphNodes.DrawnLabel));
                    break;
                case "edge":
                    var (tail, head) = (
                        graph.Nodes.Mention(xml.Required("source"), line),
                        graph.Nodes.Mention(xml.Required("target"), line)
                    );
                    graph.Add(
                        new(
                            tail,
                            head,
                            line,
                            xml.Choice("directed", "true", "false") ?? isDirected,
                            ReadData(isDirected, "label")
                        )
                    );
                    break;
                case "hyperedge" or "locator":
                    throw xml.Fault($"a {element} is not read; only edges within the file are");
            }
        }
    }

    /// <summary>
    /// The attributes of a node or an edge. A graph within it, such as a group in yEd, joins the whole.
    /// </summary>
    private Dictionary<string, string> ReadData(bool isDirected, string drawnLabel)
    {
        Dictionary<string, string> values = [];
        foreach (var element in xml.Children())
        {
            if (element == "data")
            {
                var key = xml.Required("key");
                var text = xml.ReadText(out var label);
                if (label is not null)
                {
                    values.TryAdd(drawnLabel, label);
                }
                else if (keyNames.GetValueOrDefault(key, key) is { } name)
                {
                    GraphAttributes.Add(values, name, text);
                }
            }
            else if (element == "graph")
            {
                ReadGraph(isDirected);
            }
        }

        return values;
    }
}
