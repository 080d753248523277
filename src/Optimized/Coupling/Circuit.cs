using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Coupling;

/// <summary>The electrical flows of a <see cref="CoupledState"/>. Each one replaces the currents of the last.</summary>
internal sealed class Circuit(CoupledState state, Arena arena, SolveContext context, ISolverObserver? observer)
    : IDisposable
{
    private readonly Layout layout = state.Layout;
    private readonly LaplacianSolver solver = new(state.Layout, context) { Observer = observer };
    private readonly Buffer<double> correction = arena.Allocate<double>(state.Layout.Size);

    /// <summary>The conductances that were last factored.</summary>
    private readonly Buffer<float> factored = arena.Zeroed<float>(state.Layout.EdgeCount);

    /// <summary>The potentials of <see cref="FindDirection"/>, from 1 at the source to 0 at the sink.</summary>
    public Buffer<double> Direction { get; } = arena.Zeroed<double>(state.Layout.Size);

    /// <summary>A flow for each edge.</summary>
    public Buffer<double> Currents { get; } = arena.Allocate<double>(state.Layout.EdgeCount);

    /// <summary>
    /// The paper's χ-flow, scaled to a drop of 1, with this squared error. It starts from the last one. Returns its
    /// value, which is the effective conductance, preconditioning arcs included.
    /// </summary>
    public double FindDirection(double squaredError)
    {
        foreach (var half in layout.Halves)
        {
            Direction[half.Source] = 1;
        }

        context.Workers.Run(half => SetTangents(layout.Halves[half]));
        Solve(Direction, squaredError);
        return InduceDirection() + (layout.EdgeCount * state.Preconditioning.Conductance);
    }

    /// <summary>
    /// Sets the currents to the direction's, under the last solve's resistances. Returns their energy.
    /// </summary>
    public double InduceDirection() => context.Workers.Sum(half => Induce(layout.Halves[half], Direction, adds: false));

    /// <summary>
    /// Sets the currents to the corrections θ of equation (31), by tangents or by secants, and gets ready to cancel the
    /// demands that they would leave. Returns ‖γ‖₂.
    /// </summary>
    public double FindCorrections(bool bySecants)
    {
        var squares = context.Workers.Sum(half => SetCorrections(layout.Halves[half], bySecants));
        context.Lap(Phase.Steps);
        return Math.Sqrt(squares + (layout.EdgeCount * state.Preconditioning.SquaredViolation(state.TerminalStretch)));
    }

    /// <summary>
    /// Sets the currents to none, and gets ready to cancel the state's imbalance under the same resistances.
    /// </summary>
    public void FindImbalance()
    {
        Currents.AsSpan().Clear();
        state.Imbalance.AsSpan().CopyTo(solver.Residual);
    }

    /// <summary>
    /// Adds the electrical flow that cancels those demands, with both terminals grounded, to the currents, and its
    /// potentials to the embedding.
    /// </summary>
    public void Cancel(double squaredError)
    {
        correction.AsSpan().Clear();
        Solve(correction, squaredError);
        context.Workers.Sum(half => Induce(layout.Halves[half], correction, adds: true));
        state.Shift(correction, 1);
    }

    public void Dispose() => solver.Dispose();

    private void Solve(Buffer<double> potentials, double squaredError)
    {
        context.Lap(Phase.Steps);
        if (context.Workers.Sum(half => Drift(layout.Halves[half])) > context.Thresholds.StaleFactor)
        {
            // Residual capacities lie between U and about 1 over the stretch.
            solver.Factor(state.LargestCapacity * state.Preconditioning.Forward);
            context.Workers.Run(half => Remember(layout.Halves[half]));
            context.Lap(Phase.Factor);
        }

        layout.Collect<double>(solver.Residual);
        context.Solved(solver.Solve(potentials, squaredError, 0, context.Thresholds.IterationLimit));
    }

    /// <summary>
    /// How far the conductances are from the factor's: the mean of each ratio plus its inverse, less 2. A single edge
    /// can make it large, and must, since a factor that is far too stiff hides a solve's error. It is ∞ at first.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private double Drift(LayoutHalf half)
    {
        var (conductances, drift) = (solver.Conductances, 0.0);
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            double now = conductances.At(edge),
                then = factored.At(edge);
            drift += (now - then) * (now - then) / (now * then);
        }

        return drift / layout.EdgeCount;
    }

    [MethodImpl(Compile.Hot)]
    private void Remember(LayoutHalf half)
    {
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            factored.At(edge) = (float)solver.Conductances.At(edge);
        }
    }

    /// <summary>The state's own conductances, and the demands that the direction leaves under them.</summary>
    [MethodImpl(Compile.Hot)]
    private void SetTangents(LayoutHalf half)
    {
        var potentials = Direction;
        var (edges, tails, heads, demands) = (state.Edges, layout.Tails, layout.Heads, solver.Residual);
        demands.AsSpan(half.Start..half.End).Clear();
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var (tail, head) = (tails.At(edge), heads.At(edge));
            var flow =
                (solver.Conductances.At(edge) = edges.At(edge).Conductance)
                * (potentials.At(tail) - potentials.At(head));
            demands.At(tail) -= flow;
            demands.At(head) += flow;
        }
    }

    [MethodImpl(Compile.Hot)]
    private double SetCorrections(LayoutHalf half, bool bySecants)
    {
        var (edges, tails, heads, demands, squares) = (state.Edges, layout.Tails, layout.Heads, solver.Residual, 0.0);
        state.Imbalance.AsSpan(half.Start..half.End).CopyTo(demands.AsSpan(half.Start..));
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var (own, stretch) = (edges.At(edge), state.Stretch(edge));
            var conductance = solver.Conductances.At(edge) = bySecants
                ? own.SecantConductance(stretch)
                : own.Conductance;
            var flow = Currents.At(edge) = conductance * (stretch - own.Slope);
            demands.At(tails.At(edge)) -= flow;
            demands.At(heads.At(edge)) += flow;
            squares += own.SquaredViolation(stretch);
        }

        return squares;
    }

    /// <summary>Adds to the currents, or sets them to, the flow that Ohm's law gives. Returns its energy.</summary>
    [MethodImpl(Compile.Hot)]
    private double Induce(LayoutHalf half, Buffer<double> potentials, bool adds)
    {
        var (tails, heads, conductances, currents, energy) = (
            layout.Tails,
            layout.Heads,
            solver.Conductances,
            Currents,
            0.0
        );
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var drop = potentials.At(tails.At(edge)) - potentials.At(heads.At(edge));
            currents.At(edge) = (adds ? currents.At(edge) : 0) + (conductances.At(edge) * drop);
            energy += conductances.At(edge) * drop * drop;
        }

        return energy;
    }
}
