namespace ElectricalFlow;

/// <summary>
/// A problem as arcs alone. A node with a capacity becomes an arc from its entry to its exit, and several sources, or
/// sinks, hang on one new node by infinite arcs. The problem's own nodes and arcs keep their numbers.
/// </summary>
internal sealed class Expansion
{
    private const int MostParallelArcs = 1 << 20;
    private readonly FlowProblem problem;
    private readonly CancellationToken cancellationToken;
    private readonly Dictionary<int, int> exits = [];

    /// <summary>An edge at a split node needs a second arc, from the other exit to the other entry.</summary>
    private readonly List<(int Edge, int Reverse)> reverses = [];

    public Expansion(FlowProblem problem, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        (this.problem, this.cancellationToken) = (problem, cancellationToken);
        Arcs =
            problem.NodeCapacities.Count > 0 || problem.Sources.Count > 1 || problem.Sinks.Count > 1
                ? SplitNodes()
                : problem.Arcs;
        Source = Join(problem.Sources, (hub, source) => (hub, source));
        Sink = Join(problem.Sinks.ConvertAll(Exit), (hub, sink) => (sink, hub));
    }

    public ArcTable Arcs { get; }

    public int Source { get; }

    public int Sink { get; }

    /// <summary>
    /// Whether the problem is a <see cref="Network"/> as it stands, so that the engine's certificate is the problem's.
    /// </summary>
    public bool IsPlain => Arcs == problem.Arcs && Arcs.IsNarrow && Arcs.LowerBounds.IsEmpty;

    public int Exit(int node) => exits.GetValueOrDefault(node, node);

    /// <summary>
    /// In the problem's nodes: an infinite path passes no split node, and the new nodes come after the problem's.
    /// </summary>
    public List<int>? InfinitePath() =>
        new WideFlow(Arcs, Source, Sink, default, cancellationToken)
            .InfinitePath()
            ?.FindAll(node => node < problem.Arcs.NodeCount);

    /// <summary>
    /// One network with the problem's maximum, if there is one. It counts the finer of this unit and its own.
    /// </summary>
    public Network? AsNetwork(NumberUnit unit = default) =>
        Arcs.LowerBounds.IsEmpty && InfinitePath() is null
            ? new WideFlow(Arcs, Source, Sink, unit, cancellationToken).AsNetwork(MostParallelArcs)
            : null;

    public IReadOnlyList<ExactNumber> FlowsOf(IReadOnlyList<ExactNumber> expanded)
    {
        if (expanded.Count == problem.Arcs.Count)
        {
            return expanded;
        }

        var flows = expanded.Take(problem.Arcs.Count).ToArray();
        reverses.ForEach(pair => flows[pair.Edge] -= expanded[pair.Reverse]);
        return Array.AsReadOnly(flows);
    }

    public Cut CutOf(bool[] sourceSide)
    {
        var entries = sourceSide[..problem.Arcs.NodeCount];
        return new Cut(
            problem,
            entries,
            exits.Count == 0 ? entries : [.. entries.Select((_, node) => sourceSide[Exit(node)])]
        );
    }

    private ArcTable SplitNodes()
    {
        var (stated, arcs) = (problem.Arcs, new ArcTable(problem.Arcs.NodeCount));
        foreach (var node in problem.NodeCapacities.Keys)
        {
            exits[node] = arcs.NodeCount++;
        }

        List<int> splitEdges = [];
        for (var arc = 0; arc < stated.Count; arc++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (tail, head, reverse) = (stated.Tails[arc], stated.Heads[arc], stated.ReverseCapacities[arc]);
            if (reverse > 0 && (exits.ContainsKey(tail) || exits.ContainsKey(head)))
            {
                splitEdges.Add(arc);
                reverse = 0;
            }

            arcs.Add(Exit(tail), head, stated.Capacities[arc], reverse, stated.LowerBounds[arc]);
            arcs.Copies[arc] = stated.Copies[arc];
        }

        foreach (var edge in splitEdges)
        {
            reverses.Add(
                (edge, arcs.Add(Exit(stated.Heads[edge]), stated.Tails[edge], stated.ReverseCapacities[edge]))
            );
        }

        foreach (var (node, capacity) in problem.NodeCapacities)
        {
            arcs.Add(node, Exit(node), capacity);
        }

        return arcs;
    }

    private int Join(List<int> terminals, Func<int, int, (int Tail, int Head)> direct)
    {
        if (terminals.Count <= 1)
        {
            return terminals.Count == 1 ? terminals[0] : -1;
        }

        var hub = Arcs.NodeCount++;
        foreach (var (tail, head) in terminals.Select(terminal => direct(hub, terminal)))
        {
            Arcs.Add(tail, head, ExactNumber.Infinity);
        }

        return hub;
    }
}
