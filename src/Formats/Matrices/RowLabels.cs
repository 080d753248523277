namespace ElectricalFlow.Formats;

/// <summary>Tells a pivot table, whose rows and columns differ, from a matrix that is cut off or misspelt.</summary>
internal static class RowLabels
{
    /// <summary>The first nodes are the columns. The rows are given as nodes, in order.</summary>
    public static void Check(Description file, TextNames names, List<int> rows, ArcTable arcs)
    {
        var (size, options) = (file.Matrix!.Size, file.Options);
        var mayDiffer = file.Matrix is { HasRowLabels: true, ColumnLabels: not null };

        // A sink needs no row, a source no column, and a remark below the matrix has no arcs.
        var rowless = Enumerable.Range(0, size).Except(rows).ToHashSet();
        var senders = arcs.Tails.Take(arcs.Count).Where(node => node >= size).Distinct();
        var odd = rowless
            .Where(node => !mayDiffer || !options.Sinks.Contains(names[node]))
            .Concat(senders.Where(node => !options.Sources.Contains(names[node])))
            .ToList();
        if (odd is [])
        {
            return;
        }

        // A pivot table has no column without an entry.
        var isPivot = mayDiffer && arcs.Heads.Take(arcs.Count).Distinct().Count() == size;
        if (!isPivot && rows.TrueForAll(row => row < rows.Count) && rows.Count < size)
        {
            throw file.Fault(
                0,
                $"the matrix has {size} columns and {rows.Count} rows, so it is not square, or is cut off"
            );
        }

        if (!isPivot && rowless.ToList() is [var column] && column < rows.Count && rows[column] >= size)
        {
            var (own, above) = (MessageText.Quote(names[rows[column]]), MessageText.Quote(names[column]));
            throw file.Fault(0, $"the row {own} stands where the columns have {above}; spell them alike, or add a row");
        }

        file.Guess(
            0,
            $"a row or a column is lacking for {MessageText.List(odd.ConvertAll(node => names[node]))}, "
                + "so the matrix is taken for a pivot table, which ReadOptions.Format = Matrix settles",
            isSettled: options.Format is not null
        );
    }
}
