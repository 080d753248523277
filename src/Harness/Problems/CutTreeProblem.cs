namespace ElectricalFlow.Harness;

/// <summary>A Gomory-Hu tree. A graph has many, and all have the same capacities.</summary>
internal sealed class CutTreeProblem() : CutProblem("cut-tree")
{
    public override bool HasOneValue => false;

    public override string Solve(ArcList graph, CancellationToken cancellationToken) =>
        string.Join(' ', TreeOf(graph, cancellationToken).Edges.Select(edge => edge.Capacity).Order());

    public override Objection? Judge(ArcList graph, string expected, AnswerText answer)
    {
        var (nodes, ours) = (graph.NodeCount, TreeOf(graph, CancellationToken.None));
        var edges = answer
            .All("t")
            .ConvertAll(line => new TreeEdge(line.Index(1, nodes), line.Index(2, nodes), line.Amount(3)));
        var joined = new Partition(nodes);
        if (edges.Count != nodes - 1 || !edges.TrueForAll(edge => joined.Join(edge.From, edge.To)))
        {
            return new(
                edges.Count == 0 ? Verdict.UnreadableOutput : Verdict.WrongCut,
                $"the t lines are no tree on the {nodes} nodes"
            );
        }

        foreach (
            var (from, to, capacity) in edges.Where(edge =>
                !answer.Accepts(edge.Capacity, ours.Between(edge.From, edge.To).Capacity)
            )
        )
        {
            return new(
                Verdict.WrongValue,
                $"answered {PlainText.Excerpt($"{capacity}")} between {from + 1} and {to + 1}, expected "
                    + $"{ours.Between(from, to).Capacity}"
            );
        }

        // A tree can have the right value for every pair, and still not show the cuts.
        foreach (var edge in edges)
        {
            var rest = new Partition(nodes);
            edges.FindAll(other => other != edge).ForEach(other => rest.Join(other.From, other.To));
            var capacity = Capacity(
                graph,
                [.. Enumerable.Range(0, nodes).Where(node => rest.Leader(node) == rest.Leader(edge.From))]
            );
            if (!answer.Accepts(edge.Capacity, capacity))
            {
                return new(
                    Verdict.WrongCut,
                    $"the tree's edge between {edge.From + 1} and {edge.To + 1} leaves a cut of {capacity}, not "
                        + $"{edge.Capacity}"
                );
            }
        }

        return null;
    }
}
