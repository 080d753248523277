using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>Where a table's data starts, and whether a header stands above it.</summary>
internal sealed class TableLayout
{
    private readonly Description file;

    public TableLayout(Description file, TableText text)
    {
        (this.file, Text) = (file, text);
        Sizes = file.IsKonect ? null : SizeLine.Find(text, Options);
        var rows = text.Opening.FindAll(row => Sizes is null || row.Line > Sizes.LastLine);
        var start = FindStart(rows);
        First = rows[start];
        var rest = text.RowsFrom(First.Line + 1);
        var second = rows.Skip(start + 1).FirstOrDefault(row => !row.IsComment);
        var labelled = Options.Header != false && second?.Width == First.Width + 1 ? WithRowNames(First, rest) : First;
        var hasHeader = Options.Header ?? (text.IsNamedHeader(First) || IsOtherHeader(labelled, second, rest));
        (Header, FirstLine) = hasHeader ? (labelled, First.Line + 1) : (null, First.Line);
        Filled = Header?.Cells.Length ?? (LacksLast(rest) ? Shape.Required : First.Cells.Length);
        Width = !hasHeader && (Options.Columns.Count > 0 || file.IsKonect) ? int.MaxValue : Filled;
        if (!hasHeader && rows[..start].Find(row => !row.IsComment) is { } title)
        {
            file.Guess(
                title.Line,
                $"{MessageText.Quote(title[0])} is taken as a title; ReadOptions.Header = false settles that",
                isSettled: Options.Header is not null
            );
        }
    }

    public TableText Text { get; }

    public SizeLine? Sizes { get; }

    /// <summary>The header as it is written, or else the first row of data.</summary>
    public Row First { get; }

    /// <summary>With an empty heading above row names, where the file has none.</summary>
    public Row? Header { get; }

    /// <summary>Whether only a word above numbers speaks for the header.</summary>
    public bool MayBeDamagedRow { get; private set; }

    public long FirstLine { get; }

    /// <summary>The number of columns that the first row shows.</summary>
    public int Filled { get; }

    /// <summary>The most cells that a row may have.</summary>
    public int Width { get; }

    /// <summary>All rows of data.</summary>
    public IEnumerable<RowReader> Rows => Text.RowsFrom(FirstLine);

    /// <summary>For a message that the rows are no edges: what else the table could be.</summary>
    public string OtherFormats =>
        Shape.NodeRoles < 2 ? ""
        : Header is null && Rows.Any(row => row.Cells.Width != First.Width)
            ? $"; the rows differ in length, and {UnreadFormats.AdjacencyLists}"
        : Filled > Shape.Required ? "; for a matrix, give ReadOptions.Format = Matrix"
        : "";

    private TableShape Shape => file.Shape;

    private ReadOptions Options => file.Options;

    /// <summary>What is left of a name without its numbering: w1 and w22 are alike, and so are a and b.</summary>
    private static string Pattern(string name) =>
        name is ['(', ..] ? "("
        : name.Length == 1 && char.IsLetter(name[0]) ? "x"
        : name.TrimEnd("0123456789".ToCharArray()) + "#";

    private int FindStart(List<Row> rows)
    {
        // Between blanks, any sentence with "from" and "to" in it would pass for a header.
        var dataWidth = rows.Find(row => !row.IsComment && row.Filled > 1)?.Width;
        bool IsHeader(Row row) =>
            Text.IsNamedHeader(row) && !(row.IsComment && Text.Delimiter == ' ' && row.Width != dataWidth);
        bool IsFull(Row row) =>
            !row.IsComment
            && row.Filled >= Shape.Required
            && (!Shape.HasNumbers || row.Cells.Any(TableNumbers.LooksLikeNumber));

        var start = rows.FindIndex(row => IsHeader(row) || IsFull(row));
        if (start >= 0 && rows[start].IsComment)
        {
            // A header in a comment yields to a real one.
            var real = rows.FindIndex(start, row => !row.IsComment);
            start = real >= 0 && IsHeader(rows[real]) ? real : start;
        }

        if (start < 0 || !IsHeader(rows[start]))
        {
            // Without a known header to go by, only comments and single cells count as a title.
            start = rows.FindIndex(row => !row.IsComment && row.Filled > 1);
        }

        return start >= 0
            ? start
            : throw file.Fault(
                rows.FirstOrDefault()?.Line ?? 0,
                $"this is in no format that is read, nor a table of {Shape.Wanted}; "
                    + "ReadOptions.Format or ReadOptions.Delimiter may help"
            );
    }

