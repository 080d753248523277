namespace ElectricalFlow.Formats;

/// <summary>
/// Reads what networkx's write_edgelist writes by default: two nodes and a Python dictionary, as in
/// <c>s a {'capacity': 7}</c>. It is read as directed, unless a comment says otherwise.
/// </summary>
internal static class NetworkxReader
{
    public static AttributedGraph Read(Description file)
    {
        var (graph, lines) = (
            new AttributedGraph(file) { IsDirected = file.IsUndirected != true },
            new LineReader(file.Input)
        );
        while (lines.TryRead(out var bytes))
        {
            var line = file.Input.Fallback.Utf8.GetString(Blanks.Trim(bytes));
            var start = DictionaryStart(line);
            var (ends, attributes) = (Ends(line[..start]), Attributes(line[start..]));

            // networkx writes a name such as #a as it is, so a comment is what cannot be one of its lines.
            if (
                line is "" or ['#'] or ['#', ' ' or '\t', ..]
                || (line[0] == '#' && (start == line.Length || ends is null))
            )
            {
                continue;
            }

            if (line[0] == '#')
            {
                TableReader.GuessMarkedName(file, lines.Number);
            }

            var (tail, head) = ends
                ?? throw lines.Error(
                    $"{MessageText.Quote(line[..start].Trim())} is not two nodes; "
                        + "write names that hold blanks with delimiter='\\t'"
                );
            graph.Add(
                new(
                    graph.Nodes.Mention(tail, lines.Number),
                    graph.Nodes.Mention(head, lines.Number),
                    lines.Number,
                    null,
                    attributes
                        ?? throw lines.Error($"{MessageText.Quote(line[start..])} is not a whole Python dictionary")
                )
            );
        }

        return graph;
    }

    /// <summary>A name can hold a brace too, as a frozenset does, but not after a delimiter.</summary>
    private static int DictionaryStart(string line)
    {
        var first = line.IndexOf('{');
        var start = first;
        while (start == 0 || (start > 0 && !" \t,;|".Contains(line[start - 1])))
        {
            start = line.IndexOf('{', start + 1);
        }

        return start >= 0 ? start
            : first >= 0 ? first
            : line.Length;
    }

    /// <summary>The delimiter is the one before the dictionary. A node can be a tuple, as in a grid graph.</summary>
    private static (string Tail, string Head)? Ends(string text)
    {
        var delimiters = text.TrimEnd(' ') is [.., ',' or ';' or '|' or '\t'] trimmed ? trimmed[^1..] : " \t";
        var parts = Split(text, delimiters, heedsQuotes: false)
            ??
            [
                .. text.Split(
                    delimiters.ToCharArray(),
                    StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
                ),
            ];
        return parts is [var tail, var head] ? (tail, head) : null;
    }

    private static Dictionary<string, string>? Attributes(string text)
    {
        Dictionary<string, string> attributes = [];
        if (
            text is not ("" or ['{', .., '}'])
            || Split(text is "" ? "" : text[1..^1], ",", heedsQuotes: true) is not { } entries
        )
        {
            return null;
        }

        foreach (var entry in entries)
        {
            if (Split(entry, ":", heedsQuotes: true) is not [var key, var value, ..])
            {
                return null;
            }

            GraphAttributes.Add(attributes, Unwrap(key), Unwrap(value));
        }

        return attributes;
    }

    /// <summary>
    /// Takes a value out of its quotes, and out of a wrapper such as np.float64(2.5) or Decimal('2.5').
    /// </summary>
    private static string Unwrap(string value)
    {
        var isWrapped =
            value.StartsWith("np.", StringComparison.Ordinal) || value.StartsWith("Decimal(", StringComparison.Ordinal);
        value =
            isWrapped && value is [.., ')'] && value.IndexOf('(') is > 0 and var open ? value[(open + 1)..^1] : value;
        return value is ['\'', .., '\''] or ['"', .., '"'] ? value[1..^1] : value;
    }

    /// <summary>
    /// The parts that are not empty, split outside brackets; null if a bracket or a quote stays open.
    /// </summary>
    private static List<string>? Split(string text, string delimiters, bool heedsQuotes)
    {
        List<string> parts = [];
        var (start, depth, quote) = (0, 0, '\0');
        for (var position = 0; position < text.Length; position++)
        {
            var letter = text[position];
            if (quote != '\0')
            {
                position += letter == '\\' ? 1 : 0;
                quote = letter == quote ? '\0' : quote;
            }
            else if (letter is '\'' or '"' && heedsQuotes)
            {
                quote = letter;
            }
            else if (letter is '(' or '[' or '{' or ')' or ']' or '}')
            {
                depth += letter is '(' or '[' or '{' ? 1 : -1;
            }
            else if (depth == 0 && delimiters.Contains(letter))
            {
                parts.Add(text[start..position].Trim());
                start = position + 1;
            }
        }

        parts.Add(text[start..].Trim());
        return depth == 0 && quote == '\0' ? parts.FindAll(part => part.Length > 0) : null;
    }
}
