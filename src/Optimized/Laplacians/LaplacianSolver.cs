using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// Theorem 2.3: conjugate gradients on a Laplacian with both terminals grounded, preconditioned by a sampled Cholesky
/// factorization M. Factor once and solve often; an old factor stays valid, only slower, when conductances change.
/// </summary>
internal sealed unsafe class LaplacianSolver
{
    private readonly Layout layout;
    private readonly WorkerPair workers;
    private Factor[] factors = [];
    private Eliminator[] eliminators = [];
    private double[] direction = [];
    private double[] scratch = [];

    public LaplacianSolver(Layout layout, WorkerPair workers)
    {
        (this.layout, this.workers) = (layout, workers);
        Debug.Assert(layout.IsValid(), "the kernels index by the layout without bounds checks");
        Conductances = FreshArrays.Zeroed<double>(layout.EdgeCount, workers);
        Residual = FreshArrays.Zeroed<double>(layout.Size, workers);
    }

    /// <summary>The conductance 1/rₑ of each edge, for the caller to fill.</summary>
    public double[] Conductances { get; }

    /// <summary>Before a solve, the demands to meet; after it, what is left of them.</summary>
    public double[] Residual { get; }

    public long FactorEntries => (long)factors[0].Count + factors[1].Count;

    /// <summary>Factors in single precision, so conductances should lie within 10²⁵ of the typical one.</summary>
    public void Factor(double typicalConductance)
    {
        if (factors.Length == 0)
        {
            Allocate();
        }

        var scale = 1 / typicalConductance;
        workers.Run(new EliminationJob(eliminators, scale));
        eliminators[0].EliminateSeparator(scale, eliminators[1]);
    }

    /// <summary>Gives back all memory. The next factorization needs the conductances filled in again.</summary>
    public void Release()
    {
        Array.ForEach(factors, factor => factor.Release());
        Array.ForEach(eliminators, eliminator => eliminator.Release());
        FreshArrays.Release(direction, scratch, Conductances, Residual);
        (factors, eliminators, direction, scratch) = ([], [], [], []);
    }

    /// <summary>
    /// Adds to the potentials until rᵀM⁻¹r, which estimates the squared error in the L-norm, is below the absolute
    /// bound or below the relative one times what it was at first. Returns the number of iterations.
    /// </summary>
    public int Solve(double[] potentials, double absolute, double relative, int iterationLimit)
    {
        var error = AdvanceAndMeasure(potentials, 0);
        var bound = Math.Max(absolute, relative * error);
        var (first, momentum) = (layout.Halves[0], 0.0);
        var iterations = 0;

        // One iteration is nearly free after the first measurement, so even a good guess gets it.
        while (error > (iterations == 0 ? 0 : bound) && iterations < iterationLimit)
        {
            scratch[first.Source] = scratch[first.Sink] = 0;
            factors[0].Backward(scratch, first.Separator, first.Terminals);
            layout.Share(scratch);
            var curvature = workers.Run(new TurnJob(this, momentum));
            if (!(curvature > 0))
            {
                break;
            }

            var lastError = error;
            error = AdvanceAndMeasure(potentials, error / curvature);
            momentum = error / lastError;
            iterations++;
        }

        return iterations;
    }

    /// <summary>Takes from the residual what the potentials already route, and returns their energy.</summary>
    public double SubtractOutflow(double[] potentials)
    {
        Array.Clear(scratch);
        var energy =
            AddOutflow(layout.Halves[0], potentials, scratch) + AddOutflow(layout.Halves[1], potentials, scratch);
        Kernels.AddScaled(Residual, 1, -1, scratch);
        return energy;
    }

    /// <summary>The estimate rᵀM⁻¹r, for the residual as it stands.</summary>
    public double EstimateSquaredError() => AdvanceAndMeasure([], 0);

