using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ElectricalFlow.Optimized.Laplacians;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>
/// The potentials that a sweep steps towards, and the solver that takes its results. A stride above 1 visits only one
/// run of edges in so many.
/// </summary>
internal readonly record struct SweepAim(
    Buffer<double> Potentials,
    double LeastResistance,
    int Stride,
    LaplacianSolver Solver
);

/// <summary>
/// The edges of one half of the layout, and the one loop that sweeps over them. The last group is filled up with edges
/// that join nothing; they follow the path like any other.
/// </summary>
internal sealed unsafe class PathHalf(FlowGraph graph, LayoutHalf half, Arena arena, Thresholds thresholds)
{
    private readonly Layout layout = graph.Layout;
    private readonly Buffer<EdgeLanes> groups = arena.Allocate<EdgeLanes>(
        (half.EndEdge - half.FirstEdge + EdgeLanes.Count - 1) / EdgeLanes.Count
    );

    /// <summary>
    /// Each node's demand when every edge carries −u⁻, from which backward residual capacities count.
    /// </summary>
    private readonly Buffer<double> baseDemands = arena.Zeroed<double>(half.End - half.Start);

    public BlockingEdges BlockingFlows { get; } = new();

    public BlockingEdges BlockingSlacks { get; } = new();

    public int PaddedEdgeCount => groups.Length * EdgeLanes.Count;

    public ReadOnlySpan<EdgeLanes> Groups => groups;

    [MethodImpl(Compile.Inline)]
    public (double Forward, double Backward) Residuals(int edge)
    {
        var index = (uint)(edge - half.FirstEdge);
        ref var group = ref groups[(int)(index / EdgeLanes.Count)];
        return (Lane(ref group.ForwardResidual, index), Lane(ref group.BackwardResidual, index));
    }

    /// <summary>One of the two, with no branch. The backward ones lie right after the forward.</summary>
    [MethodImpl(Compile.Inline)]
    public double Residual(int edge, bool isForward)
    {
        var index = (uint)(edge - half.FirstEdge);
        return Lane(
            ref Unsafe.Add(ref groups[(int)(index / EdgeLanes.Count)].ForwardResidual, isForward ? 0 : 1),
            index
        );
    }

    /// <summary>
    /// Puts every edge in the middle of its range, where both products can be equal. Returns the gap.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public double Start(double product, ReadOnlySpan<double> potentials)
    {
        double gap = 0;
        for (var index = 0u; index < PaddedEdgeCount; index++)
        {
            var (residual, drop) = (1.0, 0.0);
            var edge = half.FirstEdge + (int)index;
            if (edge < half.EndEdge)
            {
                var (forward, backward) = graph.Capacities[edge];
                residual = (forward + backward) / 2.0;
                drop = potentials[layout.Tails[edge]] - potentials[layout.Heads[edge]];
                baseDemands[layout.Tails[edge] - half.Start] += backward;
                baseDemands[layout.Heads[edge] - half.Start] -= backward;
            }

            ref var group = ref groups[(int)(index / EdgeLanes.Count)];
            Lane(ref group.ForwardResidual, index) = Lane(ref group.BackwardResidual, index) = residual;
            Lane(ref group.ForwardSlack, index) = (product / residual) + double.MaxNative(0, drop);
            Lane(ref group.BackwardSlack, index) = (product / residual) + double.MaxNative(0, -drop);
            group.Targets = default;
            gap += (2 * product) + (residual * Math.Abs(drop));
        }

        return gap;
    }

