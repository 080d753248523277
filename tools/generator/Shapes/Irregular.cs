namespace ElectricalFlow.Generator.Shapes;

/// <summary>Valid networks with all that a solver may have assumed away.</summary>
internal static class Irregular
{
    public static Int128? Multigraph(Draft draft)
    {
        var count = draft.Size("n", (draft.Arcs / 5) + 2, 3);
        var largest = draft.Option("capacity", 100, 1, long.MaxValue);
        draft.Plan(draft.Arcs);
        draft.Nodes(count - 2);
        var random = draft.Random;
        var order = random.Permutation(count);
        (draft.Source, draft.Sink) = (order[0], order[1]);

        // The last nodes in the order stay isolated.
        var used = count - (count / 8);
        var unreachable = random.OneIn(8);
        int AnyNode() => order[random.Below(used)];
        var (tail, head) = (draft.Source, AnyNode());
        for (var arc = 0; arc < draft.Arcs; arc++)
        {
            (tail, head) = random.Below(16) switch
            {
                0 => (tail, head),
                1 => (head, tail),
                2 => (head, head),
                3 => random.OneIn(2) ? (AnyNode(), draft.Source) : (draft.Sink, AnyNode()),
                4 or 5 => (draft.Source, AnyNode()),
                6 or 7 => (AnyNode(), draft.Sink),
                _ => (AnyNode(), AnyNode()),
            };
            var capacity = random.OneIn(12) ? 0 : random.Between(1, largest);
            var (from, to) = unreachable && head == draft.Sink ? (head, tail) : (tail, head);
            draft.Arc(from, to, capacity);
        }

        return unreachable ? 0 : null;
    }
}
