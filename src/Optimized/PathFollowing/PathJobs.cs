using ElectricalFlow.Optimized.Laplacians;

namespace ElectricalFlow.Optimized.PathFollowing;

// What a CentralPath asks of its two halves, each call with its arguments, in the form that a WorkerPair runs.
internal readonly struct StartJob(PathHalf[] halves, double product, Buffer<double> potentials) : IHalvedJob
{
    public double Run(int half) => halves[half].Start(product, potentials);
}

internal readonly struct SweepJob<TPass>(PathHalf[] halves, TPass pass, SweepAim aim) : IHalvedJob
    where TPass : struct, IEdgePass
{
    public double Run(int half) => halves[half].Sweep(pass, aim);
}

internal readonly struct BlockingJob(PathHalf[] halves, double clippedEdges, SweepAim aim) : IHalvedJob
{
    public double Run(int half)
    {
        var (flows, slacks) = (halves[half].BlockingFlows, halves[half].BlockingSlacks);
        flows.Clear(clippedEdges);
        slacks.Clear(clippedEdges);
        return halves[half].Sweep(new BlockingPass(flows, slacks), aim);
    }
}

internal readonly struct ImbalanceJob(PathHalf[] halves, LaplacianSolver solver) : IHalvedJob
{
    public double Run(int half)
    {
        halves[half].SetImbalance(solver.Residual);
        return 0;
    }
}

internal readonly struct BalanceJob(PathHalf[] halves, Buffer<double> potentials, LaplacianSolver solver) : IHalvedJob
{
    public double Run(int half) => halves[half].AddElectricalFlow(potentials, solver.Conductances);
}
