namespace ElectricalFlow.Reference.Checks;

/// <summary>The set S* before any path is built.</summary>
/// <param name="Chosen">For each stored arc in it, how many of the arcs that it stands for.</param>
/// <param name="Added">The arcs that their paths will add.</param>
internal sealed record BoostPlan(IReadOnlyDictionary<int, double> Chosen, double Added)
{
    public double Size => Chosen.Values.Sum();

    /// <summary>How many of a stored arc's arcs are not in S*.</summary>
    public double Left(int arc, GraphFacts graph) => graph.Weights[arc] - Chosen.GetValueOrDefault(arc);
}
