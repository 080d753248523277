using ElectricalFlow.Strict;
using MathNet.Numerics.LinearAlgebra;

namespace ElectricalFlow.Conformance;

[Category("Kernels")]
public class LaplacianTests
{
    [Test]
    public void AgreesWithADenseSolveInTheLNorm(
        [Values("grid", "dense", "rlg-wide", "matching", "ak")] string family,
        [Values(0, 6)] int decades
    )
    {
        var circuit = LinearSystem.Of(family, family == "dense" ? 600 : 60, decades);
        var matrix = Matrix<double>.Build.Dense(circuit.Nodes, circuit.Nodes);
        foreach (var (tail, head, conductance) in circuit.Tails.Zip(circuit.Heads, circuit.Conductances))
        {
            matrix[tail, tail] += conductance;
            matrix[head, head] += conductance;
            matrix[tail, head] -= conductance;
            matrix[head, tail] -= conductance;
        }

        matrix.ClearRow(circuit.Ground);
        matrix.ClearColumn(circuit.Ground);
        matrix[circuit.Ground, circuit.Ground] = 1;
        var exact = matrix.Cholesky().Solve(Vector<double>.Build.Dense(circuit.Demands));
        var error = Vector<double>.Build.Dense(circuit.Solve(1e-8).Potentials) - exact;

        // The solver measures its error through the preconditioner, which is within a small factor of L.
        Assert.That(Math.Sqrt(error * (matrix * error) / (exact * (matrix * exact))), Is.LessThan(3e-8));
    }

    [Test]
    public void APathIsFactoredExactly() =>
        Assert.That(LinearSystem.Of("deep-path", 60, 0).Solve(1e-4).Iterations, Is.EqualTo(1));

    [TestCase("grid", 0)]
    [TestCase("grid", 12)]
    [TestCase("dense", 3)]
    [TestCase("rlg-wide", 0)]
    public void ThePreconditionerIsGoodOnSmallGraphs(string family, int decades) =>
        Assert.That(LinearSystem.Of(family, 300, decades).Solve(1e-6).Iterations, Is.InRange(1, 20));

    [Test]
    public void AGoodGuessSavesIterations()
    {
        var system = LinearSystem.Of("grid", 200, 2);
        using var laplacian = new GroundedLaplacian(system.Nodes, system.Tails, system.Heads, system.Ground, 1);
        laplacian.SetConductances(system.Conductances);
        laplacian.Factor();
        var potentials = new double[system.Nodes];
        Assert.That(laplacian.Solve(system.Demands, potentials, 1e-6), Is.GreaterThan(8));
        var first = potentials.ToArray();
        Assert.That(laplacian.Solve(system.Demands, potentials, 1e-5), Is.EqualTo(1));
        Assert.That(potentials, Is.EqualTo(first).Within(1e-4 * first.Max(Math.Abs)));
    }

    [Test]
    public void ConductancesMayHaveAnyScale([Values(1e-60, 1e60)] double scale)
    {
        var system = LinearSystem.Of("grid", 60, 2);
        var scaled = system with { Conductances = [.. system.Conductances.Select(conductance => scale * conductance)] };
        var expected = system.Solve(1e-9).Potentials;
        Assert.That(
            scaled.Solve(1e-9).Potentials.Select(potential => scale * potential),
            Is.EqualTo(expected).Within(1e-7)
        );
    }
}
