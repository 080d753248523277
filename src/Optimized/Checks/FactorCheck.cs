using ElectricalFlow.Optimized.Laplacians;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>
/// The expectation of a sampled factorization M is L. So this factors one Laplacian many times, and holds the mean of
/// each node's entry on the diagonal of M to its entry in L.
/// </summary>
internal static class FactorCheck
{
    private const string Id = "factor-unbiased";
    private const int FirstDraws = 16;

    /// <summary>
    /// What looks like a bias in the first draws is judged on this many, in which chance has little say.
    /// </summary>
    private const int MostDraws = 512;

    /// <summary>On a larger graph the draws would take longer than the solve.</summary>
    private const int MostEdges = 20_000;

    /// <summary>A column gives up to 2% of its weight to its heaviest entry, whose square gains twice that.</summary>
    private const double TailBias = 0.04;

    public static void Run(LaplacianSolver solver, double typicalConductance, CheckCounter checks, SolveContext context)
    {
        var layout = solver.Layout;
        if (layout.EdgeCount > MostEdges || layout.InnerNodeCount == 0)
        {
            checks.NotApplicable(Id);
            return;
        }

        using var copy = new LaplacianSolver(layout, context);
        solver.Conductances.AsSpan().CopyTo(copy.Conductances);
        var (bias, bound) = Measure(copy, typicalConductance, FirstDraws);
        (bias, bound) = 2 * bias <= bound ? (bias, bound) : Measure(copy, typicalConductance, MostDraws);
        checks.AtMost(Id, bias, bound, "the mean factor's diagonal against L's, as a share");
    }

    /// <summary>The root mean square of the nodes' biases, and what it may be.</summary>
    private static (double Bias, double Bound) Measure(LaplacianSolver solver, double typicalConductance, int draws)
    {
        var (exact, nodes) = (Diagonal(solver), solver.Layout.InnerNodeCount);
        var (sums, squares) = (new double[exact.Length], 0.0);
        for (var draw = 0; draw < draws; draw++)
        {
            solver.Factor(typicalConductance);
            var sampled = SampledDiagonal(solver);
            for (var node = 0; node < exact.Length; node++)
            {
                var error = exact[node] > 0 ? (sampled[node] / exact[node]) - 1 : 0;
                sums[node] += error;
                squares += error * error;
            }
        }

        // By chance alone these two are about equal. The fewer the nodes, the further apart they can be.
        var squaredBias = sums.Sum(sum => sum * sum) / draws / draws;
        var variance = Math.Max(0, (squares / draws) - squaredBias) / (draws - 1);
        return (
            Math.Sqrt(squaredBias / nodes),
            TailBias + ((1.5 + (6 / Math.Sqrt(nodes))) * Math.Sqrt(variance / nodes))
        );
    }

    /// <summary>That of L, with 0 at the terminals and the second copies.</summary>
    private static double[] Diagonal(LaplacianSolver solver)
    {
        var (layout, diagonal) = (solver.Layout, new double[solver.Layout.Size]);
        for (var edge = 0; edge < layout.EdgeCount; edge++)
        {
            diagonal[layout.Canonical(layout.Tails[edge])] += solver.Conductances[edge];
            diagonal[layout.Canonical(layout.Heads[edge])] += solver.Conductances[edge];
        }

        diagonal[layout.Halves[0].Source] = diagonal[layout.Halves[0].Sink] = 0;
        return diagonal;
    }

    /// <summary>M is the sum over the columns of the pivot times the square of the column.</summary>
    private static double[] SampledDiagonal(LaplacianSolver solver)
    {
        var (layout, diagonal) = (solver.Layout, new double[solver.Layout.Size]);
        foreach (var (index, half) in layout.Halves.Index())
        {
            for (var node = half.Start; node < (index == 0 ? half.Terminals : half.Separator); node++)
            {
                var column = solver.Factors[index].Column(node, out var inversePivot);
                var pivot = inversePivot > 0 ? 1 / inversePivot : 0;
                diagonal[node] += pivot;
                foreach (var entry in column)
                {
                    diagonal[layout.Canonical(entry.Node & ~Factor.EndsColumn)] += pivot * entry.Share * entry.Share;
                }
            }
        }

        return diagonal;
    }
}
