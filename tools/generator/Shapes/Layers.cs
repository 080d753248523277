namespace ElectricalFlow.Generator.Shapes;

/// <summary>The panel's acyclic families.</summary>
internal static class Layers
{
    public static Int128? LongRandom(Draft draft)
    {
        var rows = draft.Size("rows", ShortSide(draft), 3);
        return Columns(draft, rows, draft.Size("columns", draft.Arcs / (3L * rows), 2), random: true);
    }

    public static Int128? WideRandom(Draft draft)
    {
        var columns = draft.Size("columns", ShortSide(draft), 2);
        return Columns(draft, draft.Size("rows", draft.Arcs / ((3L * columns) - 1), 3), columns, random: true);
    }

    public static Int128? Mesh(Draft draft)
    {
        var rows = draft.Size("rows", Draft.Root(draft.Arcs / 3, 2), 3);
        return Columns(draft, rows, draft.Size("columns", rows, 2), random: false);
    }

    public static Int128? Line(Draft draft)
    {
        // d = √n/4 and nd = M give d = ∛(M/16).
        var degree = (int)draft.Option("d", Draft.Root(draft.Arcs / 16, 3), 1, 10_000);
        var count = draft.Size("n", draft.Arcs / degree, 8);
        draft.Plan(((double)count * degree) + 8);
        var first = draft.Nodes(count);
        for (var end = 0; end < 4; end++)
        {
            draft.Arc(draft.Source, first + end, degree * 1_000_000L);
            draft.Arc(first + count - 1 - end, draft.Sink, degree * 1_000_000L);
        }

        var offsets = new int[degree];
        for (var node = 0; node < count; node++)
        {
            draft.Random.Distinct(offsets, 4 * degree);
            foreach (var offset in offsets)
            {
                if (node + 1 + offset < count)
                {
                    draft.Arc(first + node, first + node + 1 + offset, draft.Random.Between(1, 1_000_000));
                }
            }
        }

        return null;
    }

    public static Int128? Dense(Draft draft)
    {
        var count = draft.Size("n", Draft.Root(2 * draft.Arcs, 2), 3);
        draft.Plan(count * (count - 1.0) / 2);
        for (var tail = 0; tail < count; tail++)
        {
            for (var head = tail + 1; head < count; head++)
            {
                draft.Arc(tail, head, draft.Random.Between(1, 1_000_000));
            }
        }

        draft.Sink = count - 1;
        return null;
    }

    /// <summary>64, or less where so few arcs would leave the other side the shorter one.</summary>
    private static long ShortSide(Draft draft) => Math.Min(64, Draft.Root(draft.Arcs / 6, 2));

    private static Int128? Columns(Draft draft, int rows, int columns, bool random)
    {
        draft.Plan(3.0 * rows * columns);
        var first = draft.Nodes(rows * columns);
        for (var row = 0; row < rows; row++)
        {
            draft.Arc(draft.Source, first + row, 30_000);
            draft.Arc(first + ((columns - 1) * rows) + row, draft.Sink, 30_000);
        }

        Span<int> nextRows = stackalloc int[3];
        for (var node = 0; node < rows * (columns - 1); node++)
        {
            var row = node % rows;
            (nextRows[0], nextRows[1], nextRows[2]) = ((row + rows - 1) % rows, row, (row + 1) % rows);
            if (random)
            {
                draft.Random.Distinct(nextRows, rows);
            }

            foreach (var nextRow in nextRows)
            {
                draft.Arc(first + node, first + node - row + rows + nextRow, draft.Random.Between(1, 10_000));
            }
        }

        return null;
    }
}
