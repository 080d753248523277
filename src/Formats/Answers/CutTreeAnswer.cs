using System.Globalization;

namespace ElectricalFlow.Formats;

/// <summary>The certified <see cref="CutTree"/> of a <see cref="NetworkFile"/>, in its names and numbers.</summary>
public sealed class CutTreeAnswer
{
    private const int MostNodes = 10_000_000;

    private readonly NodeNames names;
    private readonly CutTree tree;

    internal CutTreeAnswer(
        NetworkFile file,
        MaxFlowSolver solver,
        SolveOptions? options,
        CancellationToken cancellationToken
    )
    {
        (var problem, names) = WithEveryId(file);
        tree = GomoryHu.Obstacle(problem) is { } obstacle
            ? throw new InputException(file.Name, 0, obstacle)
            : problem.FindCutTree(solver, options, cancellationToken);
    }

    /// <summary>The tree's edges, each with the capacity of a minimum cut between its ends.</summary>
    public IReadOnlyList<ArcAmount> Edges =>
        new ListView<ArcAmount>(tree.Edges.Count, index => Named(tree.Edges[index]));

    /// <summary>The capacity of a global minimum cut.</summary>
    public ExactNumber Value => tree.Lightest.Capacity;

    /// <summary>One side of that cut.</summary>
    public IReadOnlyList<string> Side => field ??= [.. tree.Side(tree.Lightest).Select(node => names[node])];

    /// <inheritdoc cref="CutTree.Statistics"/>
    public SolveStatistics Statistics => tree.Statistics;

    /// <summary>The lightest of the <see cref="Edges"/> between two nodes, which is their minimum cut.</summary>
    /// <exception cref="ArgumentException">One is not a node, or the two are the same.</exception>
    public ArcAmount Between(string first, string second) => Named(tree.Between(Find(first), Find(second)));

    /// <summary>Readers drop sparse ids that no line mentions. Here such a node is a cut of 0.</summary>
    private static (FlowProblem Problem, NodeNames Names) WithEveryId(NetworkFile file)
    {
        if (
            file.Names is not NumberedNames { Declared: var declared } packed
            || declared <= packed.Count
            || GomoryHu.Obstacle(file.Problem) is not null && packed.Count > 1
        )
        {
            return (file.Problem, file.Names);
        }

        var (arcs, all) = (file.Problem.Arcs, new FlowProblem());
        all.Arcs.NodeCount =
            declared <= MostNodes
                ? (int)declared
                : throw Limits.Exceeded(file.Name, 0, $"a cut tree takes at most {MostNodes} nodes");
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            all.Arcs.Add(Id(arcs.Tails[arc]), Id(arcs.Heads[arc]), arcs.Capacities[arc], arcs.ReverseCapacities[arc]);
        }

        return (all, new NumberedNames(all.Arcs.NodeCount));

        int Id(int node) => int.Parse(packed[node], CultureInfo.InvariantCulture) - 1;
    }

    private int Find(string name) =>
        names.Find(name) ?? throw new ArgumentException($"There is no node '{name}'.", nameof(name));

    private ArcAmount Named(TreeEdge edge) => new(names[edge.From], names[edge.To], edge.Capacity);
}
