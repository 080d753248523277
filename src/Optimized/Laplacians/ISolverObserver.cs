namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>Told of all that a <see cref="LaplacianSolver"/> does. It must leave the potentials as they are.</summary>
internal interface ISolverObserver
{
    void Factored(LaplacianSolver solver, double typicalConductance);

    /// <summary>The solver's residual holds the demands.</summary>
    void Solving(LaplacianSolver solver, ReadOnlySpan<double> potentials);

    /// <summary>An iteration, from 0, has its direction p, the image Lp, and the squared error rᵀM⁻¹r so far.</summary>
    void Turned(int iteration, ReadOnlySpan<double> direction, ReadOnlySpan<double> image, double error);

    void Solved(LaplacianSolver solver, ReadOnlySpan<double> potentials, double squaredError, bool metIterationLimit);
}
