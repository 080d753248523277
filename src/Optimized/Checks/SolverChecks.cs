using ElectricalFlow.Optimized.Laplacians;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>
/// Holds the Laplacian solver to what makes it right, and to what makes it fast. Conjugate gradients would make up for
/// a fault of the second kind with more iterations.
/// </summary>
internal sealed class SolverChecks(CheckCounter checks, SolveContext context) : ISolverObserver
{
    /// <summary>
    /// The cosine of two directions under L. Round-off leaves about 10⁻¹⁶ times the root of its condition.
    /// </summary>
    private const double MostCosine = 1e-3;

    /// <summary>
    /// Below this share of the first squared error, the residual is round-off, and so are the directions.
    /// </summary>
    private const double RoundOffError = 1e-20;

    private double[] demands = [];
    private double[] start = [];
    private double[] lastDirection = [];
    private double lastEnergy;
    private double firstError;
    private int factorizations;

    /// <summary>That of the flow which the last solve added.</summary>
    public double Energy { get; private set; }

    /// <summary>This check takes many factorizations of its own, so it is made ever more seldom.</summary>
    public void Factored(LaplacianSolver solver, double typicalConductance)
    {
        if (++factorizations is 1 or 4 or 16 or 64)
        {
            FactorCheck.Run(solver, typicalConductance, checks, context);
        }
    }

    public void Solving(LaplacianSolver solver, ReadOnlySpan<double> potentials) =>
        (demands, start) = (solver.Residual.ToArray(), potentials.ToArray());

    public void Turned(int iteration, ReadOnlySpan<double> direction, ReadOnlySpan<double> image, double error)
    {
        var energy = Dot(direction, image);
        if (iteration == 0)
        {
            // Round-off in the cosine grows with the first direction's energy, which a poor factor makes the larger.
            (firstError, lastDirection) = (Math.Max(error, energy), new double[direction.Length]);
        }
        else if (error < RoundOffError * firstError)
        {
            checks.NotApplicable("conjugacy");
        }
        else
        {
            var cosine = Math.Abs(Dot(lastDirection, image)) / Math.Sqrt(energy) / Math.Sqrt(lastEnergy);
            checks.AtMost("conjugacy", cosine, MostCosine, "the cosine of two successive directions under L");
        }

        direction.CopyTo(lastDirection);
        lastEnergy = energy;
    }

    /// <summary>
    /// Theorem 2.3, by the preconditioner's estimate of the L-norm, on a residual that is computed anew.
    /// </summary>
    public void Solved(
        LaplacianSolver solver,
        ReadOnlySpan<double> potentials,
        double squaredError,
        bool metIterationLimit
    )
    {
        using var scratch = context.Storage.Open();
        var (change, largest) = (scratch.Allocate<double>(potentials.Length), 0.0);
        for (var node = 0; node < potentials.Length; node++)
        {
            (change[node], largest) = (potentials[node] - start[node], Math.Max(largest, Math.Abs(potentials[node])));
        }

        // The potentials hold their change only to a rounding error, and each edge turns that into flow.
        var roundOff = 2 * (Math.BitIncrement(largest) - largest) * Math.Sqrt(solver.Conductances.ToArray().Sum());
        demands.CopyTo(solver.Residual.AsSpan());
        Energy = solver.SubtractOutflow(change);
        checks.AtMost(
            "theorem-2.3",
            Math.Sqrt(solver.EstimateSquaredError()),
            Math.Sqrt(squaredError) + (metIterationLimit ? 0 : roundOff),
            metIterationLimit ? "the solve met its iteration limit" : "error of the solve"
        );
    }

    private static double Dot(ReadOnlySpan<double> potentials, ReadOnlySpan<double> demands)
    {
        var sum = 0.0;
        for (var node = 0; node < potentials.Length; node++)
        {
            sum += potentials[node] * demands[node];
        }

        return sum;
    }
}
