using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;

namespace ElectricalFlow.Harness.Coupling;

/// <summary>
/// A state of the coupled method as the reference's checks read it. The arcs are the engine's edges, then the
/// preconditioning arcs as one block, then a block of one-sided arcs for each edge whose two weights differ. Of the
/// engine's numbers it takes the smaller residual capacity of each edge, the weights, the embedding and the cut's side.
/// </summary>
internal sealed class CoupledView
{
    private readonly CoupledState engine;
    private readonly int[] tails;
    private readonly int[] heads;
    private readonly DoubleDouble[] forward;
    private readonly DoubleDouble[] backward;
    private readonly DoubleDouble[] flow;
    private readonly DoubleDouble[] embedding;
    private readonly double[] series;

    /// <summary>For each edge, its block of one-sided arcs, or 0.</summary>
    private readonly int[] oneSided;

    /// <summary>The edges that have one.</summary>
    private readonly int[] uneven;

    public CoupledView(CoupledPath path)
    {
        engine = path.State;
        var (layout, edges, first) = (engine.Layout, engine.Layout.EdgeCount, engine.Layout.Halves[0]);
        uneven =
        [
            .. Enumerable
                .Range(0, edges)
                .Where(edge => engine.Edges[edge].ForwardWeight != engine.Edges[edge].BackwardWeight),
        ];
        var arcs = edges + 1 + uneven.Length;
        (tails, heads, series) = (new int[arcs], new int[arcs], new double[arcs]);
        oneSided = new int[edges];
        (forward, backward, flow) = (new DoubleDouble[arcs], new DoubleDouble[arcs], new DoubleDouble[arcs]);
        embedding = new DoubleDouble[layout.Size + uneven.Length];
        for (var node = 0; node < layout.Size; node++)
        {
            embedding[node] = -engine.Embedding[node];
        }

        var widest = 0.0;
        for (var edge = 0; edge < edges; edge++)
        {
            var capacity = engine.Graph.Capacities[edge].Range / 2.0;
            Set(
                edge,
                (layout.Canonical(layout.Tails[edge]), layout.Canonical(layout.Heads[edge])),
                capacity,
                engine.Edges[edge]
            );
            widest = Math.Max(widest, capacity);
        }

        Set(edges, (first.Source, first.Sink), 2 * widest, engine.Preconditioning);
        var parallel = new DoubleDouble[arcs];
        Array.Fill(parallel, 1.0);
        parallel[edges] = edges;
        var (target, lack) = MeasureCut(path.Cut.SourceSide, parallel.AsSpan(..(edges + 1)));
        foreach (var (index, edge) in uneven.Index())
        {
            AddOneSidedArcs(edge, oneSided[edge] = edges + 1 + index, layout.Size + index);
        }

        var graph = new Graph<DoubleDouble>
        {
            NodeCount = embedding.Length,
            Source = first.Source,
            Sink = first.Sink,
            Tails = tails,
            Heads = heads,
            Forward = forward,
            Backward = backward,
            Target = target,
            LargestCapacity = 2 * widest,
            FirstPreconditioningArc = edges,
            InitialArcCount = edges + 1,
            Multiplicities = new(parallel, series, 2.0 * edges),
        };
        State = new State<DoubleDouble>(graph, flow, embedding, lack / target);
        Reading = new StateReading(GraphFacts.Of(graph));
        Reading.Read(State);
    }

    public State<DoubleDouble> State { get; }

    public StateReading Reading { get; }

    /// <summary>The edge on whose path an arc lies. The preconditioning arcs come after the last.</summary>
    public int EdgeOf(int arc) => arc > oneSided.Length ? uneven[arc - oneSided.Length - 1] : arc;

    /// <summary>The number of arcs on an edge's path.</summary>
    public double Length(int edge) => series[edge] + (oneSided[edge] is > 0 and var arc ? series[arc] : 0);

    /// <summary>The sum of a quantity over those arcs.</summary>
    public double OverPath(int edge, Func<int, double> quantity) =>
        (series[edge] * quantity(edge)) + (oneSided[edge] is > 0 and var arc ? series[arc] * quantity(arc) : 0);

    private void Set(int arc, (int Tail, int Head) ends, DoubleDouble capacity, CoupledEdge edge)
    {
        (tails[arc], heads[arc], forward[arc], backward[arc]) = (ends.Tail, ends.Head, capacity, capacity);
        flow[arc] = edge.Forward < edge.Backward ? capacity - edge.Forward : edge.Backward - capacity;
        series[arc] = Math.Min(edge.ForwardWeight, edge.BackwardWeight);
    }

    private (DoubleDouble Capacity, DoubleDouble Residual) MeasureCut(bool[] side, ReadOnlySpan<DoubleDouble> parallel)
    {
        DoubleDouble capacity = 0.0;
        DoubleDouble carried = 0.0;
        for (var arc = 0; arc < parallel.Length; arc++)
        {
            if (side[tails[arc]] != side[heads[arc]])
            {
                capacity += parallel[arc] * forward[arc];
                carried += parallel[arc] * (side[tails[arc]] ? flow[arc] : -flow[arc]);
            }
        }

        return (capacity, capacity - carried);
    }

    /// <summary>
    /// The node before them may lie anywhere, since the checks then measure the whole path. It shares the error in the
    /// stretch as the resistances would.
    /// </summary>
    private void AddOneSidedArcs(int edge, int arc, int node)
    {
        var (ahead, behind, forwardWeight, backwardWeight) = engine.Edges[edge];
        var isForward = forwardWeight > backwardWeight;
        (tails[arc], heads[arc], flow[arc]) = (node, heads[edge], flow[edge]);
        (forward[arc], backward[arc]) = isForward
            ? (forward[edge], double.PositiveInfinity)
            : ((DoubleDouble)double.PositiveInfinity, backward[edge]);
        series[arc] = Math.Abs(forwardWeight - backwardWeight);

        var slope = isForward ? 1 / ahead : -1 / behind;
        var error = engine.Stretch(edge) - engine.Edges[edge].Slope;
        embedding[node] =
            embedding[heads[edge]] - (series[arc] * slope * (1 + (slope * error * engine.Edges[edge].Conductance)));
        heads[edge] = node;
    }
}
