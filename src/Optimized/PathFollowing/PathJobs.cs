namespace ElectricalFlow.Optimized.PathFollowing;

// What a CentralPath asks of its two halves, each call with its arguments, in the form that a WorkerPair runs.
internal readonly struct StartJob(PathHalf[] halves, double product, double[] potentials) : IHalvedJob
{
    public double Run(int half) => halves[half].Start(product, potentials);
}

internal readonly struct SweepJob<TPass>(
    PathHalf[] halves,
    TPass pass,
    double[] potentials,
    double leastResistance,
    int stride
) : IHalvedJob
    where TPass : struct, IEdgePass
{
    public double Run(int half) => halves[half].Sweep(pass, potentials, leastResistance, stride);
}

internal readonly struct BlockingJob(
    PathHalf[] halves,
    double clippedEdges,
    double[] potentials,
    double leastResistance,
    int stride
) : IHalvedJob
{
    public double Run(int half)
    {
        var (flows, slacks) = (halves[half].BlockingFlows, halves[half].BlockingSlacks);
        flows.Clear(clippedEdges);
        slacks.Clear(clippedEdges);
        return halves[half].Sweep(new BlockingPass(flows, slacks), potentials, leastResistance, stride);
    }
}

internal readonly struct ImbalanceJob(PathHalf[] halves) : IHalvedJob
{
    public double Run(int half)
    {
        halves[half].SetImbalance();
        return 0;
    }
}

internal readonly struct BalanceJob(PathHalf[] halves, double[] potentials) : IHalvedJob
{
    public double Run(int half) => halves[half].AddElectricalFlow(potentials);
}
