using ElectricalFlow.Optimized;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.PathFollowing;
using ElectricalFlow.Reference;

namespace ElectricalFlow.Harness.LongSteps;

/// <summary>
/// Holds the optimized engine's kernels to the paper after every step of the reference. With y = −φ/μ the engine's
/// centrality is the paper's coupling, and each μ has one central point. So the engine, centred at the μ of the
/// reference's state, must be where the reference is. It is never given anything of that state but μ.
/// </summary>
internal sealed class CentralPathComparison(CheckCounter checks, SolveContext context) : IStepObserver
{
    private const int MostNewtonSteps = 40;

    /// <summary>
    /// The resistances are those before the last Newton step, so that step must start this near the centre.
    /// </summary>
    private const double LastStepFrom = 1e-4;

    private PaperGraph paper = null!;
    private CentralPath? path;

    public void Progressed<T>(ProgressStep<T> step)
        where T : struct, IReal<T>
    {
        var (state, graph) = (step.After, step.After.Graph);
        var product = 1 / (state.Embedding[graph.Sink] - state.Embedding[graph.Source]).ToDouble();
        path ??= Start(graph, product);
        var reference = Enumerable
            .Range(0, graph.ArcCount)
            .Select(arc => new ArcState(
                state.ForwardResidual(arc).ToDouble(),
                state.BackwardResidual(arc).ToDouble(),
                state.Stretch(arc).ToDouble()
            ))
            .ToArray();
        checks.Step++;
        Compare(path, product, reference);
    }

    public void Boosted<T>(BoostStep<T> step)
        where T : struct, IReal<T> => throw new InvalidOperationException("The basic variant does not boost.");

    /// <summary>‖γ‖₂.</summary>
    private static double Violation(ArcState[] arcs) => Math.Sqrt(arcs.Sum(arc => arc.Violation * arc.Violation));

    /// <summary>The engine's state on the reference's arcs.</summary>
    private ArcState[] Read(CentralPath path, double product)
    {
        var graph = path.Graph;
        var arcs = new ArcState[graph.Layout.EdgeCount];
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            var (edge, sign) = paper.EdgeOf(arc);
            var (forward, backward) = path.Residuals(edge);
            var stretch =
                (path.Potentials[graph.Layout.Tails[edge]] - path.Potentials[graph.Layout.Heads[edge]]) / product;
            arcs[arc] = sign > 0 ? new ArcState(forward, backward, stretch) : new ArcState(backward, forward, -stretch);
        }

        return arcs;
    }

    /// <summary>
    /// Takes Newton steps until ‖γ‖₂ is within the goal, or for as long as a right engine could need.
    /// </summary>
    private ArcState[] Centre(CentralPath path, double product, double goal)
    {
        var violation = double.PositiveInfinity;
        for (var taken = 1; ; taken++)
        {
            var wasNear = violation <= LastStepFrom;
            path.Centre(product, accuracy: 1e-16);
            var arcs = Read(path, product);
            violation = Violation(arcs);
            if ((wasNear && violation <= goal) || taken == MostNewtonSteps)
            {
                return arcs;
            }
        }
    }

    private CentralPath Start<T>(Graph<T> graph, double product)
        where T : struct, IReal<T>
    {
        paper = PaperGraph.Of(graph, graph.ArcCount, context);
        return new CentralPath(paper.Graph, product, context);
    }

    /// <summary>
    /// Let Γ be the sum of the two ‖γ‖₂. The barrier is self-concordant, so two conserved flows with the same μ differ
    /// by at most 1.1·Γ in the norm of the resistances. That bounds each arc's flow by 1.1·Γ·û, and its stretch by
    /// 3Γ/û.
    /// </summary>
    private void Compare(CentralPath path, double product, ArcState[] reference)
    {
        // The engine's targets are in single precision, so each arc's violation stops at about one such rounding error.
        var goal = Math.ScaleB(Math.Sqrt(reference.Length), -22);
        var engine = Centre(path, product, goal);
        var slack = Violation(reference) + goal;

        Require("the flow", arc => new(engine[arc].Flow, reference[arc].Flow, 1.1 * slack * reference[arc].Residual));
        Require("the stretch", arc =>
            new(engine[arc].Stretch, reference[arc].Stretch, 3 * slack / reference[arc].Residual)
        );
        Require("the resistance", arc =>
            Discrepancy.Relative(Resistance(arc), reference[arc].Resistance, 5 * (slack + LastStepFrom))
        );
        checks.AtMost(StepChecks.CentralPath, Violation(engine), goal, "the engine's ‖γ‖₂ after centring");

        double Resistance(int arc) =>
            ((1 / path.Solver.Conductances[paper.EdgeOf(arc).Edge]) - path.LeastResistance) / product;

        void Require(string quantity, Func<int, Discrepancy> compare) =>
            Discrepancy.Require(checks, StepChecks.CentralPath, Enumerable.Range(0, reference.Length), compare, arc =>
                $"{quantity} of arc {arc}"
            );
    }

    /// <summary>An undirected arc in the paper's terms: û⁺, û⁻ and the stretch Δₑ(y).</summary>
    private readonly record struct ArcState(double Forward, double Backward, double Stretch)
    {
        public double Flow => (Backward - Forward) / 2;

        public double Residual => Math.Min(Forward, Backward);

        public double Resistance => (1 / (Forward * Forward)) + (1 / (Backward * Backward));

        /// <summary>γₑ, with its sign.</summary>
        public double Violation => (Stretch - (1 / Forward) + (1 / Backward)) * Residual;
    }
}
