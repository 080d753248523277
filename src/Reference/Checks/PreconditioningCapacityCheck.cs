namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Equation (39), in the proof of Lemma 3.8. The capacity around the source stands for F*, which is no larger.
/// </summary>
internal sealed class PreconditioningCapacityCheck(CheckLedger ledger)
    : Check(ledger, "equation-39", "Each preconditioning arc has a capacity of at least 4F*/(3m).")
{
    public void Evaluate<T>(Graph<T> graph, GraphFacts facts)
        where T : struct, IReal<T>
    {
        var (first, end) = facts.Preconditioning;
        if (!Applies(first < end))
        {
            return;
        }

        var around = Enumerable
            .Range(0, graph.ArcCount)
            .Where(arc => (graph.Tails[arc] == graph.Source) != (graph.Heads[arc] == graph.Source))
            .Sum(arc => facts.Weights[arc] * graph.Forward[arc].ToDouble());
        var bound = 4 * around / (3 * facts.Size);
        for (var arc = first; arc < end; arc++)
        {
            AtLeast("a preconditioning arc's capacity", graph.Forward[arc].ToDouble(), bound, bound * RoundOff, arc);
        }
    }
}
