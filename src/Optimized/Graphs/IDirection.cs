namespace ElectricalFlow.Optimized.Graphs;

/// <summary>
/// Which way a search works. Filling deficits is moving excess in the graph with every arc turned round, so one routine
/// does both, and the compiler makes a copy of it for each direction.
/// </summary>
internal interface IDirection
{
    /// <summary>1 to go from excesses along residual arcs, and −1 to go from deficits against them.</summary>
    static abstract int Sign { get; }
}

internal readonly struct Pushing : IDirection
{
    public static int Sign => 1;
}

internal readonly struct Pulling : IDirection
{
    public static int Sign => -1;
}
