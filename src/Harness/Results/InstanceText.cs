namespace ElectricalFlow.Harness;

/// <summary>A small saved instance in a form that can be read at a glance.</summary>
internal static class InstanceText
{
    /// <summary>Such as <c>s->2 5, 2->t 3</c>, in the file's order. Null without a file or without arcs.</summary>
    public static string? OneLine(string? path)
    {
        var lines = File.Exists(path) ? File.ReadLines(path).Select(line => line.Split(' ')).ToList() : [];
        var kind = lines.Find(words => words is ["p", _, ..])?[1];
        string Name(string node) => lines.Find(words => words is ["n", var id, _] && id == node)?[2] ?? node;
        var parts = lines
            .Select(words =>
                words switch
                {
                    ["a", var from, var to, ..] when kind == "asn" => $"{from}-{to}",
                    ["a", var from, var to, var capacity] =>
                        $"{Name(from)}{(kind == "cut" ? "-" : "->")}{Name(to)} {capacity}",
                    ["a", var from, var to] => $"{from}->{to}",
                    ["u", var arc, var capacity] => $"set arc {arc} to {capacity}",
                    ["q"] => "solve",
                    _ => null,
                }
            )
            .OfType<string>()
            .ToList();
        return parts.Count > 0 ? PlainText.Excerpt(string.Join(", ", parts), 400) : null;
    }
}
