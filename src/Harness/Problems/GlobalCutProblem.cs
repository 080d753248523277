namespace ElectricalFlow.Harness;

/// <summary>The least capacity between any two sides of an undirected graph.</summary>
internal sealed class GlobalCutProblem() : CutProblem("global-cut")
{
    public override string Solve(ArcList graph, CancellationToken cancellationToken) =>
        $"{TreeOf(graph, cancellationToken).Lightest.Capacity}";

    public override Objection? Judge(ArcList graph, string expected, AnswerText answer) =>
        answer.WrongValue(expected)
        ?? answer.Nodes(graph.NodeCount) switch
        {
            { Count: 0 } => null,
            var side when side.Count == graph.NodeCount => new(Verdict.WrongCut, "the n lines hold every node"),
            var side when !answer.Accepts(Capacity(graph, side), ExactNumber.Parse(expected)) => new(
                Verdict.WrongCut,
                $"the cut has capacity {Capacity(graph, side)}, not {expected}"
            ),
            _ => null,
        };
}
