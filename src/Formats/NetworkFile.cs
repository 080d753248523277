using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization;
using ElectricalFlow.Formats.Traces;

namespace ElectricalFlow.Formats;

/// <summary>A flow problem as a file gave it. Its answers use the file's own names and numbers.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter.")]
public sealed class NetworkFile
{
    internal NetworkFile(string name, FlowProblem problem, NodeNames names) =>
        (Name, Problem, Names) = (name, problem, names);

    /// <summary>The path or name under which it was read.</summary>
    public string Name { get; }

    /// <summary>What the file was taken for.</summary>
    public FileReading Reading { get; internal set; } = new();

    /// <summary>The nodes' names, in the order of their numbers in <see cref="Network"/>.</summary>
    public IReadOnlyList<string> Nodes => new ListView<string>(Names.Count, node => Names[node]);

    /// <summary>The arcs in the file's order, as <see cref="NetworkAnswer.Flows"/> lists them too.</summary>
    public IReadOnlyList<NamedArc> Arcs => new ListView<NamedArc>(ListedCount, index => Describe(Listed(index)));

    /// <summary>
    /// The most decimal places that an amount needs. <see cref="Network"/> counts units of 10^−Scale.
    /// </summary>
    public int Scale => Problem.Unit.Places;

    /// <summary>One network of integers with the problem's maximum, whose first nodes are the file's.</summary>
    /// <exception cref="SolverLimitException">No single network stands for the problem.</exception>
    [JsonIgnore]
    public Network Network =>
        field ??= (Problem.Sources.Count > 0 ? new Expansion(Problem).AsNetwork(NumberUnit.PowerOfTen(-Scale)) : null)
            ?? throw Limits.Exceeded(
                Name,
                0,
                "the problem is unbounded, has lower bounds or demands, or needs over 64 bits, "
                    + "so it is no single network"
            );

    internal FlowProblem Problem { get; }

    internal NodeNames Names { get; }

    /// <summary>Each node's net inflow, where demands take the place of terminals.</summary>
    internal ExactNumber[]? Demands { get; set; }

    internal IReadOnlyList<string> Comments { get; init; } = [];

    /// <summary>Whether each arc stands for two lines of the file, itself and its reverse.</summary>
    internal bool IsPaired { get; init; }

    /// <summary>The nodes at which flow may start or end, but which it may not pass.</summary>
    internal IReadOnlyList<int> Zones { get; init; } = [];

    internal bool HasInfiniteArcs => Problem.Arcs.HasInfiniteArcs;

    internal bool IsUnbounded => HasInfiniteArcs && new Expansion(Problem).InfinitePath() is not null;

    internal bool LacksTerminals => Problem.Sources.Count == 0 && Demands is null;

    internal int ListedCount => Problem.Arcs.Count * (IsPaired ? 2 : 1);

    /// <summary>Reads a file of any <see cref="FileFormat"/>, gzipped or not. The path - is standard input.</summary>
    /// <exception cref="InputException">
    /// The file or an option cannot be used; the message says where and why.
    /// </exception>
    /// <exception cref="SolverLimitException">The file is beyond a limit on size.</exception>
    public static NetworkFile Read(string path, ReadOptions? options = null)
    {
        using var input = TextInput.Open(path, options?.Encoding);
        return NetworkReader.Read(input, options ?? new ReadOptions());
    }

    /// <summary>Reads a stream to its end, and leaves it open. Messages call it by the name.</summary>
    /// <inheritdoc cref="Read(string, ReadOptions)" path="/exception"/>
    public static NetworkFile Read(Stream stream, string name, ReadOptions? options = null)
    {
        using var input = TextInput.Open(stream, name, options?.Encoding);
        return NetworkReader.Read(input, options ?? new ReadOptions());
    }

