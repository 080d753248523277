using System.Text.Json.Serialization;

namespace ElectricalFlow;

/// <summary>
/// The certified answer to a <see cref="FlowProblem"/>. A member that its <see cref="Status"/> does not provide throws
/// <see cref="InvalidOperationException"/>, so that no made-up number passes for an answer. So does an
/// <see cref="Int128"/> member whose amount is a fraction or too large: its twin whose name starts with Exact has it.
/// </summary>
/// <remarks>System.Text.Json writes the members that the status provides, but for <see cref="LargestCut"/>.</remarks>
[JsonConverter(typeof(FlowJsonConverter))]
public sealed class FlowSolution
{
    private readonly FlowProblem problem;
    private readonly EngineCalls engine;

    internal FlowSolution(FlowProblem problem, FlowStatus status, EngineCalls engine) =>
        (this.problem, Status, this.engine) = (problem, status, engine);

    /// <summary>Whether there is a flow.</summary>
    public FlowStatus Status { get; }

    /// <summary>The value of the maximum flow, or the total demand that was met.</summary>
    public Int128 Value => ExactValue.RequireWhole(nameof(ExactValue));

    /// <summary><see cref="Value"/>, also where it is a fraction or past 128 bits.</summary>
    public ExactNumber ExactValue
    {
        get => Status == FlowStatus.Solved ? field : throw Missing();
        internal init;
    }

    /// <summary>The flow on each arc, in the order they were added.</summary>
    public IReadOnlyList<Int128> Flows =>
        field ??= new ListView<Int128>(ExactFlows.Count, arc => ExactFlows[arc].RequireWhole(nameof(ExactFlows)));

    /// <summary><see cref="Flows"/>, also where they are fractions or past 128 bits.</summary>
    public IReadOnlyList<ExactNumber> ExactFlows
    {
        get => FoundFlows ?? throw Missing();
        internal init => FoundFlows = value;
    }

    /// <summary>
    /// For a maximum flow, the minimum cut with the smallest source side. For an infeasible problem, a cut whose
    /// capacity is <see cref="Shortfall"/> less than what must leave its source side.
    /// </summary>
    public Cut Cut => FoundCut ?? throw Missing();

    /// <summary>For a maximum flow, the minimum cut with the largest source side.</summary>
    public Cut LargestCut => field ??= FindLargestCut?.Invoke() ?? throw Missing();

    /// <summary>For an infeasible problem, how much of what must leave the cut's source side cannot.</summary>
    public Int128 Shortfall => ExactShortfall.RequireWhole(nameof(ExactShortfall));

    /// <summary><see cref="Shortfall"/>, also where it is a fraction or past 128 bits.</summary>
    public ExactNumber ExactShortfall
    {
        get => Status == FlowStatus.Infeasible ? field : throw Missing();
        internal init;
    }

    /// <summary>For an unbounded problem, the nodes of a path without any limit from a source to a sink.</summary>
    public IReadOnlyList<int> InfinitePath
    {
        get => field ?? throw Missing();
        internal init;
    }

    /// <summary>What the engine's solves cost in all.</summary>
    public SolveStatistics Statistics => engine.Statistics;

    /// <summary><see cref="SolveStatistics.FinishUnits"/> with its fraction.</summary>
    internal ExactNumber ExactFinish => engine.Finish;

    internal IReadOnlyList<ExactNumber>? FoundFlows { get; private init; }

    internal Cut? FoundCut { get; init; }

    internal Func<Cut>? FindLargestCut { get; init; }

    internal Lazy<CutLattice>? Lattice { get; init; }

    /// <summary>
    /// For a maximum flow, all minimum cuts, beginning with <see cref="Cut"/>. There can be exponentially many, so each
    /// is made and certified when it is taken, in linear time. Nodes that no arc of positive capacity touches stay off
    /// the source side.
    /// </summary>
    public IEnumerable<Cut> MinimumCuts() => (Lattice ?? throw Missing()).Value.Cuts();

    /// <summary>
    /// For each arc, in the order they were added, whether every one of those cuts has it, or some, or none.
    /// </summary>
    public IReadOnlyList<Occurrence> Bottlenecks() =>
        [.. (Lattice ?? throw Missing()).Value.Crossings().Chunk(2).Select(ways => ways.Max())];

    /// <summary>The same answer with no flow round any cycle, except what lower bounds force.</summary>
    public FlowSolution WithoutCycles(CancellationToken cancellationToken = default)
    {
        var flows = CycleCancelling.Cancel(problem.Arcs, ExactFlows, cancellationToken);
        PathCertificate.RequireCycleFree(problem, ExactFlows, flows, cancellationToken);
        return new FlowSolution(problem, Status, engine)
        {
            ExactValue = ExactValue,
            ExactFlows = Array.AsReadOnly(flows),
            FoundCut = FoundCut,
            FindLargestCut = FindLargestCut,
            Lattice = Lattice,
        };
    }

    /// <summary>
    /// Splits the flow into paths from the nodes that send to those that receive, and cycles; at most as many as there
    /// are arcs and nodes. They are certified to add up to the flow, and are made one at a time, since all can be far
    /// larger than it. Call <see cref="WithoutCycles"/> first to get paths alone.
    /// </summary>
    public IEnumerable<FlowPath> Decompose(CancellationToken cancellationToken = default)
    {
        var paths = PathDecomposition.Of(problem.Arcs, ExactFlows, cancellationToken);
        PathCertificate.RequireSum(problem.Arcs, ExactFlows, paths);
        return paths;
    }

    /// <summary>So that what a caller can read does not depend on the engine or the numbers.</summary>
    internal FlowSolution WithoutFlows() =>
        Status == FlowStatus.Solved
            ? new(problem, Status, engine) { ExactValue = ExactValue, FoundCut = FoundCut }
            : this;

    internal static FlowSolution Infeasible(
        FlowProblem problem,
        EngineCalls engine,
        Cut witness,
        ExactNumber shortfall
    ) => new(problem, FlowStatus.Infeasible, engine) { FoundCut = witness, ExactShortfall = shortfall };

    private InvalidOperationException Missing([System.Runtime.CompilerServices.CallerMemberName] string member = "") =>
        new(
            $"This solution has no {member.Replace("Exact", "", StringComparison.Ordinal)}; "
                + (
                    Status == FlowStatus.Solved && FoundFlows is null
                        ? "only the cut was asked for."
                        : $"its status is {Status}."
                )
        );
}
