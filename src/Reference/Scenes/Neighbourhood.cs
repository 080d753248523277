using System.Globalization;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Scenes;

/// <summary>Some nodes of a graph, the terminals first, and the edges in focus among them.</summary>
internal sealed class Neighbourhood(Origins origins, List<int> nodes, IReadOnlyList<Origin> focus)
{
    private const int MostNodes = 7;

    public static Neighbourhood Whole(Origins origins, Snapshot state)
    {
        var ends = state.Arcs.SelectMany(arc => new[] { arc.Tail, arc.Head }).Order();
        return new(origins, [.. new[] { state.Terminals.Source, state.Terminals.Sink }.Union(ends)], []);
    }

    /// <summary>
    /// Grows along the most congested edges. A terminal can touch every node, so its edges come last.
    /// </summary>
    public static Neighbourhood Around(Origins origins, Snapshot state, IReadOnlyList<Origin> focus)
    {
        var ends = focus.SelectMany(arc => new[] { arc.Tail, arc.Head });
        List<int> nodes = [.. new[] { state.Terminals.Source, state.Terminals.Sink }.Union(ends)];
        var ranks = new byte[origins.NodeCount];
        nodes.ForEach(node => ranks[node] = nodes.IndexOf(node) < 2 ? (byte)1 : (byte)2);
        while (nodes.Count < MostNodes)
        {
            var (next, best) = (-1, (Rank: 0, Weight: 0.0));
            for (var arc = 0; arc < state.Arcs.Length; arc++)
            {
                var (tail, head) = (state.Arcs[arc].Tail, state.Arcs[arc].Head);
                var leadsOut = (ranks[tail] == 0) != (ranks[head] == 0);
                if (leadsOut && (ranks[tail] + ranks[head], state.Weight(arc)) is var key && key.CompareTo(best) > 0)
                {
                    (next, best) = (ranks[tail] == 0 ? tail : head, key);
                }
            }

            if (next < 0)
            {
                break;
            }

            nodes.Add(next);
            ranks[next] = 2;
        }

        return new(origins, nodes, focus);
    }

    /// <summary>A line for each pair of nodes, and one more for the preconditioning arcs.</summary>
    public Scene Draw(Snapshot state)
    {
        var isShown = new bool[origins.NodeCount];
        nodes.ForEach(node => isShown[node] = true);
        var lines = Enumerable
            .Range(0, state.Arcs.Length)
            .Where(arc => isShown[state.Arcs[arc].Tail] && isShown[state.Arcs[arc].Head])
            .GroupBy(arc => Pair(state.Arcs[arc]))
            .Select(parallel => Line(state, parallel));
        var norms = state.Norms;
        return new(
            nodes.ConvertAll(node => new SceneNode(origins.NodeName(node), Short(state.Positions[node]))),
            [.. lines],
            state.Remaining
        )
        {
            IsPart = state.Arcs.Any(arc => !isShown[arc.Tail] || !isShown[arc.Head]),
            Energy = state.Energy,
            Norms = state.Energy is null ? null : [norms.Two, norms.Three, norms.Four, norms.Infinity],
        };
    }

    public static (int, int, bool) Pair(Origin arc) =>
        (Math.Min(arc.Tail, arc.Head), Math.Max(arc.Tail, arc.Head), arc.IsPreconditioning);

    /// <summary>Six digits are enough to draw and to explain, and halve the size of a trace.</summary>
    private static double Short(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The path in focus, or else the most congested. Its first arc has the capacities of its edge.</summary>
    private SceneArc Line(Snapshot state, IGrouping<(int, int, bool), int> parallel)
    {
        var paths = parallel
            .GroupBy(arc => state.Arcs[arc].Number)
            .Select(path =>
                (
                    Number: path.Key,
                    First: path.First(),
                    Weight: path.Max(state.Weight),
                    Length: path.Sum(arc => state.Graph.Series[arc]),
                    Copies: state.Graph.Weights[path.First()] / state.Graph.Series[path.First()]
                )
            )
            .ToList();

        // Paths that have become alike are kept as one, under the first of their numbers.
        var wanted = focus.Where(arc => Pair(arc) == parallel.Key).Select(arc => (long?)arc.Number).FirstOrDefault();
        var shown = wanted is null
            ? paths.MaxBy(path => path.Weight)
            : paths.MaxBy(path => path.Number <= wanted ? path.Number : -1);
        var (origin, flow, residual) = (
            state.Arcs[shown.First],
            state.Flows[shown.First],
            state.Residuals[shown.First]
        );
        var alike = paths
            .Where(path => (Short(path.Weight), path.Length) == (Short(shown.Weight), shown.Length))
            .Where(path => Short(state.Residuals[path.First]) == Short(residual))
            .Sum(path => path.Copies);
        return new(
            wanted ?? shown.Number,
            origins.EdgeName(origin),
            nodes.IndexOf(origin.Tail),
            nodes.IndexOf(origin.Head),
            Short(flow),
            Short(Math.Abs(flow) + residual),
            Short(residual)
        )
        {
            Congestion = state.Energy is null ? null : Short(shown.Weight),
            Alike = alike,
            Others = paths.Sum(path => path.Copies) - alike,
            Length = shown.Length,
            Focus = wanted is not null,
        };
    }
}
