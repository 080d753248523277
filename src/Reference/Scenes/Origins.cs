using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Scenes;

/// <summary>The edge that a stored arc is, or on whose boosted path it lies.</summary>
/// <param name="Edge">What <see cref="Origins.EdgeName"/> takes.</param>
/// <param name="Number">The edge's number in traces. The arcs of one path share it.</param>
/// <param name="Tail">One of the nodes that were there before any boost.</param>
/// <param name="Head">The other.</param>
/// <param name="IsPreconditioning">Whether it is one of those that Section 3.3 adds.</param>
internal readonly record struct Origin(int Edge, long Number, int Tail, int Head, bool IsPreconditioning);

/// <summary>The way back from an engine's current graph to the user's terms.</summary>
internal sealed record Origins(
    int NodeCount,
    Func<int, Origin> Of,
    Func<int, string> NodeName,
    Func<Origin, string> EdgeName
)
{
    public const string Preconditioning = "a preconditioning arc";

    /// <summary>
    /// For the graph of Lemma 3.2. The function gives a stored arc's edge in it, and that edge's number.
    /// </summary>
    public static Origins Through(DecisionProblem problem, ITraceSink trace, Func<int, (int Edge, long Number)> edgeOf)
    {
        var (reduction, instance) = (problem.Reduction, problem.Instance);
        var inner = instance.Edges.Length - instance.PreconditioningEdges;
        return new(instance.NodeCount, Of, Node, Name);

        Origin Of(int arc)
        {
            var (edge, number) = edgeOf(arc);
            return new(edge, number, instance.Edges[edge].Tail, instance.Edges[edge].Head, edge >= inner);
        }

        string Node(int node) => trace.NameOf(instance.InputNodes[node]);

        string Name(Origin origin)
        {
            if (origin.IsPreconditioning || reduction.IsSkipped)
            {
                return origin.IsPreconditioning ? Preconditioning : $"the edge {Node(origin.Tail)}–{Node(origin.Head)}";
            }

            var input = reduction.Arcs[origin.Edge / 3];
            var arc = $"{Node(input.Tail)}→{Node(input.Head)}";
            return (origin.Edge % 3) switch
            {
                0 => $"the edge from {Node(instance.Source)} that the reduction added for {arc}",
                1 => $"the arc {arc}",
                _ => $"the edge to {Node(instance.Sink)} that the reduction added for {arc}",
            };
        }
    }
}
