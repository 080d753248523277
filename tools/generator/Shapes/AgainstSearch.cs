namespace ElectricalFlow.Generator.Shapes;

/// <summary>Worst cases for augmenting paths and push-relabel. Each has a closed form.</summary>
internal static class AgainstSearch
{
    /// <summary>Cherkassky and Goldberg's two modules, side by side.</summary>
    public static Int128? Ak(Draft draft)
    {
        var size = draft.Size("k", (draft.Arcs - 7) / 6, 1);
        draft.Plan((6.0 * size) + 7);
        var (upper, lower, folded) = (draft.Nodes(size + 1), draft.Nodes(size + 1), draft.Nodes((2 * size) + 2));
        for (var index = 0; index < size; index++)
        {
            draft.Arc(upper + index, upper + index + 1, size + 1 - index);
            draft.Arc(upper + index, lower, 1);
        }

        draft.Arc(upper + size, lower + size, 1);
        draft.Arc(upper + size, lower, 1);
        Path(draft, lower, size, size + 1);
        Path(draft, folded, (2 * size) + 1, size);
        for (var index = 0; index < size; index++)
        {
            draft.Arc(folded + index, folded + (2 * size) + 1 - index, 1);
        }

        var wide = Math.Max(1_000_000, (2L * size) + 3);
        draft.Arc(draft.Source, upper, wide);
        draft.Arc(draft.Source, folded, wide);
        draft.Arc(lower + size, draft.Sink, wide);
        draft.Arc(folded + (2 * size) + 1, draft.Sink, wide);
        return (2L * size) + 3;
    }

    public static Int128? DinicBad(Draft draft)
    {
        var count = draft.Size("n", (draft.Arcs + 3) / 2, 3);
        draft.Plan(2.0 * count);
        draft.Sink = count - 1;
        Path(draft, 0, count - 1, count);
        for (var node = 0; node < count - 2; node++)
        {
            draft.Arc(node, draft.Sink, 1);
        }

        return count + 1;
    }

    public static Int128? GoldbergBad(Draft draft)
    {
        var count = draft.Size("n", draft.Arcs / 4, 1);
        draft.Plan((4.0 * count) + 1);
        var (hub, branches, join) = (draft.Nodes(1), draft.Nodes(2 * count), draft.Nodes(count));
        draft.Arc(draft.Source, hub, count);
        for (var branch = branches; branch < join; branch += 2)
        {
            draft.Arc(hub, branch, count);
            draft.Arc(branch, branch + 1, 1);
            draft.Arc(branch + 1, join, count);
        }

        Path(draft, join, count - 1, count);
        draft.Arc(join + count - 1, draft.Sink, count);
        return count;
    }

    /// <summary>A blocking flow that rescans the hub's arcs for each unit takes n²/2 steps.</summary>
    public static Int128? Fan(Draft draft)
    {
        var count = draft.Size("n", draft.Arcs / 2, 1);
        draft.Plan((2.0 * count) + 1);
        var hub = draft.Nodes(1);
        var first = draft.Nodes(count);
        draft.Arc(draft.Source, hub, count);
        for (var branch = first; branch < first + count; branch++)
        {
            draft.Arc(hub, branch, 1);
            draft.Arc(branch, draft.Sink, 1);
        }

        return count;
    }

    /// <summary>Ever longer paths fill and empty the k² middle arcs by turns, one unit at a time.</summary>
    public static Int128? Zadeh(Draft draft)
    {
        var size = draft.Size("k", Draft.Root((draft.Arcs / 3) + 1, 2) - 1, 1);
        var phases = draft.Size("p", size, 1);
        draft.Plan((size * (size + 2.0 + (2.0 * phases))) + (4.0 * phases));
        var value = (long)size * size * (phases + 1);
        var (left, right) = (draft.Nodes(size), draft.Nodes(size));
        for (var node = 0; node < size; node++)
        {
            draft.Arc(draft.Source, left + node, size);
            draft.Arc(right + node, draft.Sink, size);
            for (var partner = 0; partner < size; partner++)
            {
                draft.Arc(left + node, right + partner, 1);
            }
        }

        var (feed, drain) = (draft.Source, draft.Sink);
        for (var link = 1; link <= 2 * phases; link++)
        {
            var added = draft.Nodes(2);
            draft.Arc(feed, added, value);
            draft.Arc(added + 1, drain, value);
            (feed, drain) = (added, added + 1);
            var (fed, drained) = link % 4 == 2 ? (right, left) : (left, right);
            for (var node = 0; link % 2 == 0 && node < size; node++)
            {
                draft.Arc(feed, fed + node, size);
                draft.Arc(drained + node, drain, size);
            }
        }

        return value;
    }

    public static Int128? DeepPath(Draft draft)
    {
        var length = draft.Size("n", draft.Arcs, 1);
        draft.Plan(length);
        return Spine(draft, length, 1000, 1_000_000);
    }

    /// <summary>Each node of a narrow path also feeds a wide branch with no way out.</summary>
    public static Int128? DeadEnds(Draft draft)
    {
        var count = draft.Size("n", Draft.Root(draft.Arcs, 2), 2);
        var length = draft.Size("length", (draft.Arcs / count) - 1, 1);
        draft.Plan(count * (length + 1.0));
        var least = Spine(draft, count, 1, 1000);
        for (var node = 0; node < count; node++)
        {
            var branch = draft.Nodes(length);
            draft.Arc(node, branch, 1_000_000);
            Path(draft, branch, length - 1, 1_000_000);
        }

        return least;
    }

    /// <summary>
    /// A path on which every second arc is a unit narrower than the last. Pairs of nodes are cut off one after another,
    /// and pass their excess to and fro until a gap or a global relabelling lifts them. An arc to the source then takes
    /// it home.
    /// </summary>
    public static Int128? Stranded(Draft draft)
    {
        var count = draft.Size("n", draft.Arcs / 3, 1);
        draft.Plan((3.0 * count) + 1);
        for (var node = 0; node <= 2 * count; node++)
        {
            draft.Arc(node, node + 1, node % 2 == 0 ? count + 1 - (node / 2) : count + 2);
        }

        for (var pair = 1; pair <= count; pair++)
        {
            draft.Arc(2 * pair, 0, 1);
        }

        draft.Sink = (2 * count) + 1;
        return 1;
    }

    /// <summary>A path from the source to the sink over the first nodes. Returns its least capacity.</summary>
    private static long Spine(Draft draft, int length, long low, long high)
    {
        var least = high;
        for (var node = 0; node < length; node++)
        {
            var capacity = draft.Random.Between(low, high);
            draft.Arc(node, node + 1, capacity);
            least = Math.Min(least, capacity);
        }

        draft.Sink = length;
        return least;
    }

    private static void Path(Draft draft, int first, int length, long capacity)
    {
        for (var node = first; node < first + length; node++)
        {
            draft.Arc(node, node + 1, capacity);
        }
    }
}
