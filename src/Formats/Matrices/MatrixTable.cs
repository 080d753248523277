namespace ElectricalFlow.Formats;

/// <summary>Reads a table that is a matrix. An entry that is not zero is an arc from its row to its column.</summary>
internal sealed class MatrixTable(Description file)
{
    private readonly MatrixLayout layout = file.Matrix!;
    private readonly RowReader rows = new(new LineReader(file.Input), file.Matrix!.Text.Delimiter, file.Input.Fallback);
    private readonly TableNumbers numbers = new(
        file.Name,
        file.Options,
        pointIsUsual: file.Matrix.Text.Delimiter != ';'
    );
    private readonly FlowProblem problem = new();

    private ArcTable Arcs => problem.Arcs;

    /// <summary>With labels on both sides, as in a pivot table, the rows need not be the columns.</summary>
    public NetworkFile ReadNetwork()
    {
        var labelsRows = layout is { HasRowLabels: true, ColumnLabels: null };
        var mayDiffer = layout is { HasRowLabels: true, ColumnLabels: not null };
        var (names, seen, order) = (labelsRows ? new TextNames() : Columns(""), new HashSet<int>(), new List<int>());
        while (ReadRow())
        {
            var tail = layout.HasRowLabels ? names.Add(layout.LabelOf(rows)) : seen.Count;
            if (!seen.Add(tail) || (tail >= layout.Size && !mayDiffer))
            {
                var cause =
                    tail >= layout.Size && !mayDiffer
                        ? $"the matrix has {layout.Size} columns and more rows, so it is not square"
                        : $"the row's label {MessageText.Quote(names[tail])} stands twice";
                throw file.Fault(rows.Line, cause);
            }

            order.Add(tail);
            AddEntries(tail, diagonal: tail);
        }

        numbers.Finish();
        RowLabels.Check(file, names, order, Arcs);
        var mirrored = file.Options.Undirected || file.IsUndirected == true ? MirroredArcs.First(Arcs) : null;
        if (file.Options.Undirected && mirrored is var (from, to))
        {
            throw file.Fault(
                0,
                $"the matrix lists both directions between {MessageText.Quote(names[from])} and "
                    + $"{MessageText.Quote(names[to])}, which ReadOptions.Undirected would add up; "
                    + "a symmetric matrix is undirected without it"
            );
        }

        file.IsUndirected = file.IsUndirected == true && mirrored is null;
        if (file.IsUndirected == true)
        {
            Arcs.MakeUndirected();
        }

        new Terminals(file.Name).Name(problem, names, file.Options);
        return new NetworkFile(file.Name, problem, names);
    }

    public BipartiteFile ReadBipartite()
    {
        var (left, right) = (new TextNames(), Columns("c"));
        while (ReadRow())
        {
            AddEntries(
                layout.HasRowLabels ? left.Add(layout.LabelOf(rows)) : left.Add($"r{left.Count}"),
                diagonal: null
            );
        }

        return new BipartiteFile(file.Name, Arcs, left, right);
    }

    private TextNames Columns(string prefix)
    {
        file.LeaveUnread("column", layout.TotalColumn is { } total ? [total] : [], TableReader.TakenForTotal);
        var names = new TextNames();
        for (var column = 0; column < layout.Size; column++)
        {
            var label = layout.ColumnLabels?[column] ?? $"{prefix}{column}";
            if (label.Length == 0 || names.Add(label) != column)
            {
                throw file.Fault(
                    layout.FirstLine - 1,
                    $"the label {MessageText.Quote(label)} is empty or stands twice"
                );
            }
        }

        return names;
    }

    private bool ReadRow()
    {
        while (rows.Read())
        {
            if (rows.Line < layout.FirstLine || rows.IsComment)
            {
                continue;
            }

            var (cells, width) = (rows.Cells, layout.Width);
            if (
                cells.IsOpen
                || cells.HasTextAfterQuote
                || cells.Count > width
                || cells.Width < width
                || (layout.HasRowLabels && rows[layout.Skipped - 1].IsEmpty)
            )
            {
                throw file.Fault(
                    rows.Line,
                    $"a row of this matrix has {width} cells, but this one has {cells.Width}, or a stray quote, "
                        + "or no label"
                );
            }

            if (!layout.IsTotalRow(rows))
            {
                return true;
            }

            file.LeaveUnread("row", [layout.LabelOf(rows)], TableReader.TakenForTotal);
        }

        return false;
    }

    /// <summary>A bipartite graph has no diagonal, and there any missing entry is no edge.</summary>
    private void AddEntries(int tail, int? diagonal)
    {
        for (var head = 0; head < layout.Size; head++)
        {
            var cell = rows[head + layout.Skipped];
            var mark = MatrixCells.Mark(cell);
            if (
                mark == false
                || (head == diagonal && mark == true)
                || ((diagonal ?? head) == head && TableNumbers.IsMissing(cell))
            )
            {
                continue;
            }

            if (cell.IsEmpty && file.Options.Missing is null)
            {
                file.Guess(rows.Line, "an empty cell is taken as no arc; ReadOptions.Missing says what it means");
                continue;
            }

            file.Capacities = mark == true ? "the entries, with 1 for a tick" : file.Capacities;
            var entry =
                mark == true ? 1 : numbers.ReadCapacity(cell, new(Arcs.Capacities, Arcs.Count, "the entry", rows.Line));
            if (!entry.IsZero)
            {
                Limits.RequireArcFits(Arcs.Count, file.Name, rows.Line);
                Arcs.Add(
                    tail,
                    head,
                    diagonal is null ? 0 : Limits.NotNegative(entry, "the entry", file.Name, rows.Line)
                );
            }
        }
    }
}
