using static ElectricalFlow.Formats.MatrixCells;

namespace ElectricalFlow.Formats;

/// <summary>Tells a matrix from a list of edges.</summary>
internal static class MatrixChoice
{
    private delegate bool CellTest(ReadOnlySpan<byte> cell);

    /// <summary>The layout, if a matrix was asked for or the table can hardly be anything else.</summary>
    public static MatrixLayout? Find(Description file, TableText text)
    {
        var (rows, options) = (text.Opening.FindAll(row => !row.IsComment), file.Options);
        if (options.Format == FileFormat.Matrix)
        {
            return rows.Count > 0 ? new(file, text, rows) : throw file.Fault(0, "the matrix has no rows");
        }

        if (options.Format is not null || options.Columns.Count > 0 || file.IsKonect || rows.Count < 2)
        {
            return null;
        }

        var matrix = new MatrixLayout(file, text, rows);
        var isNamed = text.Opening.TakeWhile(row => row.Line <= matrix.First.Line).Any(text.IsNamedHeader);
        if (file.IsForMatching ? !isNamed && IsBiadjacency(matrix) : IsAdjacency(matrix, isNamed, options))
        {
            file.Guess(
                0,
                "the table is read as a matrix, which ReadOptions.Format = Matrix settles; "
                    + "ReadOptions.Format = Csv reads it as a list of edges"
            );
            return matrix;
        }

        var isSquareOfNumbers =
            rows.Count <= 3
            && rows.TrueForAll(row => row.Width == rows.Count && row.Cells.All(TableNumbers.LooksLikeNumber));
        if (
            !isNamed
            && matrix.Size <= file.Shape.Required
            && (isSquareOfNumbers || (matrix.First[0] == "" && All(matrix, IsYesOrNo)))
        )
        {
            file.Guess(
                0,
                "the table is read as a list of edges, but could be a matrix; ReadOptions.Format = Matrix reads it so"
            );
        }

        return null;
    }

    private static bool IsAdjacency(MatrixLayout matrix, bool isNamed, ReadOptions options)
    {
        if (matrix is not { HasRowLabels: true, ColumnLabels: { } labels })
        {
            var rows = matrix.Rows.Take(matrix.Size + 1);
            return matrix.Size > 3
                && !isNamed
                && rows.Index()
                    .Count(row => HasOnly(matrix, row.Item, IsEntry) && IsNothing(row.Item[matrix.Skipped + row.Index]))
                    == matrix.Size
                && rows.Count() == matrix.Size
                && rows.Any(row => row.Cells.Count == matrix.Width);
        }

        var (columns, seen) = (labels.ToHashSet(), new HashSet<string>());
        var mayDiffer = !isNamed && MayBePivot(matrix, labels);

        // pandas numbers the three columns of an edge list so, and its nodes may be named x and y.
        CellTest isEntry = labels is ["0", "1", "2"] ? cell => IsNothing(cell) || TableNumbers.IsAmount(cell) : IsEntry;
        var hasEntries = matrix
            .Rows.Take(mayDiffer ? int.MaxValue : matrix.Size + 1)
            .All(row => HasOnly(matrix, row, isEntry) && seen.Add(matrix.LabelOf(row)));
        return hasEntries
            && seen.Count > 1
            && (
                seen.SetEquals(columns)
                || (mayDiffer && (seen.Overlaps(columns) || options.Sinks.Any(columns.Contains)))
            );
    }

    /// <summary>
    /// A pivot table's rows and columns differ, so it must not look like an edge list: one that starts with an edge or
    /// a line of sizes, or one with an index.
    /// </summary>
    private static bool MayBePivot(MatrixLayout matrix, string[] labels)
    {
        var hasNamedRows = matrix.Rows.Take(1).Any(row => IsText(matrix.LabelOf(row)));
        return labels is not ([] or ["0", "1", "2"])
            && labels.Any(label => IsText(label) == hasNamedRows)
            && (IsText(labels[^1]) || (!matrix.LacksCorner && (labels.Length > 2 || matrix.First[0] == "")));
    }

    /// <summary>Ticks under labels, or any amounts with gaps where the corner is that of a pivot table.</summary>
    private static bool IsBiadjacency(MatrixLayout matrix) =>
        matrix is { HasRowLabels: true, ColumnLabels: [_, _, ..] labels }
        && matrix.Rows.Any()
        && (labels.Length > 2 || !labels.Any(TableNumbers.IsAmount))
        && (
            All(matrix, IsYesOrNo)
            || (
                matrix.First[0] is "" or "Row Labels"
                && matrix.Rows.All(row => IsText(matrix.LabelOf(row)) && HasOnly(matrix, row, IsEntry))
                && !All(matrix, cell => !IsNothing(cell))
            )
        );

    private static bool All(MatrixLayout matrix, CellTest test) => matrix.Rows.All(row => HasOnly(matrix, row, test));

    private static bool HasOnly(MatrixLayout matrix, RowReader row, CellTest test)
    {
        var holds = row.Cells.Count <= matrix.Width;
        for (var column = 0; holds && column < matrix.Size; column++)
        {
            holds = test(row[matrix.Skipped + column]);
        }

        return holds;
    }
}