    /// <summary>Finds a maximum flow and a minimum cut, or what else the request or the demands ask for.</summary>
    /// <exception cref="InputException">The request does not go with this problem.</exception>
    /// <exception cref="SolverLimitException">The problem is beyond the engine's stated limits.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public NetworkAnswer Solve(
        MaxFlowSolver solver,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        request ??= new SolveRequest();
        return NetworkAnswer.Find(this, request, RecordedRun.For(solver, request, cancellationToken));
    }

    /// <inheritdoc cref="FlowProblem.FindCutTree" path="/summary"/>
    /// <exception cref="InputException">The graph is not undirected, or is more than a graph.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public CutTreeAnswer FindCutTree(
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => new(this, solver, options, cancellationToken);

    /// <summary>
    /// Judges another solver's DIMACS solution. A flow with a cut proves itself, and anything less is compared with a
    /// certified solve. The tolerance, from 0 to below 1, is the relative error allowed in the solution's amounts.
    /// </summary>
    /// <exception cref="InputException">The solution cannot be read, or this problem has demands.</exception>
    public Verification Verify(
        string solutionPath,
        MaxFlowSolver solver,
        double tolerance = 0,
        CancellationToken cancellationToken = default
    ) => SolutionJudge.Judge(this, SolutionFile.Read(solutionPath), new(solver, null, cancellationToken), tolerance);

    /// <inheritdoc cref="Verify(string, MaxFlowSolver, double, CancellationToken)"/>
    public Verification Verify(
        Stream solution,
        MaxFlowSolver solver,
        double tolerance = 0,
        CancellationToken cancellationToken = default
    )
    {
        using var input = TextInput.Open(solution, "solution");
        return SolutionJudge.Judge(this, SolutionFile.Read(input), new(solver, null, cancellationToken), tolerance);
    }

    /// <summary>
    /// Writes the problem as DIMACS, with its own decimals. Ids of DIMACS, MatrixMarket and METIS stay. Other nodes are
    /// numbered from 1 in the order of <see cref="Nodes"/>.
    /// </summary>
    /// <exception cref="InvalidOperationException">There are lower bounds, node capacities or demands.</exception>
    public void WriteDimacs(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!Problem.Arcs.LowerBounds.IsEmpty || Problem.NodeCapacities.Count > 0 || Demands is not null)
        {
            throw new InvalidOperationException("DIMACS has no lower bounds, node capacities or demands.");
        }

        Dimacs.Write(stream, this);
    }

    internal static NetworkFile Parse(string text, string name, ReadOptions? options = null) =>
        Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), name, options);

    /// <summary>The file that <see cref="Dimacs"/> would write.</summary>
    internal static NetworkFile Of(Network network, string name = "network") =>
        new(name, new FlowProblem(network), new NumberedNames(network.NodeCount))
        {
            IsPaired = Dimacs.NeedsPairs(network),
        };

    /// <summary>The arcs as the file lists them, one for each line.</summary>
    internal IEnumerable<ListedArc> ListedArcs() => Enumerable.Range(0, ListedCount).Select(Listed);

    internal ListedArc Listed(int index)
    {
        var crossing = IsPaired ? index : 2 * index;
        return new(
            crossing / 2,
            Problem.Arcs.Start(crossing),
            Problem.Arcs.End(crossing),
            IsReverse: crossing % 2 == 1
        );
    }

    /// <summary>Of a pair, the line that runs against the flow carries none.</summary>
    internal ExactNumber FlowOn(ListedArc line, IReadOnlyList<ExactNumber> flows) =>
        IsPaired ? ExactNumber.Max(0, line.IsReverse ? -flows[line.Arc] : flows[line.Arc]) : flows[line.Arc];

    /// <summary>The amount that a count in <see cref="Network"/> stands for.</summary>
    internal ExactNumber Number(Int128 count) => ExactNumber.Of(count, NumberUnit.PowerOfTen(-Scale));

    internal string Format(Int128 count) => Number(count).ToString();

    /// <summary>An amount as <see cref="Network"/> counts it; null unless that is a whole number.</summary>
    internal Int128? CountOf(ExactNumber amount) => amount.Whole(NumberUnit.PowerOfTen(-Scale));

    /// <summary>A node of <see cref="Network"/>, which may be one that <see cref="Expansion"/> added.</summary>
    internal string NameInNetwork(int node)
    {
        var (added, split) = (node - Problem.Arcs.NodeCount, Problem.NodeCapacities.Keys);
        return added < 0 ? Names[node]
            : added < split.Count ? $"{Names[split.ElementAt(added)]} (exit)"
            : added == split.Count && Problem.Sources.Count > 1 ? "all sources"
            : "all sinks";
    }

    internal string? Comment(string key) => Dimacs.Comment(Comments, key);

    private NamedArc Describe(ListedArc line)
    {
        var arcs = Problem.Arcs;
        var capacity = (line.IsReverse ? arcs.ReverseCapacities : arcs.Capacities)[line.Arc];
        var reverse = IsPaired ? default : arcs.ReverseCapacities[line.Arc];
        return new(Names[line.Tail], Names[line.Head], capacity, reverse, arcs.LowerBounds[line.Arc]);
    }
}

/// <summary>One line of a file: an arc of the problem, or the reverse of one.</summary>
internal readonly record struct ListedArc(int Arc, int Tail, int Head, bool IsReverse);
