using System.Text;
using ElectricalFlow.Harness;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>The problems of --problem: right solvers pass, and each wrong one is found and shrunk.</summary>
[Parallelizable(ParallelScope.All)]
public class OtherProblemTests
{
    private static readonly Dictionary<string, (string Problem, Func<ArcList, IEnumerable<string>> Solve)> Solvers =
        new()
        {
            ["edits"] = ("edits", graph => EditsProblem.Queried(graph).SelectMany(Flow)),
            ["keeps a flow that no longer fits"] = ("edits", KeepsItsFlow),
            ["deletes an empty arc for good"] = ("edits", DeletesEmptyArcs),
            ["global-cut"] = ("global-cut", graph => Least(Tree(graph))),
            ["takes the lightest node"] = ("global-cut", LightestNode),
            ["names the first node for a side"] = ("global-cut", graph =>
                [$"s {Tree(graph).Lightest.Capacity}", "n 1"]
            ),
            ["cut-tree"] = ("cut-tree", graph =>
                Tree(graph).Edges.Select(edge => $"t {edge.To + 1} {edge.From + 1} {edge.Capacity}")
            ),
            ["gives a tree of the values alone"] = ("cut-tree", EquivalentFlowTree),
            ["gives a star"] = ("cut-tree", graph =>
                Enumerable.Range(1, graph.NodeCount - 1).Select(node => $"t 1 {node + 1} {Degree(graph, node)}")
            ),
            ["connectivity"] = ("connectivity", graph => Separate(graph, bothWays: true)),
            ["looks one way"] = ("connectivity", graph => Separate(graph, bothWays: false)),
            ["matching"] = ("matching", graph => Match(graph, cover: 0)),
            ["is greedy"] = ("matching", Greedy),
            ["covers by the matched left nodes"] = ("matching", graph => Match(graph, cover: 1)),
        };

    private static IEnumerable<string> Names => Problem.All.Select(problem => problem.Name);

    [TestCaseSource(nameof(Names))]
    public void ARightSolverPassesTheFixedCasesAndDrawnOnes(string name)
    {
        var (judge, problem) = (Judge(name) with { SkippedTags = CaseTags.None }, Problem.Find(name));
        var drawn = Enumerable.Range(0, 60).Select(index => Source(judge).Draw(index)).ToList();
        var cases = BuiltInCases.Of(problem).Select(entry => entry.Load()).Concat(drawn);
        Assert.That(cases.Select(each => judge.Run(0, each, null, default).Message), Is.All.Null);
        foreach (var text in drawn.Select(each => Encoding.ASCII.GetString(each.Dimacs())))
        {
            Assert.That(
                Encoding.ASCII.GetString(QuestionText.Read(problem, "", "", "", text).Dimacs()),
                Is.EqualTo(text)
            );
        }
    }

    [TestCaseSource(nameof(Names))]
    public void SkippedTagsAreNotDrawn(string name)
    {
        const CaseTags Skipped =
            CaseTags.Directed
            | CaseTags.Disconnected
            | CaseTags.ZeroCapacity
            | CaseTags.ParallelArcs
            | CaseTags.SelfLoops;
        CaseTags[] Drawn(CaseTags without) =>
            [
                .. Enumerable
                    .Range(0, 40)
                    .Select(index => Source(Judge(name) with { SkippedTags = without }).Draw(index).Tags & Skipped),
            ];
        Assert.That(Drawn(Skipped), Is.All.EqualTo(CaseTags.None));
        Assert.That(Drawn(CaseTags.None), Has.Some.Not.EqualTo(CaseTags.None));
    }

    [TestCase("keeps a flow that no longer fits", Verdict.WrongValue, 1)]
    [TestCase("deletes an empty arc for good", Verdict.WrongValue, 1)]
    [TestCase("takes the lightest node", Verdict.WrongValue, 3)]
    [TestCase("names the first node for a side", Verdict.WrongCut, 2)]
    [TestCase("gives a tree of the values alone", Verdict.WrongCut, 3)]
    [TestCase("gives a star", Verdict.WrongValue, 3)]
    [TestCase("looks one way", Verdict.WrongValue, 4)]
    [TestCase("is greedy", Verdict.WrongValue, 3)]
    [TestCase("covers by the matched left nodes", Verdict.WrongCut, 2)]
    public void AWrongSolverIsFoundShrunkAndSaved(string name, Verdict verdict, int mostArcs)
    {
        using var scratch = new ScratchFolder();
        var judge = Judge(name);
        var found = Runs.Of(
                new Campaign(judge)
                {
                    Cases = 200,
                    Jobs = 1,
                    Sizes = new(0, 60),
                },
                scratch.Root
            )
            .Cases.Single();
        Assert.That((found.Failure.Verdict, found.Arcs <= mostArcs), Is.EqualTo((verdict, true)), $"{found.Arcs} arcs");
        var saved = CaseFiles.Find([scratch.PathOf(found.Instance)], judge.Problem).Single().Load();
        Assert.That(judge.Run(0, saved, null, default).Message, Is.EqualTo(found.Message));
    }

