using System.Xml.Linq;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;
using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>The network that something failed on: drawn when it is small, and as text to copy.</summary>
internal static class NetworkFigure
{
    public const int LongestFile = 200_000;
    private const int LongestListing = 10_000;

    public static XElement? Of(string? dimacs, bool undirected, IEnumerable<ViolationEvent> violations)
    {
        if (dimacs is null || dimacs.Length > LongestFile)
        {
            return null;
        }

        var listing = new XText(string.Join('\n', dimacs.Split('\n').Select(PlainText.OneLine)));
        return Tag(
            "div",
            Drawing(dimacs, undirected, violations),
            dimacs.Length > LongestListing
                ? null
                : Tag("details", Tag("summary", "The network as DIMACS"), Tag("pre", listing))
        );
    }

    private static XElement? Drawing(string dimacs, bool undirected, IEnumerable<ViolationEvent> violations)
    {
        try
        {
            using var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(dimacs));
            var file = NetworkFile.Read(stream, "network", new ReadOptions { Undirected = undirected });
            var marked = InputArcs(file.Network, violations.Select(violation => violation.Arc).OfType<long>());
            var caption =
                (marked.Count > 0 ? " with its capacities; red arcs are behind a violation" : " with its capacities")
                + (file.HasInfiniteArcs ? "; infinite ones show the finite value that stands for them" : "");
            return NetworkDrawing.Draw(file, marked) is { } drawing
                ? Tag("figure", Tag("figcaption", Tag("b", "The network"), caption), drawing)
                : null;
        }
        catch (Exception error) when (error is InputException or SolverLimitException)
        {
            // An instance that must be refused has no drawing, and its listing shows why.
            return Problem.All.Select(problem => Drawing(problem, dimacs)).FirstOrDefault(figure => figure is not null);
        }
    }

    private static XElement? Drawing(Problem problem, string dimacs)
    {
        try
        {
            var graph = problem.Fit(QuestionText.Parse(problem, "network", dimacs));
            return NetworkDrawing.Draw(NetworkFile.Of(graph.ToNetwork()), [], problem) is { } drawing
                ? Tag(
                    "figure",
                    Tag("figcaption", Tag("b", "The graph"), graph.Edits.Count > 0 ? " before its edits" : null),
                    drawing
                )
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>
    /// A violation names an edge of the preconditioned graph, which may stem from an arc of the input.
    /// </summary>
    private static HashSet<int> InputArcs(Network network, IEnumerable<long> edges)
    {
        var numbers = new ArcNumbers(new StrictInstance(network));
        return [.. edges.Select(numbers.InputArc).OfType<int>()];
    }
}
