using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Coupling;

/// <summary>
/// The least threshold cut of any embedding so far. Its capacity is the target F, so there is none to search for. By
/// the proof of Lemma 3.1, a well-coupled flow lacks less than 2m over the terminals' stretch of the least such cut.
/// </summary>
internal sealed class LeastCut
{
    private readonly int evenLevels;
    private readonly CoupledState state;
    private readonly Layout layout;
    private readonly SolveContext context;

    /// <summary>The sum of u⁺ + u⁻ across the cut.</summary>
    private long range = long.MaxValue;

    /// <summary>Begins with the cut around the source.</summary>
    public LeastCut(CoupledState state, SolveContext context)
    {
        (this.state, layout, this.context, evenLevels) = (state, state.Layout, context, context.Thresholds.CutLevels);
        SourceSide = new bool[layout.Size];
        Try(isEven: false);
    }

    /// <summary>Over the nodes of the layout.</summary>
    public bool[] SourceSide { get; }

    /// <summary>F.</summary>
    public double Target => (range / 2.0) + (layout.EdgeCount * state.LargestCapacity);

    /// <summary>The residual capacity across the cut, as it was last measured.</summary>
    public double Residual { get; private set; }

    /// <summary>(1−α)F: the same with the preconditioning arcs.</summary>
    public double Lack => Residual + (layout.EdgeCount * state.Preconditioning.Forward);

    public void Measure() => Residual = context.Workers.Sum(half => Across(layout.Halves[half]));

    /// <summary>Tries the thresholds of the embedding as it stands.</summary>
    public void Improve()
    {
        Try(isEven: true);
        if (Lack * state.TerminalStretch > 1.5 * state.Size)
        {
            Try(isEven: false);
        }
    }

    private void Try(bool isEven)
    {
        using var scratch = context.Storage.Open();
        var (levels, count) = (scratch.Allocate<int>(layout.Size), isEven ? evenLevels : layout.Size + 2);
        if (isEven)
        {
            context.Workers.Run(half => Spread(layout.Halves[half], levels));
        }
        else
        {
            Rank(levels);
        }

        var changes = new Buffer<long>[2];
        context.Workers.Run(half =>
            changes[half] = AddUp(layout.Halves[half], levels, scratch.Zeroed<long>(count + 1))
        );
        var (across, best) = (0L, 0);
        for (var level = 1; level < count; level++)
        {
            across += changes[0][level] + changes[1][level];
            (range, best) = across < range ? (across, level) : (range, best);
        }

        for (var node = 0; best > 0 && node < SourceSide.Length; node++)
        {
            SourceSide[node] = levels[node] >= best;
        }

        Measure();
    }

    [MethodImpl(Compile.Hot)]
    private void Spread(LayoutHalf half, Span<int> levels)
    {
        var scale = evenLevels / state.TerminalStretch;
        for (var node = half.Start; node < half.End; node++)
        {
            levels[node] = Math.Clamp(
                double.ConvertToInteger<int>(state.Embedding[node].High * scale),
                0,
                evenLevels - 1
            );
        }
    }

    /// <summary>Gives each position a level of its own, with the sink below all and the source above.</summary>
    private void Rank(Span<int> levels)
    {
        var positions = Array.ConvertAll(state.Embedding.ToArray(), position => position.High);
        var sorted = positions.ToArray();
        Array.Sort(sorted);
        for (var node = 0; node < levels.Length; node++)
        {
            levels[node] = 1 + Array.BinarySearch(sorted, positions[node]);
        }

        foreach (var half in layout.Halves)
        {
            (levels[half.Sink], levels[half.Source]) = (0, layout.Size + 1);
        }
    }

    /// <summary>How the range across the cut changes at each level.</summary>
    [MethodImpl(Compile.Hot)]
    private Buffer<long> AddUp(LayoutHalf half, Buffer<int> levels, Buffer<long> changes)
    {
        var (tails, heads, capacities) = (layout.Tails, layout.Heads, state.Graph.Capacities);
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var (tail, head) = (levels.At(tails.At(edge)), levels.At(heads.At(edge)));
            if (tail != head)
            {
                changes[Math.Min(tail, head) + 1] += capacities[edge].Range;
                changes[Math.Max(tail, head) + 1] -= capacities[edge].Range;
            }
        }

        return changes;
    }

    [MethodImpl(Compile.Hot)]
    private double Across(LayoutHalf half)
    {
        var (tails, heads, side, residual) = (layout.Tails, layout.Heads, SourceSide, 0.0);
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            if (side[tails.At(edge)] is var leaves && leaves != side[heads.At(edge)])
            {
                residual += leaves ? state.Edges[edge].Forward : state.Edges[edge].Backward;
            }
        }

        return residual;
    }
}