    /// <summary>Visits the edges with their Newton step, and sums what the visits return.</summary>
    [MethodImpl(Compile.Hot)]
    public double Sweep<TPass>(TPass pass, SweepAim aim)
        where TPass : struct, IEdgePass
    {
        var (solver, run) = (aim.Solver, thresholds.RunEdges);
        Debug.Assert(aim.Potentials.Length == layout.Size && solver.Layout == layout, "a vector spans the layout");
        var values = stackalloc double[2 * run];
        var (sum, least) = (Vector256<double>.Zero, Vector256.Create(aim.LeastResistance));
        if (TPass.SetsDemands)
        {
            baseDemands.AsSpan().CopyTo(solver.Residual.AsSpan(half.Start..));
        }
        // Unchecked for speed: the only integers are indices, which the layout bounds.
        unchecked
        {
            var potential = aim.Potentials.Elements;
            var conductances = values + run;
            for (var start = half.FirstEdge; start < half.EndEdge; start += aim.Stride * run)
            {
                var group = groups.Elements + ((start - half.FirstEdge) / EdgeLanes.Count);
                var count = Math.Min(run, half.EndEdge - start);
                var tails = layout.Tails.Elements + start;
                var heads = layout.Heads.Elements + start;
                for (nint index = 0; index < count; index++)
                {
                    values[index] = potential[(uint)tails[index]] - potential[(uint)heads[index]];
                }

                Vector256<double>.Zero.Store(values + count);
                for (nint index = 0; index < count; index += EdgeLanes.Count, group++)
                {
                    var change = group->Change(Vector256.Load(values + index), least);
                    var result = pass.Visit(ref *group, change);
                    sum += result;
                    result.Store(values + index);
                    change.Conductance.Store(conductances + index);
                }

                if (TPass.SetsDemands)
                {
                    Scatter(values, tails, heads, count, solver.Residual.Elements);
                }

                if (TPass.SetsConductances)
                {
                    new Span<double>(conductances, count).CopyTo(solver.Conductances.AsSpan()[start..]);
                }
            }
        }

        return Kernels.Total(sum);
    }

    [MethodImpl(Compile.Hot)]
    public void CopyTo(FractionalFlow flow)
    {
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var (forward, backward) = Residuals(edge);
            flow.Set(edge, forward, backward);
        }
    }

    /// <summary>Sets the demands to what the flow lacks of conservation.</summary>
    [MethodImpl(Compile.Hot)]
    public void SetImbalance(Span<double> demands)
    {
        var (tails, heads) = (layout.Tails, layout.Heads);
        baseDemands.AsSpan().CopyTo(demands[half.Start..]);
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var flow = Residuals(edge).Backward;
            demands[tails[edge]] -= flow;
            demands[heads[edge]] += flow;
        }
    }

    /// <summary>
    /// Adds the electrical flow of the potentials, under the conductances, as far as each edge can take it.
    /// Returns the new gap.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public double AddElectricalFlow(ReadOnlySpan<double> potentials, ReadOnlySpan<double> conductances)
    {
        var (tails, heads) = (layout.Tails, layout.Heads);
        Span<double> flows = stackalloc double[EdgeLanes.Count];
        var (edge, gap) = (half.FirstEdge, Vector256<double>.Zero);
        foreach (ref var group in groups.AsSpan())
        {
            for (var lane = 0; lane < flows.Length; lane++, edge++)
            {
                flows[lane] =
                    edge < half.EndEdge ? conductances[edge] * (potentials[tails[edge]] - potentials[heads[edge]]) : 0;
            }

            var flow = group.Clip(Vector256.Create<double>(flows), Vector256.Create(BlockingEdges.Share));
            group.ForwardResidual -= flow;
            group.BackwardResidual += flow;
            gap += group.Gap;
        }

        return Kernels.Total(gap);
    }

    /// <summary>Moves each edge's flow from its tail's demand to its head's.</summary>
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private void Scatter(double* flows, int* tails, int* heads, int count, double* demands)
    {
        unchecked
        {
            if ((tails[count - 1] - tails[0] + 1) * (long)thresholds.LongRow > count)
            {
                for (nint index = 0; index < count; index++)
                {
                    demands[(uint)tails[index]] -= flows[index];
                    demands[(uint)heads[index]] += flows[index];
                }

                return;
            }

            for (nint index = 0; index < count;)
            {
                var (tail, sum) = (tails[index], 0.0);
                for (; index < count && tails[index] == tail; index++)
                {
                    sum += flows[index];
                    demands[(uint)heads[index]] += flows[index];
                }

                demands[(uint)tail] -= sum;
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static ref double Lane(ref Vector256<double> lanes, uint index) =>
        ref Unsafe.Add(ref Unsafe.As<Vector256<double>, double>(ref lanes), index % EdgeLanes.Count);
}
