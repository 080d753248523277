using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// Makes a flow of a pseudoflow in which no excess can reach a deficit. Each node must be left with no more excess or
/// deficit than it began with, since its own terminal arcs can take that back.
/// </summary>
internal sealed class FlowRecovery(
    ArcPlacement placement,
    FlowSearch search,
    SolveContext context,
    Buffer<long>? supplies = null
)
{
    private readonly ResidualGraph graph = placement.Graph;

    /// <summary>The excesses before any flow.</summary>
    public Buffer<long> Supplies { get; } = supplies ?? placement.Supplies();

    /// <summary>
    /// Moves what is left when the searches and the cancelling have used up their budgets. Without it, the searches go
    /// on.
    /// </summary>
    public Action<ResidualGraph>? HandOver { get; init; }

    /// <summary>Takes the side that the search found, and uses up the graph.</summary>
    public EngineAnswer ToAnswer(bool[] sourceSide)
    {
        var value = placement.ContainedValue();
        HandBack<Pushing>(sourceSide);
        HandBack<Pulling>(sourceSide);
        sourceSide[placement.Network.Source] = true;
        return new EngineAnswer(value, placement.Flows.Read(context.Workers), sourceSide, new SolveStatistics());
    }

    /// <summary>Whether the pseudoflow is a flow as it stands, but for its terminal arcs.</summary>
    public bool IsDone() => !HasSurplus(1) && !HasSurplus(-1);

    /// <summary>
    /// On one side of the cut, this is a flow problem too: a node counts what it holds beyond its supply as an excess,
    /// and what it could still hold as a deficit. No open arc leaves that side, and the other side counts as balanced.
    /// </summary>
    public void HandBack<TDirection>(bool[] sourceSide)
        where TDirection : struct, IDirection
    {
        if (HasSurplus(TDirection.Sign))
        {
            using var scratch = context.Storage.Open();
            var offsets = scratch.Allocate<long>(graph.NodeCount);
            context.Workers.Run(half =>
                Offset(TDirection.Sign, sourceSide, offsets, WorkerPair.Half(half, offsets.Length))
            );
            if (!search.Drain<TDirection>(isBounded: true) && !Cancel<TDirection>())
            {
                (HandOver ?? (_ => search.Drain<TDirection>(isBounded: false)))(graph);
            }

            Restore(offsets);
        }
    }

    private bool Cancel<TDirection>()
        where TDirection : struct, IDirection
    {
        using var empty = new ArcPlacement(placement.Network, context);
        using var arena = context.Storage.Open();
        var cancelling = new FlowCancelling<TDirection>(graph, empty.Graph, arena);
        var isDone = cancelling.Run(context.Thresholds.CancellingSearches * graph.SearchCost);
        search.Charge(cancelling.Work);
        return isDone;
    }

    /// <summary>The most excess (sign 1) or deficit (sign −1) that a node may keep.</summary>
    [MethodImpl(Compile.Inline)]
    private long Allowed(int sign, int node) => Kernels.Max(0, sign * Supplies[node]);

    [MethodImpl(Compile.Hot)]
    private bool HasSurplus(int sign)
    {
        for (var node = 0; node < graph.NodeCount; node++)
        {
            if (sign * graph.Excess[node] > Allowed(sign, node))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Compile.Hot)]
    private void Offset(int sign, bool[] sourceSide, Span<long> offsets, Range range)
    {
        for (var node = range.Start.Value; node < range.End.Value; node++)
        {
            var takesPart = sourceSide[node] == sign > 0;
            offsets[node] = takesPart ? sign * Allowed(sign, node) : graph.Excess[node];
            graph.Excess[node] -= offsets[node];
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Restore(Span<long> offsets)
    {
        for (var node = 0; node < offsets.Length; node++)
        {
            graph.Excess[node] += offsets[node];
        }
    }
}