    private void Allocate()
    {
        (direction, scratch) = (
            FreshArrays.Zeroed<double>(layout.Size, workers),
            FreshArrays.Zeroed<double>(layout.Size, workers)
        );
        (factors, eliminators) = (new Factor[2], new Eliminator[2]);

        // Each thread makes its own, so that their counters share no cache line.
        var shared = new EliminationArrays(layout, Conductances);
        workers.Run(half =>
            eliminators[half] = new Eliminator(shared, half, factors[half] = new Factor(layout.Halves[half]))
        );
    }

    private double AdvanceAndMeasure(double[] potentials, double stepLength)
    {
        var error = workers.Run(new AdvanceJob(this, potentials, stepLength));
        layout.Collect(scratch);
        return error + factors[0].Forward(scratch, layout.Halves[0].Separator, layout.Halves[0].Terminals);
    }

    /// <summary>
    /// Steps along the direction, whose image under L is in the scratch vector, and begins to precondition.
    /// </summary>
    private double Advance(int index, double[] potentials, double stepLength)
    {
        var half = layout.Halves[index];
        var nodes = half.Start..half.End;
        if (stepLength == 0)
        {
            Residual.AsSpan(nodes).CopyTo(scratch.AsSpan(nodes));
        }
        else
        {
            Kernels.Advance(
                potentials.AsSpan(nodes),
                Residual.AsSpan(nodes),
                direction.AsSpan(nodes),
                scratch.AsSpan(nodes),
                stepLength
            );
        }

        return factors[index].Forward(scratch, half.Start, half.Separator);
    }

    /// <summary>Ends the preconditioning, turns the direction, and multiplies it by L.</summary>
    private double Turn(int index, double momentum)
    {
        var half = layout.Halves[index];
        var nodes = half.Start..half.End;
        factors[index].Backward(scratch, half.Start, half.Separator);
        if (momentum == 0)
        {
            // A copy, because a solve that failed may have left a direction that is no number.
            scratch.AsSpan(nodes).CopyTo(direction.AsSpan(nodes));
        }
        else
        {
            Kernels.AddScaled(direction.AsSpan(nodes), momentum, 1, scratch.AsSpan(nodes));
        }

        scratch.AsSpan(nodes).Clear();
        return AddOutflow(half, direction, scratch);
    }

    /// <summary>Adds the net outflow that potentials induce by Ohm's law, and returns its energy.</summary>
    [MethodImpl(Compile.Hot)]
    private double AddOutflow(LayoutHalf half, double[] potentials, double[] outflows)
    {
        Debug.Assert(potentials.Length == layout.Size && outflows.Length == layout.Size, "a vector spans the layout");
        // Unchecked for speed: the only integers are indices, which the layout bounds.
        unchecked
        {
            double energy = 0;
            fixed (
                int* heads = layout.Heads,
                    firstEdge = layout.FirstEdge
            )
            fixed (
                double* conductances = Conductances,
                    potential = potentials,
                    outflow = outflows
            )
            {
                nint edge = half.FirstEdge;
                for (var node = half.Start; node < half.Terminals; node++)
                {
                    double own = potential[node],
                        sum = 0,
                        power = 0;
                    for (nint last = firstEdge[node + 1]; edge < last; edge++)
                    {
                        var head = (uint)heads[edge];
                        var drop = own - potential[head];
                        var flow = conductances[edge] * drop;
                        outflow[head] -= flow;
                        sum += flow;
                        power += flow * drop;
                    }

                    outflow[node] += sum;
                    energy += power;
                }
            }

            return energy;
        }
    }

    private readonly struct EliminationJob(Eliminator[] eliminators, double scale) : IHalvedJob
    {
        public double Run(int half)
        {
            eliminators[half].EliminateOwn(scale);
            return 0;
        }
    }

    private readonly struct AdvanceJob(LaplacianSolver solver, double[] potentials, double stepLength) : IHalvedJob
    {
        public double Run(int half) => solver.Advance(half, potentials, stepLength);
    }

    private readonly struct TurnJob(LaplacianSolver solver, double momentum) : IHalvedJob
    {
        public double Run(int half) => solver.Turn(half, momentum);
    }
}
