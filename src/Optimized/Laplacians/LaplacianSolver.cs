using System.Diagnostics;
using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>
/// Theorem 2.3: conjugate gradients on a Laplacian with both terminals grounded, preconditioned by a sampled Cholesky
/// factorization M. Factor once and solve often; an old factor stays valid, only slower, when conductances change.
/// </summary>
internal sealed unsafe class LaplacianSolver : IDisposable
{
    private readonly Layout layout;
    private readonly WorkerPair workers;
    private readonly Arena arena;
    private readonly Factor[] factors;
    private readonly Eliminator[] eliminators = new Eliminator[2];
    private readonly Buffer<double> direction;
    private readonly Buffer<double> scratch;

    public LaplacianSolver(Layout layout, SolveContext context)
    {
        (this.layout, workers, arena) = (layout, context.Workers, context.Storage.Open());
        Debug.Assert(layout.IsValid(), "the kernels index by the layout without bounds checks");
        Conductances = arena.Allocate<double>(layout.EdgeCount);
        Residual = arena.Allocate<double>(layout.Size);
        (direction, scratch) = (arena.Allocate<double>(layout.Size), arena.Allocate<double>(layout.Size));

        // Each thread makes its own, so that their counters share no cache line.
        var shared = new EliminationArrays(layout, Conductances, arena, context.Thresholds);
        workers.Run(half => eliminators[half] = new Eliminator(shared, half, arena, context.Thresholds));
        factors = [eliminators[0].Factor, eliminators[1].Factor];
    }

    public Layout Layout => layout;

    /// <summary>The conductance 1/rₑ of each edge, for the caller to fill.</summary>
    public Buffer<double> Conductances { get; }

    /// <summary>The demands to meet, for the caller to fill; after a solve, what is left of them.</summary>
    public Buffer<double> Residual { get; }

    /// <summary>The first has the separator's columns too.</summary>
    public IReadOnlyList<Factor> Factors => factors;

    public ISolverObserver? Observer { get; init; }

    /// <summary>Factors in single precision, so conductances should lie within 10²⁵ of the typical one.</summary>
    public void Factor(double typicalConductance)
    {
        var scale = 1 / typicalConductance;
        workers.Run(new EliminationJob(eliminators, scale));
        eliminators[0].EliminateSeparator(scale, eliminators[1]);
        Observer?.Factored(this, typicalConductance);
    }

    public void Dispose() => arena.Dispose();

    /// <summary>
    /// Adds to the potentials until rᵀM⁻¹r, which estimates the squared error in the L-norm, is below the absolute
    /// bound or below the relative one times what it was at first. Returns the number of iterations.
    /// </summary>
    public int Solve(Buffer<double> potentials, double absolute, double relative, int iterationLimit)
    {
        Observer?.Solving(this, potentials);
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

            Observer?.Turned(iterations, direction, scratch, error);
            var lastError = error;
            error = AdvanceAndMeasure(potentials, error / curvature);
            momentum = error / lastError;
            iterations++;
        }

        Observer?.Solved(this, potentials, bound, iterations == iterationLimit);
        return iterations;
    }

    /// <summary>Takes from the residual what the potentials already route, and returns their energy.</summary>
    public double SubtractOutflow(Buffer<double> potentials)
    {
        scratch.AsSpan().Clear();
        var energy =
            AddOutflow(layout.Halves[0], potentials, scratch) + AddOutflow(layout.Halves[1], potentials, scratch);
        Kernels.AddScaled(Residual, 1, -1, scratch);
        return energy;
    }

    /// <summary>The estimate rᵀM⁻¹r, for the residual as it stands.</summary>
    public double EstimateSquaredError() => AdvanceAndMeasure(default, 0);

    private double AdvanceAndMeasure(Buffer<double> potentials, double stepLength)
    {
        var error = workers.Run(new AdvanceJob(this, potentials, stepLength));
        layout.Collect<double>(scratch);
        return error + factors[0].Forward(scratch, layout.Halves[0].Separator, layout.Halves[0].Terminals);
    }

    /// <summary>
    /// Steps along the direction, whose image under L is in the scratch vector, and begins to precondition.
    /// </summary>
    private double Advance(int index, Buffer<double> potentials, double stepLength)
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
    private double AddOutflow(LayoutHalf half, Buffer<double> potentials, Buffer<double> outflows)
    {
        Debug.Assert(potentials.Length == layout.Size && outflows.Length == layout.Size, "a vector spans the layout");
        // Unchecked for speed: the only integers are indices, which the layout bounds.
        unchecked
        {
            double energy = 0;
            var heads = layout.Heads.Elements;
            var firstEdge = layout.FirstEdge.Elements;
            var conductances = Conductances.Elements;
            var potential = potentials.Elements;
            var outflow = outflows.Elements;
            nint edge = half.FirstEdge;
            for (var node = half.Start; node < half.Terminals; node++)
            {
                var (own, sum, power) = (potential[node], 0.0, 0.0);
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

    private readonly struct AdvanceJob(LaplacianSolver solver, Buffer<double> potentials, double stepLength)
        : IHalvedJob
    {
        public double Run(int half) => solver.Advance(half, potentials, stepLength);
    }

    private readonly struct TurnJob(LaplacianSolver solver, double momentum) : IHalvedJob
    {
        public double Run(int half) => solver.Turn(half, momentum);
    }
}
