using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>
/// The embedding as a certificate (Lemma 3.1): the nodes above a potential form a cut, and the residual capacity across
/// it bounds the flow still missing. That is far less than the gap, which also counts the edges that no cut needs.
/// </summary>
internal sealed class ThresholdCut
{
    /// <summary>Odd, so that no threshold falls on 1/2, where symmetry puts nodes.</summary>
    private const int Levels = 61;

    private readonly Layout layout;
    private readonly CentralPath path;
    private readonly WorkerPair workers;
    private readonly Buffer<byte> levels;

    /// <summary>For each half, how the residual capacity across the cut changes at each level.</summary>
    private readonly double[][] changes = [new double[Levels + 16], new double[Levels + 16]];

    /// <summary>The least level of the source side.</summary>
    private int threshold;

    public ThresholdCut(CentralPath path, Arena arena, WorkerPair workers)
    {
        (layout, this.path, this.workers) = (path.Graph.Layout, path, workers);
        levels = arena.Allocate<byte>(layout.Size);
    }

    /// <summary>
    /// Picks the best threshold for the path as it stands, and returns the residual capacity across it.
    /// </summary>
    public double Choose()
    {
        workers.Run(new ScanJob(this));
        double residual = 0,
            least = double.PositiveInfinity;
        threshold = 1;
        for (var level = 1; level < Levels; level++)
        {
            residual += changes[0][level] + changes[1][level];
            if (residual < least)
            {
                (least, threshold) = (residual, level);
            }
        }

        return Math.Max(0, least);
    }

    /// <summary>The chosen cut, over the nodes of the layout.</summary>
    public bool[] SourceSide() => Array.ConvertAll(levels.ToArray(), level => level >= threshold);

    [MethodImpl(Compile.Hot)]
    private void Scan(int index)
    {
        var (half, potentials, change) = (layout.Halves[index], path.Potentials, changes[index]);
        var (tails, heads, level, edges) = (layout.Tails, layout.Heads, levels, path.Half(index));
        Array.Clear(change);
        for (var node = half.Start; node < half.End; node++)
        {
            level[node] = (byte)
                Math.Clamp(double.ConvertToIntegerNative<int>(potentials[node] * Levels), 0, Levels - 1);
        }

        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            int tail = level[tails[edge]],
                head = level[heads[edge]];
            if (tail != head)
            {
                var residual = edges.Residual(edge, isForward: tail > head);
                change[Kernels.Min(tail, head) + 1] += residual;
                change[Kernels.Max(tail, head) + 1] -= residual;
            }
        }
    }

    private readonly struct ScanJob(ThresholdCut cut) : IHalvedJob
    {
        public double Run(int half)
        {
            cut.Scan(half);
            return 0;
        }
    }
}
