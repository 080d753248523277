using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Graphs;
using ElectricalFlow.Optimized.Layouts;
using ElectricalFlow.Optimized.Reductions;

namespace ElectricalFlow.Conformance;

/// <summary>For tests that call a stage alone: one thread, and poisoned memory that ends with the test.</summary>
public abstract class StageFixture
{
    private protected SolveContext Context { get; private set; }

    private protected Arena Arena { get; private set; }

    [SetUp]
    public void BeginContext()
    {
        Context = SolveContext.OnOneThread();
        Context.Storage.Poisons = true;
        Arena = Context.Storage.Open();
    }

    [TearDown]
    public void EndContext()
    {
        Arena.Dispose();
        Context.Dispose();
    }

    /// <summary>The open arcs, and then the excesses.</summary>
    private protected static string Describe(ResidualGraph graph)
    {
        var open =
            from node in Enumerable.Range(0, graph.NodeCount)
            from arc in graph.Row(node)
            where graph.Residual(arc) > 0
            select $"{node}>{graph.Arcs[arc].Head}:{graph.Residual(arc)}";
        return $"{string.Join(' ', open)} | {string.Join(' ', graph.Excess.ToArray())}";
    }

    private protected ArcPlacement Place(Network network) => new(network, Context);

    /// <summary>With no node fixed.</summary>
    private protected LiveGraph Live(Network network, bool isUndirected = false) =>
        new(Place(network), Arena.Zeroed<sbyte>(network.NodeCount), isUndirected, Context);

    private protected (Layout Layout, int[] Origins) LayOut(
        int nodes,
        int source,
        int sink,
        ReadOnlySpan<int> tails,
        ReadOnlySpan<int> heads
    )
    {
        var (layout, origins) = LayoutBuilder.Build(
            EdgeList.Copy(nodes, source, sink, tails, heads, Arena),
            Arena,
            Context
        );
        return (layout, origins.ToArray());
    }

    private protected Buffer<T> Copy<T>(T[] values)
        where T : unmanaged
    {
        var buffer = Arena.Allocate<T>(values.Length);
        values.CopyTo(buffer.AsSpan());
        return buffer;
    }
}
