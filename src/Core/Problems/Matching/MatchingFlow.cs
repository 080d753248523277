using static ElectricalFlow.ProblemCertificate;

namespace ElectricalFlow;

/// <summary>
/// A b-matching as a flow: the source offers each left node its demand, and each right node passes on its own to the
/// sink.
/// </summary>
internal static class MatchingFlow
{
    /// <summary>The edges come first among the arcs. No capacity exceeds the largest demand, the paper's B.</summary>
    public static Network NetworkOf(MatchingProblem problem)
    {
        var (left, right) = (problem.LeftDemands, problem.RightDemands);
        var builder = new NetworkBuilder(left.Count + right.Count);
        var (source, sink) = (builder.AddNode(), builder.AddNode());
        builder.Reserve(problem.Edges.Count + left.Count + right.Count);
        foreach (var edge in problem.Edges)
        {
            builder.AddArc(
                edge.Left,
                left.Count + edge.Right,
                Math.Min(edge.Capacity, Math.Min(left[edge.Left], right[edge.Right]))
            );
        }

        for (var node = 0; node < left.Count; node++)
        {
            builder.AddArc(source, node, left[node]);
        }

        for (var node = 0; node < right.Count; node++)
        {
            builder.AddArc(left.Count + node, sink, right[node]);
        }

        return builder.Build(source, sink);
    }

    public static Matching Solve(MatchingProblem problem, EngineCalls engine)
    {
        var (network, edgeCount) = (NetworkOf(problem), problem.Edges.Count);
        var answer = engine.Maximize(network);
        var (leftCover, rightCover, edgeCover) = (new HashSet<int>(), new HashSet<int>(), new List<int>());
        foreach (var (index, (left, right, capacity)) in problem.Edges.Index())
        {
            // The cut crosses the way through this edge somewhere. Where it crosses an edge that the right node's
            // demand fills, that node weighs the same. An edge that the left node's demand fills leaves that node
            // unreached.
            if (!answer.SourceSide[left])
            {
                leftCover.Add(left);
            }
            else if (answer.SourceSide[problem.LeftDemands.Count + right] || capacity >= problem.RightDemands[right])
            {
                rightCover.Add(right);
            }
            else
            {
                edgeCover.Add(index);
            }
        }

        var pairs = problem.Edges.Select(
            (edge, index) => new MatchedPair(index, edge.Left, edge.Right, answer.Flows[index])
        );
        var matching = new Matching(answer.Value, engine.Statistics)
        {
            Pairs = [.. pairs.Where(pair => pair.Count != 0)],
            LeftCover = [.. leftCover.Order()],
            RightCover = [.. rightCover.Order()],
            EdgeCover = edgeCover,
            FindForced = token => new ForcedEdges(network, answer.Flows).Find(edgeCount, token),
        };
        engine.CancellationToken.ThrowIfCancellationRequested();
        Certify(problem, matching);
        return matching;
    }

    /// <summary>
    /// Every use of an edge is charged to a member of a cover, so no matching is larger than any cover's weight.
    /// </summary>
    public static void Certify(MatchingProblem problem, Matching matching)
    {
        var (leftUses, rightUses) = (new Int128[problem.LeftDemands.Count], new Int128[problem.RightDemands.Count]);
        var previous = -1;
        foreach (var pair in matching.Pairs)
        {
            var (left, right, capacity) = problem.Edges[pair.Edge];
            Require(pair.Edge > previous && (left, right) == (pair.Left, pair.Right), "a pair is no edge");
            Require(pair.Count > 0 && pair.Count <= capacity, "an edge is used too often");
            Require((leftUses[left] += pair.Count) <= problem.LeftDemands[left], "a left node is matched too often");
            Require(
                (rightUses[right] += pair.Count) <= problem.RightDemands[right],
                "a right node is matched too often"
            );
            previous = pair.Edge;
        }

        var (lefts, rights, edges) = (
            matching.LeftCover.ToHashSet(),
            matching.RightCover.ToHashSet(),
            matching.EdgeCover.ToHashSet()
        );
        Require(
            problem
                .Edges.Index()
                .All(edge =>
                    lefts.Contains(edge.Item.Left) || rights.Contains(edge.Item.Right) || edges.Contains(edge.Index)
                ),
            "an edge is not covered"
        );
        var weights = lefts
            .Select(node => problem.LeftDemands[node])
            .Concat(rights.Select(node => problem.RightDemands[node]))
            .Concat(edges.Select(edge => problem.Edges[edge].Capacity));
        Require(leftUses.Sum() == matching.Size, "the matching has another size");
        Require(
            weights.Select(weight => (Int128)weight).Sum() == matching.Size,
            "the cover's weight is not the matching's size"
        );
    }
}
