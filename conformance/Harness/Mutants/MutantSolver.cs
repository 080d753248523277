using ElectricalFlow.Harness;

namespace ElectricalFlow.Conformance;

/// <summary>
/// A fast solver with one line that can be made wrong. It gives the value alone, which is the least that the harness
/// can judge by.
/// </summary>
internal sealed class MutantSolver(string name, Func<ResidualArcs, long> solve) : IMaxFlowSolver
{
    public static IEnumerable<MutantSolver> Right =>
        Every().Where(solver => solver.Name.EndsWith(".None", StringComparison.Ordinal));

    public static IEnumerable<MutantSolver> Wrong =>
        Every().ExceptBy(Right.Select(solver => solver.Name), solver => solver.Name);

    public string Name => name;

    public static MutantSolver Named(string name) => Every().Single(solver => solver.Name == name);

    public SolverAnswer Solve(Network network, CancellationToken cancellationToken) =>
        new(solve(new ResidualArcs(network, cancellationToken)));

    public long CountSteps(Network network)
    {
        var graph = new ResidualArcs(network, default);
        solve(graph);
        return graph.Steps;
    }

    public override string ToString() => name;

    private static IEnumerable<MutantSolver> Every() =>
        [
            .. Of<PreflowFault>("PushRelabel", (graph, fault) => new PushRelabelMutant(graph, fault).Solve()),
            .. Of<DinicFault>("Dinic", (graph, fault) => new DinicMutant(graph, fault).Solve()),
            .. Of<TreeFault>("BoykovKolmogorov", (graph, fault) => new BoykovKolmogorovMutant(graph, fault).Solve()),
        ];

    private static IEnumerable<MutantSolver> Of<T>(string algorithm, Func<ResidualArcs, T, long> solve)
        where T : struct, Enum =>
        Enum.GetValues<T>().Select(fault => new MutantSolver($"{algorithm}.{fault}", graph => solve(graph, fault)));
}

/// <summary>The residual graph that the mutants share. Arc a and arc a ^ 1 are each other's reverse.</summary>
internal sealed class ResidualArcs
{
    private readonly int[] heads;

    public ResidualArcs(Network network, CancellationToken cancellationToken)
    {
        Network = network;
        CancellationToken = cancellationToken;
        heads = new int[2 * network.ArcCount];
        Residual = new long[Head.Length];
        for (var arc = 0; arc < network.ArcCount; arc++)
        {
            (heads[(2 * arc) + 1], heads[2 * arc], Residual[2 * arc], _) = network.GetArc(arc);
        }

        Leaving = [.. Enumerable.Range(0, network.NodeCount).Select(_ => new List<int>())];
        for (var arc = 0; arc < Head.Length; arc++)
        {
            Leaving[Head[arc ^ 1]].Add(arc);
        }
    }

    public Network Network { get; }

    public CancellationToken CancellationToken { get; }

    /// <summary>Each look at an arc's head is one step.</summary>
    public int[] Head
    {
        get
        {
            Steps++;
            return heads;
        }
    }

    public long Steps { get; private set; }

    public long[] Residual { get; }

    public List<int>[] Leaving { get; }

    public void Push(int arc, long amount)
    {
        CancellationToken.ThrowIfCancellationRequested();
        Residual[arc] -= amount;
        Residual[arc ^ 1] += amount;
    }
}

/// <summary>A queue in an array of fixed size, which overwrites its oldest entries when it is too small.</summary>
internal sealed class RingQueue(ResidualArcs graph, int size)
{
    private readonly int[] slots = new int[size];
    private long taken;
    private long added;

    public void Add(int node) => slots[added++ % size] = node;

    public bool TryTake(out int node)
    {
        graph.CancellationToken.ThrowIfCancellationRequested();
        node = slots[taken % size];
        return taken < added && ++taken > 0;
    }
}
