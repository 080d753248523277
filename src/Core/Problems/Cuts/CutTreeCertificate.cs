using static ElectricalFlow.ProblemCertificate;

namespace ElectricalFlow;

/// <summary>
/// Proves that each edge of a tree has the capacity of a minimum cut between its ends, and is such a cut.
/// </summary>
internal static class CutTreeCertificate
{
    /// <summary>Between the ends of each proved pair, a flow of that capacity has been certified.</summary>
    public static void Check(ArcTable edges, RootedTree tree, ExactNumber[] capacities, IEnumerable<TreeEdge> proved)
    {
        // An edge of the graph crosses the cuts on its path in the tree.
        var crossing = new ExactSums(edges.NodeCount);
        for (var edge = 0; edge < edges.Count; edge++)
        {
            var top = tree.CommonAncestor(edges.Tails[edge], edges.Heads[edge]);
            crossing.Move(top, edges.Tails[edge], edges.Capacities[edge]);
            crossing.Move(top, edges.Heads[edge], edges.Capacities[edge]);
        }

        var lower = tree.Order[1..];
        foreach (var node in Enumerable.Reverse(lower))
        {
            Require(crossing[node] == capacities[node], "a tree edge has another capacity than its cut");
            crossing.Add(tree.Parents[node], crossing[node]);
        }

        // A cut between two nodes parts some pair of any chain that joins them. So none is less than all of its pairs.
        var (joined, pairs) = (
            new Partition(edges.NodeCount),
            new Stack<TreeEdge>(proved.OrderBy(pair => pair.Capacity))
        );
        foreach (var node in lower.OrderByDescending(node => capacities[node]))
        {
            for (; pairs.TryPeek(out var pair) && pair.Capacity >= capacities[node]; pairs.Pop())
            {
                joined.Join(pair.From, pair.To);
            }

            Require(
                joined.Leader(node) == joined.Leader(tree.Parents[node]),
                "no flow shows that a tree edge is a minimum cut"
            );
        }
    }
}
