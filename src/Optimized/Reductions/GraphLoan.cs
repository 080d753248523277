using ElectricalFlow.Optimized.Combinatorial;

namespace ElectricalFlow.Optimized.Reductions;

/// <summary>
/// Lends the residual graph's memory to the factorization. Steps do not read that graph, and building it again takes
/// less time than one of them.
/// </summary>
internal sealed class GraphLoan(ArcPlacement placement, NodeFixing fixing, WorkerPair workers, SolveContext context)
{
    private const int LeastArcs = 50_000;

    private bool isLent;

    /// <summary>Does nothing if the graph is small, or if checks read it after each step.</summary>
    public void Lend()
    {
        if (placement.Network.ArcCount >= LeastArcs && context is { Trace: null, OnStep: null })
        {
            placement.Release();
            isLent = true;
        }
    }

    public void Recall()
    {
        if (isLent)
        {
            placement.Build(workers);
            fixing.Repeat();
            isLent = false;
            context.Lap(Phase.Setup);
        }
    }
}