    [TestCase("edits", "s 5|s 2", "it needs 3 solutions")]
    [TestCase("edits", "s 5|s 2|f 2 3 5|s 5", "query 2: line 2: the flow from '2' to '3' is 5")]
    [TestCase("global-cut", "s 7|n 1|n 2", "every node")]
    [TestCase("global-cut", "s 7|n 3", "output:2: '3' is no whole number from 1 to 2")]
    [TestCase("cut-tree", "t 1 1 7", "no tree")]
    [TestCase("connectivity", "three", "no line of an answer")]
    [TestCase("matching", "s 2|f 1 3|f 2 3", "matched twice")]
    [TestCase("matching", "s 2|f 1 3|f 2 4", "no edge joins 2 and 4")]
    [TestCase("matching", "s 2|f 1 4", "1 pairs")]
    [TestCase("matching", "s 2|n 1|n 2|n 3", "3 nodes")]
    public void ABadAnswerIsNamed(string name, string lines, string fault)
    {
        var judge = Judge(name) with { Subjects = [new InProcess(_ => lines.Split('|'))] };
        Assert.That(judge.Run(0, BuiltInCases.Of(judge.Problem)[0].Load(), null, default).Message, Does.Contain(fault));
    }

    private static CaseJudge Judge(string name) =>
        new([new InProcess(Solvers[name].Solve)], CaseTags.Int64, TimeSpan.FromMinutes(1))
        {
            Problem = Problem.Find(Solvers[name].Problem),
        };

    private static CaseSource Source(CaseJudge judge) => new Campaign(judge) { Sizes = new(0, 80) }.Source();

    private static IEnumerable<string> Flow(Network network)
    {
        var result = new HybridSolver().Solve(network);
        return
        [
            $"s {result.Value}",
            .. result.CutArcs.Select(arc => $"x {network.Tails[arc] + 1} {network.Heads[arc] + 1}"),
        ];
    }

    private static IEnumerable<string> KeepsItsFlow(ArcList graph)
    {
        Int128 most = 0;
        return EditsProblem
            .Queried(graph)
            .Select(network => $"s {most = Int128.Max(most, new HybridSolver().Solve(network).Value)}");
    }

    private static IEnumerable<string> DeletesEmptyArcs(ArcList graph) =>
        EditsProblem
            .Queried(
                graph with
                {
                    Edits =
                    [
                        .. graph.Edits.Where(
                            (edit, index) =>
                                edit.IsQuery || !graph.Edits.Take(index).Contains(edit with { Capacity = 0 })
                        ),
                    ],
                }
            )
            .Select(network => Flow(network).First());

    private static CutTree Tree(ArcList graph) =>
        new FlowProblem(graph.ToNetwork()).FindCutTree(new HybridSolver(), new() { Threads = 1 });

    private static IEnumerable<string> Least(CutTree tree) =>
        [$"s {tree.Lightest.Capacity}", .. tree.Side(tree.Lightest).Select(node => $"n {node + 1}")];

    private static IEnumerable<string> LightestNode(ArcList graph)
    {
        var degrees = Enumerable.Range(0, graph.NodeCount).Select(node => Degree(graph, node));
        return [$"s {(Tree(graph).Lightest.Capacity == 0 ? 0 : degrees.Min())}"];
    }

    private static Int128 Degree(ArcList graph, int node) =>
        graph.Arcs.Where(edge => edge.Tail == node != (edge.Head == node)).Select(edge => (Int128)edge.Capacity).Sum();

    /// <summary>Each node hangs on the earlier one that it is joined to best.</summary>
    private static IEnumerable<string> EquivalentFlowTree(ArcList graph) =>
        from tree in new[] { Tree(graph) }
        from node in Enumerable.Range(1, graph.NodeCount - 1)
        let best = Enumerable.Range(0, node).MaxBy(other => tree.Between(node, other).Capacity)
        select $"t {node + 1} {best + 1} {tree.Between(node, best).Capacity}";

    /// <summary>By a flow between each pair.</summary>
    private static IEnumerable<string> Separate(ArcList graph, bool bothWays)
    {
        var nodes = Enumerable.Range(0, graph.NodeCount);
        Arc[] split =
        [
            .. nodes.Select(node => new Arc(2 * node, (2 * node) + 1, 1)),
            .. graph.Arcs.Select(arc => new Arc((2 * arc.Tail) + 1, 2 * arc.Head, 99)),
        ];
        var values =
            from tail in nodes
            from head in nodes
            where tail < head || (bothWays && tail > head)
            select new HybridSolver().Solve(Networks.Of((2 * tail) + 1, 2 * head, split)).Value;
        return [$"s {values.Append(graph.NodeCount - 1).Min()}"];
    }

    private static IEnumerable<string> Match(ArcList graph, int cover)
    {
        var problem = new MatchingProblem();
        graph.Arcs.ToList().ForEach(edge => problem.AddEdge(edge.Tail, edge.Head));
        var found = problem.Solve(new HybridSolver());
        var nodes = cover == 0 ? found.LeftCover.Concat(found.RightCover) : found.Pairs.Select(pair => pair.Left);
        return
        [
            $"s {found.Size}",
            .. found.Pairs.Select(pair => $"f {pair.Right + 1} {pair.Left + 1}"),
            .. nodes.Select(node => $"n {node + 1}"),
        ];
    }

    private static IEnumerable<string> Greedy(ArcList graph)
    {
        HashSet<int> taken = [];
        return
        [
            $"s {graph.Arcs.Count(edge => !taken.Contains(edge.Head) && taken.Add(edge.Tail) && taken.Add(edge.Head))}",
        ];
    }

    private sealed class InProcess(Func<ArcList, IEnumerable<string>> solve)
        : ProgramSubject(new(Environment.ProcessPath))
    {
        protected override EngineResult Solve(Attempt attempt) =>
            Assess(
                attempt,
                new(
                    Ending.Answered,
                    0,
                    Encoding.ASCII.GetBytes(string.Join('\n', solve(attempt.Case.Question.Graph))),
                    [],
                    TimeSpan.Zero
                )
            );
    }
}
