using ElectricalFlow.Formats.Traces;

namespace ElectricalFlow.Formats;

/// <summary>
/// The certified answer to a <see cref="NetworkFile"/>, in its names and numbers. A part that the answer lacks is null.
/// </summary>
public sealed class NetworkAnswer
{
    private readonly SolveRequest request;
    private readonly FlowSolution solution;
    private readonly Cut? cut;

    private NetworkAnswer(
        NetworkFile file,
        SolveRequest request,
        FlowSolution found,
        CancellationToken cancellationToken
    )
    {
        (File, this.request) = (file, request);
        var isSolved = found.Status == FlowStatus.Solved;
        solution = isSolved && (request.Acyclic || request.Paths) ? found.WithoutCycles(cancellationToken) : found;
        cut = isSolved && request.LargestCut ? found.LargestCut : found.FoundCut;
        if (isSolved && request.Paths)
        {
            Paths = solution
                .Decompose(cancellationToken)
                .Select(path => new NamedPath(path.ExactAmount, Named(path.Nodes)));
        }
    }

    /// <summary>Whether there is a flow. Otherwise the cut or the infinite path is the witness.</summary>
    public FlowStatus Status => solution.Status;

    /// <summary>
    /// The flow's value, or infinity if there is no maximum. For a target that cannot be met it is the capacity of the
    /// cut. It is null when no flow meets the demands or the lower bounds.
    /// </summary>
    public ExactNumber? Value =>
        Status switch
        {
            FlowStatus.Solved => solution.ExactValue,
            FlowStatus.Unbounded => ExactNumber.Infinity,
            _ => request.Target - solution.ExactShortfall,
        };

    /// <summary>What was proved, in a sentence.</summary>
    public string Summary =>
        (Status, request.Target) switch
        {
            (FlowStatus.Unbounded, _) =>
                $"unbounded: nothing limits the path {string.Join(' ', InfinitePath!.Select(QuotedName.Of))}",
            (FlowStatus.Solved, { } target) => $"feasible: a flow has value {target}, so the maximum is at least that",
            (FlowStatus.Solved, _) when File.Demands is not null => "feasible: a flow meets all demands",
            (FlowStatus.Solved, _) => "maximum flow: a cut has the same capacity",
            (_, { } target) =>
                $"infeasible: a cut has capacity {Value}, below the target {target}, so the maximum is at most that",
            _ => $"infeasible: the {(File.Demands is null ? "lower bounds" : "demands")} force {Shortfall} more out of "
                + "the listed nodes than can leave them",
        };

    /// <summary>For an infeasible problem, how much of what must leave the source side cannot.</summary>
    public ExactNumber? Shortfall => Status == FlowStatus.Infeasible ? solution.ExactShortfall : null;

    /// <summary>Each arc's flow, in the file's order; negative where an edge is used backwards.</summary>
    public IReadOnlyList<ArcAmount>? Flows =>
        ArcFlows is { } flows
            ? new ListView<ArcAmount>(File.ListedCount, index => FlowOn(File.Listed(index), flows))
            : null;

    /// <summary>The nodes on the source side of the cut, without ids that the file never mentions.</summary>
    public IReadOnlyList<string>? SourceSide =>
        cut is null ? null : field ??= Named(request.LargestCut ? Mentioned(cut) : cut.SourceSide);

    /// <summary>The cut's arcs, each from its end on the source side, with its capacity in that direction.</summary>
    public IReadOnlyList<ArcAmount>? CutArcs =>
        cut is null ? null : new ListView<ArcAmount>(cut.Arcs.Count, index => Across(cut.Arcs[index]));

    /// <summary>
    /// Where nodes have capacities, those that the cut passes through. Each stands as an arc from itself to itself, so
    /// that these and <see cref="CutArcs"/> add up to the cut's capacity.
    /// </summary>
    public IReadOnlyList<ArcAmount>? CutNodes =>
        cut is null || File.Problem.NodeCapacities.Count == 0
            ? null
            : [.. cut.Nodes.Select(node => Between(node, node, File.Problem.NodeCapacities[node]))];

    /// <summary>
    /// The flow as paths, if they were asked for. They are made one at a time, since all can be large.
    /// </summary>
    public IEnumerable<NamedPath>? Paths { get; }

    /// <summary>For an unbounded problem, the nodes of a path without any limit from a source to a sink.</summary>
    public IReadOnlyList<string>? InfinitePath => Status == FlowStatus.Unbounded ? Named(solution.InfinitePath) : null;

    /// <summary>What the engine's solves cost in all.</summary>
    public SolveStatistics Statistics => solution.Statistics;

    internal NetworkFile File { get; }

    internal ExactNumber? Target => request.Target;

    internal ExactNumber ExactFinish => solution.ExactFinish;

