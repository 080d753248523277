using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>
/// A flow problem with more than a <see cref="Network"/> holds: several sources and sinks, infinite arcs, lower bounds
/// and node capacities. Any engine solves it, and the answer is certified against the problem as it is stated here.
/// Nodes and arcs are numbered from 0, and naming a node adds the nodes up to it.
/// </summary>
public sealed partial class FlowProblem : ExactOverloads
{
    /// <summary>Starts with no nodes.</summary>
    public FlowProblem() => Arcs = new ArcTable();

    /// <summary>Starts with a network's arcs, source and sink.</summary>
    public FlowProblem(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        Arcs = ArcTable.Of(network);
        Sources.Add(network.Source);
        Sinks.Add(network.Sink);
    }

    internal ArcTable Arcs { get; set; }

    internal List<int> Sources { get; private init; } = [];

    internal List<int> Sinks { get; private init; } = [];

    internal Dictionary<int, ExactNumber> NodeCapacities { get; private init; } = [];

    /// <summary>A unit of which 1 and all amounts are multiples.</summary>
    internal NumberUnit Unit =>
        NodeCapacities.Values.Aggregate(Arcs.Unit, (unit, capacity) => unit.Common(capacity.Unit));

    /// <summary>Adds an arc and returns its number. A null capacity is infinite.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// An argument is negative, or the lower bound is above the capacity.
    /// </exception>
    public int AddArc(int tail, int head, long? capacity, long lowerBound = 0) =>
        AddArc(tail, head, Amount(capacity), lowerBound);

    /// <summary>
    /// Adds an undirected edge and returns its number. Flow from second to first is negative. A null capacity is
    /// infinite.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">An argument is negative.</exception>
    public int AddEdge(int first, int second, long? capacity) => AddEdge(first, second, Amount(capacity));

    /// <summary>
    /// Adds an arc for each entry, and returns the number of the first. The reverse capacities may be left out.
    /// </summary>
    /// <exception cref="ArgumentException">The lengths differ, or an entry is negative or NaN. No arc is added
    /// then.</exception>
    public int AddArcs(
        ReadOnlySpan<int> tails,
        ReadOnlySpan<int> heads,
        ReadOnlySpan<double> capacities,
        ReadOnlySpan<double> reverseCapacities = default
    )
    {
        var first = Arcs.Count;
        ArcSpans.Validate(tails, heads, capacities, reverseCapacities);
        Reserve(ArcSpans.Room(first, tails.Length, Arcs.Tails.Length));
        for (var index = 0; index < tails.Length; index++)
        {
            Arcs.Add(
                tails[index],
                heads[index],
                capacities[index],
                reverseCapacities.IsEmpty ? 0 : reverseCapacities[index]
            );
        }

        return first;
    }

    /// <inheritdoc cref="NetworkBuilder.Reserve"/>
    public void Reserve(int arcCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(arcCount);
        Arcs.Reserve(arcCount);
    }

    /// <summary>Lets a node send any amount.</summary>
    public void AddSource(int node) => Sources.Add(Node(node));

    /// <summary>Lets a node receive any amount.</summary>
    public void AddSink(int node) => Sinks.Add(Node(node));

    /// <summary>
    /// Limits the flow that enters a node, and the flow that leaves it. The node may be a source or a sink.
    /// </summary>
    public void SetNodeCapacity(int node, long capacity) => SetNodeCapacity(node, Amount(capacity));

    /// <summary>
    /// Finds a maximum flow from the sources to the sinks with a minimum cut, or proves that there is none.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is no source or no sink, or a node is both.</exception>
    /// <exception cref="SolverLimitException">The problem is beyond the engine's stated limits.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public FlowSolution Solve(
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => MaximumFlow.Solve(Snapshot(cancellationToken), new EngineCalls(solver, options, cancellationToken));

    /// <summary>
    /// As <see cref="Solve"/>, but the solution has no flows and no largest cut, which saves the hybrid engine time.
    /// </summary>
    /// <inheritdoc cref="Solve" path="/exception"/>
    public FlowSolution MinimumCut(
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        MaximumFlow
            .FindCut(Snapshot(cancellationToken), new EngineCalls(solver, options, cancellationToken))
            .WithoutFlows();

    /// <summary>
    /// Decides whether a flow of the target value exists, without searching for the maximum. The answer is such a flow,
    /// or the status <see cref="FlowStatus.Infeasible"/> with a cut whose capacity is below the target.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The target is negative.</exception>
    /// <exception cref="InvalidOperationException">
    /// There is no source or no sink, a node is both, or an arc has a lower bound.
    /// </exception>
    /// <exception cref="SolverLimitException">The problem is beyond the engine's stated limits.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public FlowSolution Decide(
        Int128 target,
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Decide((ExactNumber)target, solver, options, cancellationToken);

    /// <summary>
    /// Finds a flow that meets the demands, or a cut that proves that there is none. Sources and sinks play no part.
    /// </summary>
    /// <param name="demands">
    /// The net inflow that each node needs, negative for a supply, and 0 if left out. The sum must be 0.
    /// </param>
    /// <param name="solver">The engine.</param>
    /// <param name="options">The engine's settings.</param>
    /// <param name="cancellationToken">Stops the solve.</param>
    /// <exception cref="ArgumentException">The demands do not sum to 0.</exception>
    /// <exception cref="SolverLimitException">The problem is beyond the engine's stated limits.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public FlowSolution Route(
        IReadOnlyList<long> demands,
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => RouteExactly(demands, demand => demand, new(solver, options, cancellationToken));

    /// <summary>
    /// Finds the minimum cuts between all pairs of nodes of an undirected graph, with a solve for each node, on all
    /// cores. Sources and sinks play no part. The hybrid engine is by far the fastest at this.
    /// </summary>
    /// <exception cref="InvalidOperationException">There are directed arcs, lower bounds or node capacities, or fewer
    /// than two nodes.</exception> <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public CutTree FindCutTree(
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(solver);
        return GomoryHu.Obstacle(this) is { } obstacle
            ? throw new InvalidOperationException($"There is no cut tree: {obstacle}.")
            : GomoryHu.Build(Arcs, solver, options ?? new(), cancellationToken);
    }

    /// <summary>It shares the table.</summary>
    internal static FlowProblem Of(ArcTable arcs, int source, int sink) =>
        new()
        {
            Arcs = arcs,
            Sources = [source],
            Sinks = [sink],
        };

    private static ExactNumber Amount(long? capacity) => capacity is { } finite ? finite : ExactNumber.Infinity;

    /// <summary>A solution looks at its problem later, when the caller may have changed this one.</summary>
    internal FlowProblem Snapshot(CancellationToken cancellationToken) =>
        Sources.Count == 0 || Sinks.Count == 0 || Sources.Intersect(Sinks).Any()
            ? throw new InvalidOperationException("A maximum flow needs a source and a sink, and no node can be both.")
            : new FlowProblem
            {
                Arcs = Arcs.Copy(cancellationToken),
                Sources = [.. Sources.Distinct()],
                Sinks = [.. Sinks.Distinct()],
                NodeCapacities = new(NodeCapacities),
            };

    private int Node(int node, [CallerArgumentExpression(nameof(node))] string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(node, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(node, Array.MaxLength, name);
        Arcs.NodeCount = Math.Max(Arcs.NodeCount, node + 1);
        return node;
    }
}
