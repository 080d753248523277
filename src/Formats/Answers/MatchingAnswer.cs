using ElectricalFlow.Formats.Traces;

namespace ElectricalFlow.Formats;

/// <summary>
/// A maximum matching of a <see cref="BipartiteFile"/> and the cover that proves it, in the file's names.
/// </summary>
public sealed class MatchingAnswer
{
    private readonly BipartiteFile file;
    private readonly Matching matching;

    private MatchingAnswer(BipartiteFile file, Matching matching) => (this.file, this.matching) = (file, matching);

    /// <inheritdoc cref="Matching.Size"/>
    public Int128 Size => matching.Size;

    /// <summary>The edges that are used, in the file's order.</summary>
    public IReadOnlyList<NamedPair> Pairs =>
        View(matching.Pairs, pair => new NamedPair(file.Left[pair.Left], file.Right[pair.Right], pair.Count));

    /// <summary>The cover's left nodes.</summary>
    public IReadOnlyList<string> LeftCover => View(matching.LeftCover, node => file.Left[node]);

    /// <summary>The cover's right nodes.</summary>
    public IReadOnlyList<string> RightCover => View(matching.RightCover, node => file.Right[node]);

    /// <summary>The cover's edges, which it has only with <see cref="MatchRequest.Once"/>.</summary>
    public IReadOnlyList<NamedEdge> EdgeCover => View(matching.EdgeCover, edge => file.Edges[edge]);

    /// <summary>What the solve cost.</summary>
    public SolveStatistics Statistics => matching.Statistics;

    /// <summary>As <see cref="Matching.Forced"/>, in the order of <see cref="BipartiteFile.Edges"/>.</summary>
    public IReadOnlyList<Occurrence> Forced(CancellationToken cancellationToken = default) =>
        matching.Forced(cancellationToken);

    internal static MatchingAnswer Find(BipartiteFile file, MatchRequest request, RecordedRun run)
    {
        var problem = file.AsProblem(request.Once ? 1 : null);
        var subject = new TraceSubject(file.Name, () => MatchingFlow.NetworkOf(problem), NameOf);
        return new(file, run.Record(subject, engine => MatchingFlow.Solve(problem, engine), found => found.Size));

        string NameOf(int node) =>
            (node - problem.LeftDemands.Count, problem.RightDemands.Count) switch
            {
                ( < 0, _) => file.Left[node],
                var (right, count) when right < count => file.Right[right],
                var (right, count) => right == count ? "the source" : "the sink",
            };
    }

    private static ListView<TNamed> View<T, TNamed>(IReadOnlyList<T> items, Func<T, TNamed> name) =>
        new(items.Count, index => name(items[index]));
}
