namespace ElectricalFlow;

/// <summary>
/// For each node, the crossings that start there, in increasing order and side by side in memory. Crossing 2e passes
/// arc e forwards, and 2e+1 backwards.
/// </summary>
internal sealed class Adjacency
{
    /// <summary>No node, arc or crossing.</summary>
    public const int None = -1;
    private readonly int[] starts;
    private readonly (int Crossing, int End)[] exits;

    /// <summary>Lists the crossings that are open, or all if none are given.</summary>
    public Adjacency(
        int nodeCount,
        ReadOnlySpan<int> tails,
        ReadOnlySpan<int> heads,
        ReadOnlySpan<bool> isOpen = default
    )
    {
        var isAll = isOpen.IsEmpty;
        starts = new int[nodeCount + 1];
        for (var arc = 0; arc < tails.Length; arc++)
        {
            if (isAll || isOpen[2 * arc])
            {
                starts[tails[arc]]++;
            }

            if (isAll || isOpen[(2 * arc) + 1])
            {
                starts[heads[arc]]++;
            }
        }

        for (var node = 0; node < nodeCount; node++)
        {
            starts[node + 1] += starts[node];
        }

        // Each node's range fills from its end, which leaves the counter at its start.
        exits = new (int, int)[starts[nodeCount]];
        for (var arc = tails.Length - 1; arc >= 0; arc--)
        {
            if (isAll || isOpen[(2 * arc) + 1])
            {
                exits[--starts[heads[arc]]] = ((2 * arc) + 1, tails[arc]);
            }

            if (isAll || isOpen[2 * arc])
            {
                exits[--starts[tails[arc]]] = (2 * arc, heads[arc]);
            }
        }
    }

    public ReadOnlySpan<(int Crossing, int End)> Exits(int node) => exits.AsSpan(starts[node]..starts[node + 1]);

    /// <summary>Marks every node that the marked ones reach.</summary>
    public void Spread(Span<bool> isMarked)
    {
        List<int> found = [];
        for (var node = 0; node < isMarked.Length; node++)
        {
            if (isMarked[node] && starts[node] < starts[node + 1])
            {
                found.Add(node);
            }
        }

        for (var position = 0; position < found.Count; position++)
        {
            foreach (var (_, end) in Exits(found[position]))
            {
                if (!isMarked[end])
                {
                    isMarked[end] = true;
                    found.Add(end);
                }
            }
        }
    }
}
