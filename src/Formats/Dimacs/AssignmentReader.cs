namespace ElectricalFlow.Formats;

/// <summary>
/// Reads a <c>p asn</c> file: <c>n ID</c> lines list the left side, and <c>a U V COST</c> lines the edges.
/// </summary>
internal static class AssignmentReader
{
    public static BipartiteFile Read(Description description)
    {
        var input = description.Input;
        var (file, edges) = (new DimacsLines(input, "asn"), new ArcTable());
        var (left, edgeLines, costsDiffer) = (new HashSet<int>(), new List<long>(), false);
        ExactNumber? firstCost = null;
        while (file.TryRead(out var words))
        {
            var line = words.Rest;
            switch (words.NextLetter())
            {
                case 'n':
                    left.Add(words.NextNode("the node", file.NodeCount));
                    words.RequireEnd("n ID");
                    break;
                case 'a':
                    file.RequireArcFits(edges.Count);
                    edges.Add(
                        words.NextNode("the tail", file.NodeCount),
                        words.NextNode("the head", file.NodeCount),
                        0
                    );
                    edgeLines.Add(file.Lines.Number);
                    var cost = words.Rest.IsEmpty ? default : words.NextNumber("the cost");
                    costsDiffer |= cost != (firstCost ??= cost);
                    words.RequireEnd("a TAIL HEAD COST");
                    break;
                case not ' ' and var letter:
                    throw file.Unexpected(letter, line);
            }
        }

        file.RequireAllArcs(edges.Count);
        var (tails, heads) = (
            new ArraySegment<int>(edges.Tails, 0, edges.Count),
            new ArraySegment<int>(edges.Heads, 0, edges.Count)
        );
        left = left.Count > 0 ? left : [.. tails];
        for (var edge = 0; edge < edges.Count; edge++)
        {
            var (tail, head) = (tails[edge], heads[edge]);
            if (left.Contains(tail) == left.Contains(head))
            {
                throw new InputException(
                    input.Name,
                    edgeLines[edge],
                    $"nodes {tail + 1} and {head + 1} are on the same side, so the graph is not bipartite"
                );
            }

            (tails[edge], heads[edge]) = left.Contains(tail) ? (tail, head) : (head, tail);
        }

        if (costsDiffer)
        {
            description.LeaveUnread(
                "field",
                ["cost"],
                "; the costs are ignored, so the matching is a largest one, not a cheapest one"
            );
        }

        return new BipartiteFile(
            input.Name,
            edges,
            NumberedNames.PackTightly(file.NodeCount, "", tails),
            NumberedNames.PackTightly(file.NodeCount, "", heads)
        );
    }
}
