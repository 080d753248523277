using System.Text;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Harness;

/// <summary>The DIMACS text of a <see cref="Question"/>.</summary>
internal static class QuestionText
{
    public static byte[] Write(Question question)
    {
        var (problem, graph) = question;
        string[] lines =
        [
            $"p {problem.Kind} {graph.NodeCount} {graph.Arcs.Count}",
            .. problem.NodeLines(graph),
            .. graph.Arcs.Select(arc =>
                $"a {arc.Tail + 1} {arc.Head + 1}{(problem.HasAmounts ? $" {arc.Capacity}" : "")}"
            ),
            .. graph.Edits.Select(edit => edit.IsQuery ? "q" : $"u {edit.Arc + 1} {edit.Capacity}"),
        ];
        return Encoding.ASCII.GetBytes(string.Join('\n', lines) + '\n');
    }

    /// <exception cref="InputException">It is no instance of the problem, or its comment expects a wrong
    /// answer.</exception>
    public static TestCase Read(Problem problem, string name, string family, string path, string text)
    {
        var found = problem.Pose(name, family, Parse(problem, path, text));
        var comments = Dimacs.ReadComments(new MemoryStream(Encoding.UTF8.GetBytes(text)), path);
        var (stated, expected) = (
            Dimacs.Comment(comments, "expected"),
            problem.Solve(found.Question!.Graph, CancellationToken.None)
        );
        return stated is null || stated == expected
            ? found with
            {
                Purpose = CaseReader.PurposeIn(comments),
                Expected = expected,
            }
            : throw new InputException(
                path,
                0,
                $"it expects {PlainText.Excerpt(stated)}, but the answer to {problem.Name} is "
                    + $"{PlainText.Excerpt(expected)}"
            );
    }

    /// <inheritdoc cref="Read" path="/exception"/>
    public static ArcList Parse(Problem problem, string path, string text)
    {
        if (
            TextLine.Of(text, path) is not [{ Words: ["p", var kind, _, _] } header, .. var lines]
            || kind != problem.Kind
        )
        {
            throw new InputException(
                path,
                0,
                $"an instance of {problem.Name} begins with 'p {problem.Kind} NODES ARCS'"
            );
        }

        var (nodes, count) = ((int)header.Whole(2, 2, SizeRange.Limit), (int)header.Whole(3, 0, SizeRange.Limit));
        var (arcs, edits, roles) = (new List<Arc>(), new List<Edit>(), new Dictionary<string, int>());
        HashSet<int> left = [];
        foreach (var line in lines)
        {
            switch (line.Words)
            {
                case ["a", _, _, ..] when line.Words.Length <= (problem.HasAmounts ? 4 : 3):
                    var capacity = problem is { HasAmounts: true, Kind: not "asn" }
                        ? line.Whole(3, 0, long.MaxValue)
                        : 1;
                    arcs.Add(new(line.Index(1, nodes), line.Index(2, nodes), capacity));
                    break;
                case ["n", _] when problem.Kind == "asn":
                    left.Add(line.Index(1, nodes));
                    break;
                case ["n", _, ("s" or "t") and var role]
                    when problem.HasTerminals && roles.TryAdd(role, line.Index(1, nodes)):
                    break;
                case ["q"] or ["u", _, _] when problem.HasTerminals:
                    edits.Add(
                        line.Letter == "q" ? Edit.Query : new(line.Index(1, count), line.Whole(2, 0, long.MaxValue))
                    );
                    break;
                default:
                    throw line.Error(
                        $"'{PlainText.Excerpt(string.Join(' ', line.Words))}' has no place in an instance of "
                            + $"{problem.Name}"
                    );
            }
        }

        var graph = new ArcList(
            nodes,
            roles.GetValueOrDefault("s", 0),
            roles.GetValueOrDefault("t", 1),
            arcs.ConvertAll(FromLeft)
        )
        {
            Edits = edits,
        };
        return arcs.Count != count ? throw header.Error($"it declares {count} arcs, and there are {arcs.Count}")
            : problem.HasTerminals && roles.Values.Distinct().Count() < 2
                ? throw header.Error("there must be a source and another sink")
            : problem.Fit(graph).Arcs.Count < count
                ? throw header.Error($"some arcs are not allowed in an instance of {problem.Name}")
            : graph;

        Arc FromLeft(Arc arc) => left.Contains(arc.Head) ? new(arc.Head, arc.Tail, arc.Capacity) : arc;
    }
}