    /// <summary>A first row may end in an empty capacity.</summary>
    private bool LacksLast(IEnumerable<RowReader> rest) =>
        First.Cells.Length < Shape.Required
        && Options.Columns.Count == 0
        && !file.IsKonect
        && (
            First.Width >= Shape.Required
            || (Options.Missing is not null && rest.Any(row => row.Cells.Width == Shape.Required))
        );

    /// <summary>
    /// R's write.table gives row names no heading. Between commas they must be quoted, since a decimal comma adds a
    /// cell to every row too.
    /// </summary>
    private Row WithRowNames(Row header, IEnumerable<RowReader> rows)
    {
        var names = new TextNames(mergesNumbers: false);
        var hasRowNames =
            rows.Any(row => row.Cells.Count > header.Width)
            && rows.All(row =>
                row.Cells.Width == header.Width + 1
                && (row.Cells.IsQuoted(0) || (Text.Delimiter != ',' && NumberText.AreDigits(row[0])))
                && names.Count == names.Add(row[0])
            );
        return hasRowNames ? header with { Cells = ["", .. header.Cells], Width = header.Width + 1 } : header;
    }

    private bool IsOtherHeader(Row first, Row? second, IEnumerable<RowReader> rest)
    {
        // pandas and R leave the heading of the index empty, and pandas numbers the columns that have no name.
        if (second is null || (first[0].Length == 0 && rest.All(row => !row[0].IsEmpty)))
        {
            return second is not null;
        }

        var columns =
            Options.Columns.Count > 0
                ? new ColumnNames(file, new([], 0)).Chosen().All.ToArray()
                : [.. Enumerable.Range(0, Shape.Required)];
        var names = columns[..Shape.NodeRoles];

        // A word for a capacity is no data either way, so its reader checks the names, and saves a pass.
        var isCheckedLater = Shape == TableShape.Arcs && columns.Length > 2;
        if (
            columns.Any(column => TableNumbers.IsAmount(first[column]))
            || (!isCheckedLater && Recurs(first, names, rest))
        )
        {
            return false;
        }

        // A later row that has no amount where one belongs is refused, so there the first is proof enough.
        bool HoldsNumbers(int column) =>
            rest.Any(row => !TableNumbers.IsMissing(row[column]))
            && rest.Where(row => !TableNumbers.IsMissing(row[column]))
                .Take(names.Contains(column) ? int.MaxValue : 1)
                .All(row => TableNumbers.IsAmount(row[column]));
        if (Enumerable.Reverse(columns).Any(HoldsNumbers))
        {
            return MayBeDamagedRow = columns.All(column =>
                first[column] is [var letter, ..] && !char.IsAsciiDigit(letter) && letter != '('
            );
        }

        return names.Length < columns.Length || names.Any(column => Pattern(first[column]) == Pattern(second[column]))
            ? false
            : throw file.Fault(
                first.Line,
                $"{MessageText.Quote(string.Join(',', first.Cells))} could be column names or data; "
                    + "give ReadOptions.Header = true or ReadOptions.Header = false"
            );
    }

    private static bool Recurs(Row first, int[] columns, IEnumerable<RowReader> rest)
    {
        var (one, other) = (Encoding.UTF8.GetBytes(first[columns[0]]), Encoding.UTF8.GetBytes(first[columns[^1]]));
        bool IsNamed(ReadOnlySpan<byte> cell) => cell.SequenceEqual(one) || cell.SequenceEqual(other);
        return rest.Any(row => IsNamed(row[columns[0]]) || IsNamed(row[columns[^1]]));
    }
}
