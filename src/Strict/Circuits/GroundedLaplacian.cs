using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Strict;

/// <summary>
/// The Laplacian solver in the caller's own numbering, with one node at potential 0. Every node that has an edge must
/// be connected to that node. Parallel edges are allowed; self loops are not.
/// </summary>
internal sealed class GroundedLaplacian : IDisposable
{
    private const int IterationLimit = 1000;
    private readonly Layout layout;
    private readonly Buffer<int> origins;
    private readonly SolveContext context;
    private readonly LaplacianSolver solver;
    private readonly Buffer<double> placed;
    private double typicalConductance;

    public GroundedLaplacian(int nodeCount, ReadOnlySpan<int> tails, ReadOnlySpan<int> heads, int ground, int threads)
    {
        context = new SolveContext(new SolveOptions { Threads = threads }, tails.Length);
        var arena = context.Storage.Open();

        // The layout wants two terminals, so the other is a new node with no edge.
        var edges = EdgeList.Copy(nodeCount + 1, ground, nodeCount, tails, heads, arena);
        (layout, origins) = LayoutBuilder.Build(edges, arena, context);
        solver = new LaplacianSolver(layout, context);
        placed = arena.Zeroed<double>(layout.Size);
    }

    public long FactorEntries => solver.Factors.Sum(factor => (long)factor.Count);

    public void SetConductances(ReadOnlySpan<double> conductances)
    {
        double least = double.MaxValue,
            most = 0;
        for (var edge = 0; edge < layout.EdgeCount; edge++)
        {
            var conductance = solver.Conductances[edge] = conductances[Math.Max(origins[edge], ~origins[edge])];
            (least, most) = (Math.Min(least, conductance), Math.Max(most, conductance));
        }

        typicalConductance = Math.Max(Math.Sqrt(least) * Math.Sqrt(most), 1e-25 * most);
    }

    public void Factor() => solver.Factor(typicalConductance);

    /// <summary>
    /// Solves Lx = demands from a first guess, to a relative error in the L-norm. Returns the iterations.
    /// </summary>
    public int Solve(ReadOnlySpan<double> demands, Span<double> potentials, double relativeTolerance)
    {
        var (places, residual) = (layout.Places, solver.Residual);
        residual.AsSpan().Clear();
        for (var node = 0; node < potentials.Length; node++)
        {
            if (IsFree(node))
            {
                (placed[places[node]], residual[places[node]]) = (potentials[node], demands[node]);
            }
        }

        layout.Share(placed);
        var energy = solver.SubtractOutflow(placed);
        var squared = relativeTolerance * relativeTolerance;
        var iterations = solver.Solve(placed, squared * energy, energy > 0 ? 0 : squared, IterationLimit);
        for (var node = 0; node < potentials.Length; node++)
        {
            potentials[node] = IsFree(node) ? placed[places[node]] : 0;
        }

        return iterations;
    }

    public void Dispose()
    {
        solver.Dispose();
        context.Dispose();
    }

    private bool IsFree(int node) => layout.Places[node] >= 0 && layout.Places[node] != layout.Halves[0].Source;
}
