using ElectricalFlow.Formats;
using ElectricalFlow.Generator;

namespace ElectricalFlow.Harness;

/// <summary>An instance of a <see cref="Harness.Problem"/>.</summary>
internal sealed record Question(Problem Problem, ArcList Graph);

/// <summary>What is wrong with an answer.</summary>
internal sealed record Objection(Verdict Verdict, string Message);

/// <summary>
/// What a foreign solver can be tested on, other than one maximum flow. It says how to draw, write, judge and shrink
/// its instances, and all else is the harness's. Most have no terminals, and then ignore those of their graph.
/// </summary>
/// <param name="name">As --problem takes it.</param>
/// <param name="kind">The word in its p line.</param>
internal abstract class Problem(string name, string kind)
{
    public const string MaxFlow = "max-flow";
    public const string Suffix = ".dimacs";

    public static IReadOnlyList<Problem> All { get; } =
    [
        new EditsProblem(),
        new GlobalCutProblem(),
        new CutTreeProblem(),
        new ConnectivityProblem(),
        new BipartiteProblem(),
    ];

    public string Name => name;

    public string Kind => kind;

    /// <summary>Above this size, our own answer would take longer than it is worth.</summary>
    public virtual int MostArcs => 2000;

    public virtual bool HasTerminals => false;

    /// <summary>Whether an a line has a third number.</summary>
    public virtual bool HasAmounts => true;

    /// <summary>Whether one value is a whole answer.</summary>
    public virtual bool HasOneValue => true;

    /// <summary>Null for a maximum flow.</summary>
    public static Problem? Find(string? name) =>
        name is null or MaxFlow
            ? null
            : All.FirstOrDefault(problem => problem.Name == name)
                ?? throw new InputException(
                    $"unknown problem '{name}'; the problems are {MaxFlow}, "
                        + $"{string.Join(", ", All.Select(problem => problem.Name))}"
                );

    /// <summary>A graph of about so many arcs, and the name of its shape.</summary>
    public abstract (string Kind, ArcList Graph) Draw(SplitMix random, int arcs);

    /// <summary>
    /// Makes an instance of any graph, such as one that shrinking has left. An instance stays as it is.
    /// </summary>
    public abstract ArcList Fit(ArcList graph);

    /// <summary>The numbers that all right answers share, with blanks between. They are certified.</summary>
    public abstract string Solve(ArcList graph, CancellationToken cancellationToken);

    /// <summary>Null for any right answer.</summary>
    /// <exception cref="InputException">The text is no answer.</exception>
    public abstract Objection? Judge(ArcList graph, string expected, AnswerText answer);

    /// <summary>The lines between the p line and the arcs.</summary>
    public virtual IEnumerable<string> NodeLines(ArcList graph) => [];

    public virtual CaseTags TagsOf(ArcList graph) => Tagging.Of(graph.Peak().ToNetwork());

    public TestCase Pose(string caseName, string family, ArcList graph)
    {
        graph = Fit(graph);
        return new(caseName, family)
        {
            Question = new(this, graph),
            File = NetworkFile.Of(graph.Peak().ToNetwork()),
            Tags = TagsOf(graph),
        };
    }

    /// <summary>For shrinking, which never removes a terminal: two more nodes stand in for them.</summary>
    public ArcList Open(ArcList graph) =>
        HasTerminals
            ? graph
            : graph with
            {
                NodeCount = graph.NodeCount + 2,
                Source = graph.NodeCount,
                Sink = graph.NodeCount + 1,
            };

    /// <summary>Takes those two away again, with any arcs that they have gained.</summary>
    public ArcList Close(ArcList graph)
    {
        if (HasTerminals)
        {
            return graph;
        }

        HashSet<int> spare = [graph.Source, graph.Sink];
        graph = graph.Where(arc => !spare.Contains(arc.Tail) && !spare.Contains(arc.Head)).DropUnused(spare);
        return graph with { NodeCount = Math.Max(2, graph.NodeCount), Source = 0, Sink = 1 };
    }

    /// <summary>Faults often depend on the order of nodes and arcs.</summary>
    protected static ArcList Shuffled(SplitMix random, int nodes, IReadOnlyList<Arc> arcs) =>
        Distortions.ShuffleArcs(random, Distortions.ShuffleNodes(random, new(Math.Max(2, nodes), 0, 1, arcs))) with
        {
            Source = 0,
            Sink = 1,
        };
}
