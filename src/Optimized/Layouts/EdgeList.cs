namespace ElectricalFlow.Optimized.Layouts;

/// <summary>A graph with two terminals, as edges in any order. None of them is a self loop.</summary>
internal sealed record EdgeList(int NodeCount, int Source, int Sink, Buffer<int> Tails, Buffer<int> Heads)
{
    public int Count => Tails.Length;

    public static EdgeList Copy(
        int nodeCount,
        int source,
        int sink,
        ReadOnlySpan<int> tails,
        ReadOnlySpan<int> heads,
        Arena arena
    )
    {
        var edges = new EdgeList(
            nodeCount,
            source,
            sink,
            arena.Allocate<int>(tails.Length),
            arena.Allocate<int>(tails.Length)
        );
        tails.CopyTo(edges.Tails);
        heads.CopyTo(edges.Heads);
        return edges;
    }
}
