namespace ElectricalFlow.Reference;

/// <summary>The graph G of Section 2, with two capacities an arc, and the target F. Boosts make a new one.</summary>
internal sealed record Graph<T>
    where T : struct, IReal<T>
{
    public required int NodeCount { get; init; }

    public required int Source { get; init; }

    public required int Sink { get; init; }

    public required int[] Tails { get; init; }

    public required int[] Heads { get; init; }

    /// <summary>u⁺, which can be infinite on a boosted path.</summary>
    public required T[] Forward { get; init; }

    /// <summary>u⁻.</summary>
    public required T[] Backward { get; init; }

    /// <summary>F.</summary>
    public required T Target { get; init; }

    /// <summary>U, before any boost.</summary>
    public required double LargestCapacity { get; init; }

    /// <summary>m, before any boost.</summary>
    public required int InitialSize { get; init; }

    /// <summary>The preconditioning arcs are those from here up to <see cref="InitialSize"/>.</summary>
    public required int FirstPreconditioningArc { get; init; }

    /// <summary>Whether a preconditioning arc has been boosted, so that they are no longer alike.</summary>
    public bool PreconditioningBoosted { get; init; }

    /// <summary>Arcs of boosted paths that have no resistance. They count towards m, and are contracted.</summary>
    public int ContractedArcs { get; init; }

    /// <summary>The input's number for each node that came from it.</summary>
    public int[] InputNodes { get; init; } = [];

    /// <summary>The arcs that are stored.</summary>
    public int ArcCount => Tails.Length;

    /// <summary>m, now.</summary>
    public int Size => ArcCount + ContractedArcs;

    public static Graph<T> Of(UndirectedInstance instance)
    {
        var capacities = Array.ConvertAll(instance.Edges, edge => T.FromInteger(edge.Capacity));
        return new()
        {
            NodeCount = instance.NodeCount,
            Source = instance.Source,
            Sink = instance.Sink,
            Tails = Array.ConvertAll(instance.Edges, edge => edge.Tail),
            Heads = Array.ConvertAll(instance.Edges, edge => edge.Head),
            Forward = capacities,
            Backward = capacities,
            Target = T.FromInteger(instance.Target),
            LargestCapacity = (double)instance.LargestCapacity,
            InitialSize = instance.Edges.Length,
            FirstPreconditioningArc = instance.Edges.Length - instance.PreconditioningEdges,
            InputNodes = instance.InputNodes,
        };
    }

    public bool IsPreconditioning(int arc) => arc >= FirstPreconditioningArc && arc < InitialSize;

    /// <summary>The demands σ that a flow meets: what enters each node less what leaves it.</summary>
    public void DemandsOf(T[] flow, T[] demands)
    {
        Array.Clear(demands);
        for (var arc = 0; arc < flow.Length; arc++)
        {
            demands[Heads[arc]] += flow[arc];
            demands[Tails[arc]] -= flow[arc];
        }
    }
}
