using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Searches;

namespace ElectricalFlow.Optimized.Incremental;

/// <summary>
/// Brings a certificate's pseudoflow and cut up to date with its capacities and terminals. It lowers any capacity that
/// is too large to be added up, so its cut is right only if it holds none of those.
/// </summary>
internal sealed class IncrementalSearch(StandingCertificate certificate, Storage storage)
{
    /// <summary>When more than one in so many arcs have changed, new trees cost less than repairs.</summary>
    private const int ArcsPerChange = 8;

    private readonly List<int> pending = [];
    private bool[] isPending = [];
    private long[] forward = [];
    private long[] backward = [];
    private long[] flows = [];
    private ChangingGraph? graph;
    private Arena? treeArena;
    private long limit;

    /// <summary>Whether the next solve starts from nothing.</summary>
    public bool IsCold => graph is null || (!graph.MovesTerminals && HasOtherTerminals);

    private bool HasOtherTerminals => (graph!.Source, graph.Sink) != (certificate.Source, certificate.Sink);

    /// <summary>For a new network, or after a solve that broke off.</summary>
    public void Forget()
    {
        storage.CloseArenas();
        (graph, treeArena) = (null, null);
    }

    public void Changed(int arc)
    {
        if (graph is not null && !isPending[arc])
        {
            isPending[arc] = true;
            pending.Add(arc);
        }
    }

    public void FindCut(Driver driver)
    {
        var isCold = IsCold;
        if (isCold)
        {
            Build(movesTerminals: graph is not null, driver.Context);
        }

        Update();

        // Between two single nodes there are few paths. Balanced ones leave no excess to return.
        var search = driver.NewSearch(graph!.Graph, hasLittleLeft: graph.MovesTerminals);
        var trees = graph.Trees is { } kept ? (search.Resume(kept) ? kept : null) : search.GrowTrees(NewTreeArena());
        if (trees is null)
        {
            if (!search.MoveInBulk(isBounded: true))
            {
                driver.SolveHardParts(graph.Graph);
            }

            trees = search.PlantTrees(NewTreeArena());
        }

        graph.Trees = trees;
        driver.Context.Searched(search.Searches, graph.Placement.Network);
        (isCold ? graph.ReportAll : (Action<StandingCertificate>)graph.Report)(certificate);
        ReportLabels(trees.Nodes);
    }

    /// <summary>
    /// After <see cref="FindCut"/>, a maximum flow at the start of an array that is used again. The trees end if excess
    /// has to be returned for it.
    /// </summary>
    public long[] FindFlow(Driver driver)
    {
        var (search, context) = (driver.NewSearch(graph!.Graph), driver.Context);
        var recovery = new FlowRecovery(graph.Placement, search, context, graph.Supplies)
        {
            HandOver = residual => driver.SolveHardParts(residual),
        };
        if (!recovery.IsDone())
        {
            var side = new bool[graph.Graph.NodeCount];
            certificate.Side.CopyTo(side, 0);
            recovery.HandBack<Pushing>(side);
            recovery.HandBack<Pulling>(side);
            context.Searched(search.Searches, graph.Placement.Network);
            graph.Trees = null;
            graph.Report(certificate);
        }

        var whole = Reused.Zeros(ref flows, certificate.ArcCount);
        certificate.Flows.AsSpan(0, whole.Length).CopyTo(whole);
        graph.TakeBack(whole, storage);
        return flows;
    }

    [MethodImpl(Compile.Hot)]
    private void Build(bool movesTerminals, SolveContext context)
    {
        Forget();
        var network = certificate.Network;
        limit = CapacityScaling.SummableCapacity(network.ArcCount);
        Reused.Zeros(ref isPending, network.ArcCount);
        pending.Clear();
        Lower(network.Capacities, Reused.Zeros(ref forward, network.ArcCount));
        Lower(network.ReverseCapacities, Reused.Zeros(ref backward, network.ArcCount));
        graph = new(network, forward, backward, movesTerminals, context);
    }

    [MethodImpl(Compile.Hot)]
    private void Lower(ReadOnlySpan<long> capacities, Span<long> lowered)
    {
        for (var arc = 0; arc < capacities.Length; arc++)
        {
            lowered[arc] = Kernels.Min(capacities[arc], limit);
        }
    }

    private void Update()
    {
        graph!.Trees =
            pending.Count > certificate.ArcCount / ArcsPerChange + 1 || graph.Trees?.IsOvergrown == true
                ? null
                : graph.Trees;
        graph.Trees?.Resume();
        if (HasOtherTerminals)
        {
            graph.MoveTerminals(certificate.Source, certificate.Sink);
        }

        foreach (var arc in pending)
        {
            var (capacity, reverse) = certificate.CapacityOf(arc);
            graph.SetCapacity(arc, Math.Min(capacity, limit), Math.Min(reverse, limit));
            graph.ReportOutside(arc, certificate);
            isPending[arc] = false;
        }

        pending.Clear();
    }

    private Arena NewTreeArena()
    {
        treeArena?.Dispose();
        return treeArena = storage.Open();
    }

    /// <summary>The source comes below all trees.</summary>
    [MethodImpl(Compile.Hot)]
    private void ReportLabels(ReadOnlySpan<TreeNode> nodes)
    {
        var labels = certificate.Labels;
        var source = certificate.Source;
        for (var node = 0; node < labels.Length; node++)
        {
            var label = node == source ? 1 : (int)Kernels.Max(0, 2L * nodes[node].Label);
            if (label != labels[node])
            {
                certificate.ProposeLabel(node, label);
            }
        }
    }
}
