using System.Diagnostics.CodeAnalysis;
using ElectricalFlow.Formats.Traces;

namespace ElectricalFlow.Formats;

/// <summary>A bipartite graph as a file gave it. Its answers use the file's own names.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter.")]
public sealed class BipartiteFile
{
    private NodeAmounts? demands;

    internal BipartiteFile(string name, ArcTable edges, NodeNames left, NodeNames right) =>
        (Name, EdgeTable, Left, Right) = (name, edges, left, right);

    /// <summary>The path or name under which it was read.</summary>
    public string Name { get; }

    /// <summary>What the file was taken for.</summary>
    public FileReading Reading { get; private set; } = new();

    /// <summary>The edges in the file's order.</summary>
    public IReadOnlyList<NamedEdge> Edges =>
        new ListView<NamedEdge>(EdgeTable.Count, edge =>
            new(Left[EdgeTable.Tails[edge]], Right[EdgeTable.Heads[edge]])
        );

    /// <summary>Each edge runs from a node numbered on the left to one numbered on the right.</summary>
    internal ArcTable EdgeTable { get; }

    internal NodeNames Left { get; }

    internal NodeNames Right { get; }

    /// <inheritdoc cref="NetworkFile.Read(string, ReadOptions)"/>
    public static BipartiteFile Read(string path, ReadOptions? options = null)
    {
        using var input = TextInput.Open(path, options?.Encoding);
        return Read(input, options ?? new ReadOptions());
    }

    /// <inheritdoc cref="NetworkFile.Read(Stream, string, ReadOptions)"/>
    public static BipartiteFile Read(Stream stream, string name, ReadOptions? options = null)
    {
        using var input = TextInput.Open(stream, name, options?.Encoding);
        return Read(input, options ?? new ReadOptions());
    }

    /// <summary>Finds a maximum matching or b-matching, certified by a cover of equal weight.</summary>
    /// <exception cref="InputException">The demands do not fit the graph.</exception>
    /// <exception cref="SolverLimitException">The graph is beyond the engine's stated limits.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public MatchingAnswer Solve(
        MaxFlowSolver solver,
        MatchRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        request ??= new MatchRequest();
        return MatchingAnswer.Find(this, request, RecordedRun.For(solver, request, cancellationToken));
    }

    internal static BipartiteFile Read(TextInput input, ReadOptions options)
    {
        var description = Sniffer.Describe(input, options, TableShape.Edges);
        var file = description.Format switch
        {
            FileFormat.Dimacs => AssignmentReader.Read(description),
            FileFormat.Mtx => MatrixReader.ReadBipartite(description),
            FileFormat.Matrix => new MatrixTable(description).ReadBipartite(),
            FileFormat.Metis when MetisReader.Read(description, options with { NoTerminals = true }) is var graph =>
                Sides.ByColouring(description, graph.Problem.Arcs, graph.Names),
            FileFormat.Tntp or FileFormat.Bk => throw description.Fault(
                0,
                $"a {description.Format.ToString().ToUpperInvariant()} file is a network, not a bipartite graph; "
                    + "use NetworkFile.Read"
            ),
            _ => description.Graph?.AsBipartite() ?? EdgeListReader.ReadBipartite(description),
        };
        file.demands = options.DemandsFile is { } path
            ? NodeAmounts.Read(path, TableShape.MatchingDemands, description)
            : null;
        var direction = description.IsUndirected == true ? "undirected" : "directed";
        file.Reading = description.Conclude(direction, (long)file.Left.Count + file.Right.Count, file.EdgeTable.Count);
        return file;
    }

    internal MatchingProblem AsProblem(long? edgeCapacity = null)
    {
        var problem = new MatchingProblem();
        for (var edge = 0; edge < EdgeTable.Count; edge++)
        {
            problem.AddEdge(EdgeTable.Tails[edge], EdgeTable.Heads[edge], edgeCapacity);
        }

        demands?.SetDemands(this, problem);
        return problem;
    }
}
