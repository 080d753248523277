namespace ElectricalFlow.Generator.Shapes;

/// <summary>Undirected graphs that are hard for electrical flows, or for the arithmetic behind them.</summary>
internal static class AgainstCurrent
{
    public static Int128? Bundle(Draft draft)
    {
        var size = draft.Size("k", Draft.Root(draft.Arcs, 2), 1);
        draft.Plan(((double)size * size) + 1);
        Paths(draft, draft.Source, draft.Sink, size);
        draft.Edge(draft.Source, draft.Sink, 1);
        return size + 1;
    }

    public static Int128? Nested(Draft draft)
    {
        // The levels have about (k+1)³/3 edges in all.
        var size = draft.Size("k", Draft.Root(3 * draft.Arcs, 3) / 2 * 2, 2);
        if (size % 2 != 0)
        {
            throw draft.Refusal($"--k must be even, not {size}");
        }

        draft.Plan(((size + 1.0) * (size + 1.0) * (size + 1.0) / 3) + size + 1);
        draft.Edge(draft.Source, draft.Sink, 1);
        for (var level = 2; level <= size; level += 2)
        {
            var (source, sink) = (draft.Nodes(1), draft.Nodes(1));
            Paths(draft, source, draft.Source, level);
            Paths(draft, draft.Sink, sink, level);
            draft.Edge(source, draft.Sink, 1);
            draft.Edge(draft.Source, sink, 1);
            (draft.Source, draft.Sink) = (source, sink);
        }

        return size + 1;
    }

    /// <summary>
    /// An unbalanced Wheatstone bridge, whose middle edge carries far more than its share of the energy.
    /// </summary>
    public static Int128? Bridge(Draft draft)
    {
        var size = draft.Size("k", draft.Arcs / 6 * 2, 2);
        var middle = draft.Option("c", Math.Max(1, 3L * size / 20), 0, long.MaxValue);
        draft.Plan((3.0 * size) + 1);
        var (near, far, half) = (draft.Nodes(1), draft.Nodes(1), size / 2);
        (int First, int Second, int Count)[] arms =
        [
            (draft.Source, near, size),
            (far, draft.Sink, size),
            (near, draft.Sink, half),
            (draft.Source, far, half),
        ];
        foreach (var (first, second, count) in arms)
        {
            for (var edge = 0; edge < count; edge++)
            {
                draft.Edge(first, second, 1);
            }
        }

        draft.Edge(near, far, middle);
        return (2L * half) + Math.Min(middle, size - half);
    }

    /// <summary>
    /// A hub tied by one rung to each node of a rail. As the hub's edges fill, its potential sweeps along the rail and
    /// the rungs reverse one after another, which keeps ‖ρ‖₄ near √m.
    /// </summary>
    public static Int128? Sweep(Draft draft)
    {
        var rungs = draft.Option("k", Draft.Root(draft.Arcs / 25, 2), 1, 1_000_000);
        var size = draft.Option("n", rungs, 1, 500_000_000);
        var width = draft.Option("width", 16 * rungs, 1, 1_000_000_000_000);
        var bundled = draft.Option("bundled", 0, 0, 1) == 1;
        draft.Plan(bundled ? (2 * rungs) + 3 : (9.0 * size * size) + (2 * size) + ((rungs + 1.0) * width) + rungs);
        var hub = draft.Nodes(1);
        var rail = draft.Nodes((int)rungs);
        Parallel(draft.Source, hub, 1, (8 * size * size) + (2 * size));
        Parallel(hub, draft.Sink, 8, size * size);
        for (var link = 0; link <= rungs; link++)
        {
            Parallel(link == 0 ? draft.Source : rail + link - 1, link == rungs ? draft.Sink : rail + link, 2, width);
        }

        for (var rung = 0; rung < rungs; rung++)
        {
            draft.Edge(hub, rail + rung, 1);
        }

        return (8 * size * size) + (2 * width);

        void Parallel(int first, int second, long capacity, long count)
        {
            if (bundled)
            {
                draft.Bundle(first, second, capacity, count);
                return;
            }

            for (var edge = 0; edge < count; edge++)
            {
                draft.Edge(first, second, capacity);
            }
        }
    }

