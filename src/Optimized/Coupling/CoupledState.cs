using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Coupling;

/// <summary>
/// A primal dual solution (f, y) of Section 3.1, on an undirected graph with its preconditioning arcs. The embedding
/// has the sign of a potential, −y, with the sink at 0, so flow runs downhill.
/// </summary>
internal sealed class CoupledState
{
    private readonly WorkerPair workers;

    /// <summary>
    /// Each graph must conserve flow with every edge in the middle of its range, which is then f = 0.
    /// </summary>
    public CoupledState(FlowGraph graph, Arena arena, SolveContext context)
    {
        (Graph, Layout, workers) = (graph, graph.Layout, context.Workers);
        Edges = arena.Allocate<CoupledEdge>(Layout.EdgeCount);
        (Embedding, Imbalance) = (arena.Zeroed<DoubleDouble>(Layout.Size), arena.Zeroed<double>(Layout.Size));
        var widest = new double[2];
        workers.Run(half => widest[half] = Start(Layout.Halves[half]));
        LargestCapacity = 2 * widest.Max();
        (Preconditioning, Size) = (CoupledEdge.Of(LargestCapacity), InitialSize);
    }

    public FlowGraph Graph { get; }

    public Layout Layout { get; }

    public Buffer<CoupledEdge> Edges { get; }

    /// <summary>
    /// A wide edge needs its stretch to far more digits than its ends' distance from the sink leaves.
    /// </summary>
    public Buffer<DoubleDouble> Embedding { get; }

    /// <summary>
    /// What each node gets less what it passes on. It adds up the changes of flow, so that its round-off is no larger
    /// than they are.
    /// </summary>
    public Buffer<double> Imbalance { get; }

    /// <summary>Each of Section 3.3's arcs from the source to the sink. There are as many as there are edges.</summary>
    public CoupledEdge Preconditioning { get; set; }

    /// <summary>U, which is the capacity of a preconditioning arc.</summary>
    public double LargestCapacity { get; }

    /// <summary>m before any boost.</summary>
    public double InitialSize => 2.0 * Layout.EdgeCount;

    /// <summary>m, with the arcs that the weights stand for.</summary>
    public double Size { get; set; }

    /// <summary>How far the embedding puts the source from the sink.</summary>
    public double TerminalStretch => Embedding[Layout.Halves[0].Source].ToDouble();

    [MethodImpl(Compile.Inline)]
    public double Stretch(int edge) =>
        DoubleDouble.Difference(Embedding.At(Layout.Tails.At(edge)), Embedding.At(Layout.Heads.At(edge)));

    /// <summary>Adds a multiple of some potentials to the embedding.</summary>
    public void Shift(Buffer<double> potentials, double multiple) =>
        workers.Run(half => Shift(Layout.Halves[half], potentials, multiple));

    /// <summary>
    /// Adds a multiple of some flows, on each edge no more than a share of its residual capacity. Returns the gain in
    /// value, without that on the preconditioning arcs.
    /// </summary>
    public double Send(Buffer<double> flows, double multiple, double share)
    {
        workers.Run(half => Send(Layout.Halves[half], flows, multiple, share));
        Layout.Collect<double>(Imbalance);
        var gain = -Imbalance[Layout.Halves[0].Source];
        Imbalance[Layout.Halves[0].Source] = Imbalance[Layout.Halves[0].Sink] = 0;
        return gain;
    }

    /// <summary>Adds a flow to each preconditioning arc, and returns the gain in value.</summary>
    public double SendDirectly(double flow)
    {
        Preconditioning = Preconditioning with
        {
            Forward = Preconditioning.Forward - flow,
            Backward = Preconditioning.Backward + flow,
        };
        return Layout.EdgeCount * flow;
    }

    public void CopyTo(CoupledState other)
    {
        (other.Preconditioning, other.Size) = (Preconditioning, Size);
        workers.Run(index =>
        {
            var half = Layout.Halves[index];
            Edges.AsSpan(half.FirstEdge..half.EndEdge).CopyTo(other.Edges.AsSpan(half.FirstEdge..));
            Embedding.AsSpan(half.Start..half.End).CopyTo(other.Embedding.AsSpan(half.Start..));
            Imbalance.AsSpan(half.Start..half.End).CopyTo(other.Imbalance.AsSpan(half.Start..));
        });
    }

    public FractionalFlow ReadFlow(Arena owner)
    {
        var flow = new FractionalFlow(Graph, owner);
        for (var edge = 0; edge < Layout.EdgeCount; edge++)
        {
            flow.Set(edge, Edges[edge].Forward, Edges[edge].Backward);
        }

        return flow;
    }

    /// <summary>Returns the largest capacity.</summary>
    [MethodImpl(Compile.Hot)]
    private double Start(LayoutHalf half)
    {
        var widest = 0.0;
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            Edges[edge] = CoupledEdge.Of(Graph.Capacities[edge].Range / 2.0);
            widest = double.MaxNative(widest, Edges[edge].Forward);
        }

        return widest;
    }

    [MethodImpl(Compile.Hot)]
    private void Shift(LayoutHalf half, Buffer<double> potentials, double multiple)
    {
        for (var node = half.Start; node < half.End; node++)
        {
            Embedding[node] += (DoubleDouble)multiple * potentials[node];
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Send(LayoutHalf half, Buffer<double> flows, double multiple, double share)
    {
        var (edges, imbalance, tails, heads) = (Edges, Imbalance, Layout.Tails, Layout.Heads);
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var flow = edges.At(edge).Send(multiple * flows.At(edge), share);
            imbalance.At(tails.At(edge)) -= flow;
            imbalance.At(heads.At(edge)) += flow;
        }
    }
}
