using ElectricalFlow.Generator;
using ElectricalFlow.Strict;

namespace ElectricalFlow.Conformance;

/// <summary>A Laplacian system on a family's graph, with random conductances and demands.</summary>
internal sealed record LinearSystem(
    int Nodes,
    int Ground,
    int[] Tails,
    int[] Heads,
    double[] Conductances,
    double[] Demands
)
{
    public static LinearSystem Of(string family, int arcs, int decades)
    {
        var network = Families.Generate(family, arcs).Network;
        var random = new Random(arcs);
        return new LinearSystem(
            network.NodeCount,
            network.Source,
            network.Tails.ToArray(),
            network.Heads.ToArray(),
            [.. Enumerable.Range(0, network.ArcCount).Select(_ => Math.Pow(10, decades * random.NextDouble()))],
            [
                .. Enumerable
                    .Range(0, network.NodeCount)
                    .Select(node => node == network.Source ? 0 : random.NextDouble() - 0.5),
            ]
        );
    }

    public (double[] Potentials, int Iterations, long Entries) Solve(double tolerance, int threads = 1)
    {
        using var laplacian = new GroundedLaplacian(Nodes, Tails, Heads, Ground, threads);
        laplacian.SetConductances(Conductances);
        laplacian.Factor();
        var potentials = new double[Nodes];
        return (potentials, laplacian.Solve(Demands, potentials, tolerance), laplacian.FactorEntries);
    }
}