    /// <summary>The flows by arc number, for printing millions without making their names.</summary>
    internal IReadOnlyList<ExactNumber>? ArcFlows =>
        Status == FlowStatus.Solved && !request.WithoutFlows ? solution.ExactFlows : null;

    /// <summary>
    /// As <see cref="FlowSolution.MinimumCuts"/>, each by its source side. The request must be for a maximum flow.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is no maximum flow, or it was left out.</exception>
    public IEnumerable<IReadOnlyList<string>> MinimumCuts() => AllCuts().Select(found => found.Side);

    /// <summary>As <see cref="FlowSolution.Bottlenecks"/>, in the file's order.</summary>
    /// <inheritdoc cref="MinimumCuts" path="/exception"/>
    public IReadOnlyList<Occurrence> Bottlenecks() =>
        File.IsPaired && solution.Lattice is { } lattice ? lattice.Value.Crossings() : solution.Bottlenecks();

    /// <summary>With the nodes that each cut passes through.</summary>
    internal IEnumerable<(IReadOnlyList<string> Side, IReadOnlyList<string> Nodes)> AllCuts() =>
        solution
            .MinimumCuts()
            .Select(found =>
                ((IReadOnlyList<string>)Named(found.SourceSide), (IReadOnlyList<string>)Named(found.Nodes))
            );

    internal static NetworkAnswer Find(NetworkFile file, SolveRequest request, RecordedRun run)
    {
        RequireFit(file, request);
        var (problem, unit) = (file.Problem, file.Problem.Unit.Common(request.Target?.Unit ?? default));
        var subject = new TraceSubject(
            file.Name,
            () => file.Demands is null ? new Expansion(problem).AsNetwork(unit) : null,
            file.NameInNetwork
        )
        {
            Target = request.Target?.Times(new ExactNumber(1, unit.Inverse)).ToString(),
            Unit = unit == default ? null : new ExactNumber(1, unit).ToString(),
        };
        return run.Record(
            subject,
            engine => new NetworkAnswer(file, request, Solve(engine), run.Token),
            answer => answer.Value
        );

        FlowSolution Solve(EngineCalls engine) =>
            (file.Demands, request.Target) switch
            {
                ({ } demands, _) => Routing.Solve(problem, demands, engine),
                (_, { } target) => TargetFlow.Decide(problem, target, engine),
                _ when request is { WithoutFlows: true, LargestCut: false } => MaximumFlow.FindCut(problem, engine),
                _ => MaximumFlow.Solve(problem, engine),
            };
    }

    private static void RequireFit(NetworkFile file, SolveRequest request)
    {
        var fault = request switch
        {
            _ when file.LacksTerminals => "a file that was read with ReadOptions.NoTerminals has no flow",
            { LargestCut: true } when request.Target is not null || file.Demands is not null =>
                "SolveRequest.LargestCut needs a maximum flow, "
                    + "so it cannot go with SolveRequest.Target or ReadOptions.DemandsFile",
            { WithoutFlows: true } when request.Acyclic || request.Paths =>
                "a request without flows cannot ask for paths or a flow without cycles",
            { Target: null } => null,
            { Target: { Sign: < 0 } or { IsInfinite: true } } =>
                $"SolveRequest.Target takes a finite number from 0, not '{request.Target}'",
            _ when file.Demands is not null => "SolveRequest.Target cannot go with ReadOptions.DemandsFile",
            _ when !file.Problem.Arcs.LowerBounds.IsEmpty =>
                $"{file.Name}: SolveRequest.Target cannot go with lower bounds",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private ListView<string> Named(IReadOnlyList<int> nodes) => new(nodes.Count, index => File.Names[nodes[index]]);

    private ArcAmount Between(int from, int to, ExactNumber amount) => new(File.Names[from], File.Names[to], amount);

    private ArcAmount FlowOn(ListedArc line, IReadOnlyList<ExactNumber> flows) =>
        Between(line.Tail, line.Head, File.FlowOn(line, flows));

    private ArcAmount Across(int arc)
    {
        var (arcs, crossing) = (File.Problem.Arcs, (2 * arc) + (cut!.Leaves(arc) ? 0 : 1));
        return Between(arcs.Start(crossing), arcs.End(crossing), arcs.Capacity(crossing));
    }

    /// <summary>An id that no line mentions could stand on either side, and there may be billions of them.</summary>
    private int[] Mentioned(Cut largest)
    {
        var (arcs, isMentioned) = (File.Problem.Arcs, new bool[File.Names.Count]);
        foreach (var node in Enumerable.Range(0, 2 * arcs.Count).Select(arcs.Start).Concat(File.Problem.Sources))
        {
            isMentioned[node] = true;
        }

        return [.. largest.SourceSide.Where(node => isMentioned[node])];
    }
}
