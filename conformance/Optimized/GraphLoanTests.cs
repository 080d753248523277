using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Reductions;

namespace ElectricalFlow.Conformance;

/// <summary>The residual graph that is dropped during the steps.</summary>
[Category("Kernels")]
public class GraphLoanTests
{
    /// <summary>A push marks the graph, and is lost only if the graph is built again.</summary>
    [TestCase(50_000, false, true)]
    [TestCase(49_999, false, false)]
    [TestCase(50_000, true, false)]
    public void ALargeGraphThatNoCheckReadsComesBackAsFixingLeftIt(int arcs, bool isWatched, bool isLent)
    {
        Arc[] path = [new(0, 1, 9), new(1, 2, 4), new(2, 3, 6), new(3, 4, 5)];
        var placement = Graphs.Place(Networks.Of(0, 4, [.. path, .. Enumerable.Repeat(new Arc(0, 0, 1), arcs - 4)]));
        var (graph, fixing) = (placement.Graph, new NodeFixing(placement.Graph));
        fixing.Run(Graphs.OneThread);
        var context = new SolveContext(new SolveOptions(), default) { OnStep = isWatched ? _ => { } : null };
        var loan = new GraphLoan(placement, fixing, Graphs.OneThread, context);
        var afterFixing = Graphs.Describe(graph);
        graph.Push(2, 3, graph.First[2] + 1, 1);
        var marked = Graphs.Describe(graph);

        loan.Lend();
        loan.Recall();
        Assert.That(Graphs.Describe(graph), Is.EqualTo(isLent ? afterFixing : marked));

        graph.Push(2, 3, graph.First[2] + 1, isLent ? 1 : 0);
        loan.Recall();
        Assert.That(Graphs.Describe(graph), Is.EqualTo(marked), "a second recall changes nothing");
    }
}
