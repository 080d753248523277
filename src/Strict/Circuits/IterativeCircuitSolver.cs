namespace ElectricalFlow.Strict;

/// <summary>
/// Electrical flows from the optimized engine's Laplacian solver, which computes in doubles. What a solution leaves
/// unmet is measured in the run's own number type and solved for again, until it is small enough.
/// </summary>
internal sealed class IterativeCircuitSolver<T> : CircuitSolver<T>
    where T : struct, IReal<T>
{
    /// <summary>A factor serves as preconditioner until some conductance has changed by this ratio.</summary>
    private const double StaleRatio = 1.25;

    /// <summary>Below this many nodes, factoring costs less than the iterations that a stale factor adds.</summary>
    private const int FewNodes = 40;
    private const int MostRefinements = 8;

    private readonly GroundedLaplacian laplacian;
    private readonly int[] liveEdges;
    private readonly double[] liveConductances;
    private readonly double[] demands;
    private readonly double[] solution;
    private readonly T[] change;

    public IterativeCircuitSolver(StrictGraph<T> graph, int threads)
        : base(graph, StaleRatio)
    {
        demands = new double[graph.NodeCount];
        solution = new double[graph.NodeCount];
        change = new T[graph.NodeCount];

        // A part of the graph that the source does not reach never carries flow, and would make the system singular.
        liveEdges = [.. Enumerable.Range(0, graph.EdgeCount).Where(edge => Tree.Reached[graph.Tails[edge]])];
        liveConductances = new double[liveEdges.Length];
        var tails = Array.ConvertAll(liveEdges, edge => graph.Tails[edge]);
        var heads = Array.ConvertAll(liveEdges, edge => graph.Heads[edge]);
        laplacian = new GroundedLaplacian(graph.NodeCount, tails, heads, graph.Source, threads);
    }

    public override void Dispose()
    {
        laplacian.Dispose();
        base.Dispose();
    }

    protected override void FindFlow(StrictState<T> state, Circuit<T> circuit, bool isStale)
    {
        Prepare(isStale);
        circuit.Extrapolate();
        Array.Clear(circuit.Flow);
        AddInducedFlow(circuit, circuit.Potentials);
        var lastErrorEnergy = double.PositiveInfinity;
        for (var round = 0; round < MostRefinements; round++)
        {
            var (errorEnergy, errorDrop) = MeasureUnmet(circuit);

            // The L-norm alone would leave the potentials loose at nodes that only narrow arcs reach.
            var sinkPotential = Math.Abs(circuit.Potentials[Graph.Sink].ToDouble());
            var level = Math.Max(sinkPotential, state.Embedding[Graph.Sink].ToDouble());
            var error = Math.Max(Math.Sqrt(errorEnergy / Math.Max(1, circuit.Energy(state))), errorDrop / level);
            if (error <= Accuracy || !(errorEnergy < lastErrorEnergy))
            {
                return;
            }

            lastErrorEnergy = errorEnergy;
            Refine(circuit, Math.Clamp(0.3 * Accuracy / error, 1e-8, 0.1));
        }
    }

    private void Prepare(bool isStale)
    {
        for (var index = 0; index < liveEdges.Length; index++)
        {
            liveConductances[index] = Conductances[liveEdges[index]].ToDouble();
        }

        laplacian.SetConductances(liveConductances);
        if (isStale || Graph.NodeCount < FewNodes)
        {
            laplacian.Factor();
        }
    }

    /// <summary>
    /// Notes the unmet demands. Returns the energy of meeting them over the tree, which no electrical flow exceeds, and
    /// the largest drop in potential that this takes over one edge.
    /// </summary>
    private (double Energy, double Drop) MeasureUnmet(Circuit<T> circuit)
    {
        var unmet = Unmet(circuit);
        for (var node = 0; node < unmet.Length; node++)
        {
            demands[node] = unmet[node].ToDouble();
        }

        var energy = 0.0;
        var largestDrop = 0.0;
        foreach (var link in Tree.LeavesFirst)
        {
            var amount = unmet[link.Node].ToDouble();
            var drop = amount / Conductances[link.Edge].ToDouble();
            unmet[link.Parent] += unmet[link.Node];
            energy += amount * drop;
            largestDrop = double.MaxNative(largestDrop, Math.Abs(drop));
        }

        return (energy, largestDrop);
    }

    private void Refine(Circuit<T> circuit, double tolerance)
    {
        Array.Clear(solution);
        laplacian.Solve(demands, solution, tolerance);
        for (var node = 0; node < change.Length; node++)
        {
            change[node] = solution[node];
            circuit.Potentials[node] += change[node];
        }

        AddInducedFlow(circuit, change);
    }

    /// <summary>The flow is summed apart from the potentials, whose differences lose digits across wide arcs.</summary>
    private void AddInducedFlow(Circuit<T> circuit, T[] potentials)
    {
        var flow = circuit.Flow;
        for (var edge = 0; edge < flow.Length; edge++)
        {
            flow[edge] += Induced(potentials, edge);
        }
    }
}
