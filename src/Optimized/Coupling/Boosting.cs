using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Coupling;

/// <summary>
/// Section 4's boosts, with a trigger of our own: the edges that hold a step back get more resistance, for as long as
/// Invariant 4.2 allows.
/// </summary>
internal static class Boosting
{
    /// <summary>
    /// Takes currents and the multiple of them that would route all that is left. Boosts either all of the most
    /// congested edges or none, since the step gains nothing while one of them holds it back. Returns how many.
    /// </summary>
    public static int Run(CoupledState state, Buffer<double> currents, double multiple, SolveContext context)
    {
        var (thresholds, found) = (context.Thresholds, new List<(int Edge, double Congestion)>[2]);
        context.Workers.Run(half =>
            found[half] = FindCongested(
                state,
                state.Layout.Halves[half],
                currents,
                multiple,
                thresholds.BoostedCongestion
            )
        );
        var congested = found[0].Concat(found[1]).ToList();
        var least = thresholds.BoostedShare * congested.Select(edge => edge.Congestion).DefaultIfEmpty().Max();
        var boosts = congested
            .Where(edge => edge.Congestion >= least)
            .Select(edge =>
                (
                    edge.Edge,
                    Before: state.Edges[edge.Edge],
                    After: state.Edges[edge.Edge].Boosted(Math.Max(2, edge.Congestion / thresholds.BoostedCongestion))
                )
            )
            .ToList();
        var added = boosts.Sum(boost => boost.After.Arcs - boost.Before.Arcs);
        if (!(added < Math.Floor(1.1 * state.InitialSize) - state.Size))
        {
            return 0;
        }

        boosts.ForEach(boost => state.Edges[boost.Edge] = boost.After);
        state.Size += added;
        return boosts.Count;
    }

    [MethodImpl(Compile.Hot)]
    private static List<(int, double)> FindCongested(
        CoupledState state,
        LayoutHalf half,
        Buffer<double> currents,
        double multiple,
        double least
    )
    {
        List<(int, double)> found = [];
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            var (flow, residual) = (multiple * Math.Abs(currents[edge]), state.Edges[edge].Residual);
            if (flow > least * residual)
            {
                found.Add((edge, flow / residual));
            }
        }

        return found;
    }
}