    /// <summary>The sweep with a node in the middle of each parallel edge, so that none of them merge.</summary>
    public static Int128? SplitSweep(Draft draft)
    {
        var size = draft.Option("k", Draft.Root(draft.Arcs / 50, 2), 1, 10_000);
        var unit = draft.Option("unit", 10_000, 1, 1_000_000_000);
        var width = draft.Option("width", size > 1 ? 16 * size : Math.Clamp(draft.Arcs / 6, 1, 16), 1, 1_000_000);
        draft.Plan((18.0 * size * size) + (5 * size) + (2.0 * width * (size + 1)));
        var (hub, rail) = (draft.Nodes(1), draft.Nodes((int)size));
        for (var rung = 0; rung < size; rung++)
        {
            draft.Edge(hub, rail + rung, unit);
        }

        Split(draft.Source, hub, 1, (8 * size * size) + (2 * size));
        Split(hub, draft.Sink, 8, size * size);
        for (var link = 0; link <= size; link++)
        {
            Split(link == 0 ? draft.Source : rail + link - 1, link == size ? draft.Sink : rail + link, 2, width);
        }

        return unit * ((8 * size * size) + (2 * width));

        void Split(int first, int second, long capacity, long count)
        {
            for (var edge = 0; edge < count; edge++)
            {
                var middle = draft.Nodes(1);
                draft.Edge(first, middle, capacity * unit);
                draft.Edge(middle, second, capacity * unit);
            }
        }
    }

    public static Int128? WideRange(Draft draft)
    {
        var side = draft.Size("side", Draft.Root(draft.Arcs / 2, 2), 2);
        draft.Plan(2.0 * side * side);
        var corner = draft.Nodes(side * side);
        for (var row = 0; row < side; row++)
        {
            draft.Edge(draft.Source, corner + (row * side), 1L << 62);
            draft.Edge(corner + (row * side) + side - 1, draft.Sink, 1L << 62);
        }

        foreach (var (first, second) in Draft.Neighbours(corner, side))
        {
            var power = 1L << draft.Random.Below(62);
            draft.Edge(first, second, draft.Random.Between(power, (2 * power) - 1));
        }

        return null;
    }

    /// <summary>
    /// Paths of huge values, each with edges of its own, cross the layers. Every gap between layers is then a cut that
    /// they fill exactly, and all gaps but one get a spare unit.
    /// </summary>
    public static Int128? NearTies(Draft draft)
    {
        var width = draft.Size("width", Draft.Root(draft.Arcs / 8, 2), 2);
        var layers = draft.Size("layers", (draft.Arcs / (2L * width)) - 1, 1);
        draft.Plan(2.0 * width * (layers + 1));
        var paths = 2 * width;
        var values = Enumerable
            .Range(0, paths)
            .Select(_ => draft.Random.Between((1L << 59) / paths, (1L << 60) / paths))
            .ToArray();
        var tightGap = draft.Random.Below(layers + 1);
        var ends = Enumerable.Repeat(draft.Source, paths).ToArray();
        for (var gap = 0; gap <= layers; gap++)
        {
            var (layer, layerWidth) = gap < layers ? (draft.Nodes(width), width) : (draft.Sink, 1);
            var places = draft.Random.Permutation(paths);
            var widened = gap == tightGap ? -1 : draft.Random.Below(paths);
            for (var path = 0; path < paths; path++)
            {
                var next = layer + (places[path] % layerWidth);
                draft.Edge(ends[path], next, values[path] + (path == widened ? 1 : 0));
                ends[path] = next;
            }
        }

        return values.Sum();
    }

    /// <summary>As many disjoint paths of unit edges as each is long.</summary>
    private static void Paths(Draft draft, int start, int end, int size)
    {
        for (var path = 0; path < size; path++)
        {
            var node = start;
            for (var edge = 1; edge <= size; edge++)
            {
                var next = edge < size ? draft.Nodes(1) : end;
                draft.Edge(node, next, 1);
                node = next;
            }
        }
    }
}
