using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>What holds in a <see cref="Pseudoflow{TDirection}"/> at each start, and after each root's turn.</summary>
internal sealed class PseudoflowInvariants<TDirection>(
    ResidualGraph graph,
    Buffer<BranchNode> nodes,
    Buffer<int> labels,
    LabelLayer[] layers
)
    where TDirection : struct, IDirection
{
    public IEnumerable<(string Name, bool Holds)> All()
    {
        var live = Enumerable.Range(0, graph.NodeCount).Where(node => labels[node] != BranchNode.Lifted).ToList();
        yield return (nameof(OnlyRootsAreUnbalanced), live.TrueForAll(OnlyRootsAreUnbalanced));
        yield return (nameof(HangsOnAParentThatIsNoHigher), live.TrueForAll(HangsOnAParentThatIsNoHigher));
        yield return (nameof(HasAValidLabel), live.TrueForAll(HasAValidLabel));
        yield return (nameof(HasSkippedNoAdmissibleArc), live.TrueForAll(HasSkippedNoAdmissibleArc));
        yield return (nameof(LayersCountTheirNodes), LayersCountTheirNodes(live));
        yield return (nameof(EveryExcessIsQueued), EveryExcessIsQueued(live));
        yield return (nameof(NoLiftedNodeReachesADeficit), NoLiftedNodeReachesADeficit());
    }

    private long Excess(int node) => TDirection.Sign * graph.Excess[node];

    private IEnumerable<int> OpenArcs(int node) => graph.Row(node).Where(arc => graph.Arcs[arc].Leaves<TDirection>());

    private int HeadLabel(int arc) => labels[graph.Arcs[arc].Head];

    private bool OnlyRootsAreUnbalanced(int node) => nodes[node].Parent == BranchNode.None || Excess(node) == 0;

    /// <summary>Labels never fall from a root to its leaves.</summary>
    private bool HangsOnAParentThatIsNoHigher(int node) =>
        nodes[node].Parent is var parent
        && (
            parent == BranchNode.None || (graph.Arcs[nodes[node].Arc].Head == parent && labels[parent] <= labels[node])
        );

    /// <summary>A deficit has label 0, and no residual arc leads more than one label down.</summary>
    private bool HasAValidLabel(int node) =>
        (Excess(node) >= 0 || labels[node] == 0) && OpenArcs(node).All(arc => HeadLabel(arc) >= labels[node] - 1);

    /// <summary>No residual arc before the current one leads one label down.</summary>
    private bool HasSkippedNoAdmissibleArc(int node) =>
        OpenArcs(node).All(arc => arc >= nodes[node].Current || HeadLabel(arc) != labels[node] - 1);

    private bool LayersCountTheirNodes(List<int> live)
    {
        var counts = Array.ConvertAll(layers, layer => layer.Count);
        live.ForEach(node => counts[labels[node]]--);
        return Array.TrueForAll(counts, count => count == 0);
    }

    private bool EveryExcessIsQueued(List<int> live)
    {
        var waiting = live.Where(node => Excess(node) > 0).ToHashSet();
        foreach (var (label, layer) in layers.Index())
        {
            for (var root = layer.First - 1; root != BranchNode.None; root = nodes[root].Next)
            {
                if (labels[root] != label || !waiting.Remove(root))
                {
                    return false;
                }
            }
        }

        return waiting.Count == 0;
    }

    private bool NoLiftedNodeReachesADeficit()
    {
        using var storage = new Storage();
        var reaches = new bool[graph.NodeCount];
        _ =
            TDirection.Sign > 0
                ? Reach.Mark<Pulling>(graph, reaches, [], storage)
                : Reach.Mark<Pushing>(graph, reaches, [], storage);
        return !Enumerable.Range(0, graph.NodeCount).Any(node => reaches[node] && labels[node] == BranchNode.Lifted);
    }
}
