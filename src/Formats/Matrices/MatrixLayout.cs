using System.Text;
using static ElectricalFlow.Formats.MatrixCells;

namespace ElectricalFlow.Formats;

/// <summary>
/// How a table is laid out if it is a matrix: below any titles, with labels above the columns, before the rows, both or
/// none, and perhaps with totals.
/// </summary>
internal sealed class MatrixLayout
{
    private readonly Description file;

    /// <summary>The blank columns before a labelled matrix.</summary>
    private readonly int margin;

    public MatrixLayout(Description file, TableText text, List<Row> rows)
    {
        (this.file, Text) = (file, text);
        Row Below(int index) => rows.Skip(index + 1).FirstOrDefault(row => row.Filled > 1) ?? rows[index + 1];
        rows = [.. rows.SkipWhile((row, index) => index + 1 < rows.Count && IsTitle(row, Below(index)))];
        var (first, second) = (rows[0], rows[Math.Min(1, rows.Count - 1)]);
        margin = second.Cells.TakeWhile((cell, column) => cell + first[column] == "").Count();
        margin = IsText(second[margin]) ? margin : 0;
        (First, second) = (WithoutMargin(first), WithoutMargin(second));
        LacksCorner =
            second.Width == First.Width + 1 && (second.Cells.Length > First.Cells.Length || IsText(second[0]));
        var hasHeadings = file.Options.Header ?? (LacksCorner || HasHeadings(second));
        var entries = hasHeadings ? second : First;
        var hasCorner = First[0] == "" || (First[1] == second[0] && second[0] != "0");
        HasRowLabels =
            IsText(entries[0])
            || (IsLetter(entries[0]) && HasNumbers(entries))
            || (hasHeadings && (LacksCorner || hasCorner || IsNamedCorner(second)));
        FirstLine = hasHeadings ? First.Line + 1 : First.Line;
        ColumnLabels = hasHeadings ? First.Cells[(HasRowLabels && !LacksCorner ? 1 : 0)..] : null;
        if (ColumnLabels is [_, .., var last] && IsTotal(last) && !HasEmptyDiagonal(last))
        {
            (TotalColumn, ColumnLabels) = (last, ColumnLabels[..^1]);
        }

        Size = ColumnLabels?.Length ?? CountColumns();
    }

    public TableText Text { get; }

    /// <summary>The row of labels, or else the first row of entries.</summary>
    public Row First { get; }

    /// <summary>Whether the row of labels has no cell above the rows' own, as R writes it.</summary>
    public bool LacksCorner { get; }

    public string[]? ColumnLabels { get; }

    /// <summary>The label of a last column of sums, which is not among the others.</summary>
    public string? TotalColumn { get; }

    public bool HasRowLabels { get; }

    public long FirstLine { get; }

    /// <summary>The number of columns of entries.</summary>
    public int Size { get; }

    /// <summary>The cells before a row's entries.</summary>
    public int Skipped => margin + (HasRowLabels ? 1 : 0);

    /// <summary>The most cells that a row may have.</summary>
    public int Width => Skipped + Size + (TotalColumn is null ? 0 : 1);

    public IEnumerable<RowReader> Rows => Text.RowsFrom(FirstLine).Where(row => !IsTotalRow(row));

    public string LabelOf(RowReader row) => Encoding.UTF8.GetString(row[margin]);

    public bool IsTotalRow(RowReader row) =>
        HasRowLabels
        && LabelOf(row) is var label
        && IsTotal(label)
        && ColumnLabels?.Contains(label) != true
        && !Text.RowsFrom(row.Line + 1).Any(later => later.Cells.Count > Skipped);

    /// <summary>A spreadsheet pads a title to the width of the rows, and other programs do not.</summary>
    private static bool IsTitle(Row row, Row next)
    {
        var (isShorter, isPadded) = (row.Cells.Length < next.Cells.Length, row.Width == next.Width);
        var isAboveLabels = next.Cells.Skip(1).Any(IsText) && !next.Cells.Skip(1).Any(TableNumbers.LooksLikeNumber);
        return (row.Width == 1 && next.Filled > 1)
            || (row.Filled == 1 && IsText(row[0]))
            || (isShorter && isPadded && row.Cells.Skip(1).Any(IsText))
            || (isAboveLabels && row.Cells.Any(IsText) && (isShorter || row.Width > next.Width));
    }

    private static bool AreLabels(IReadOnlyCollection<string> cells) =>
        cells.Count > 0 && cells.Append("").Distinct().Count() > cells.Count;

    private static bool IsLetter(string cell) => cell is [var letter] && char.IsLetter(letter);

    private static bool HasNumbers(Row row) => row.Cells.Any(TableNumbers.LooksLikeNumber);

    private Row WithoutMargin(Row row) => row with { Cells = [.. row.Cells.Skip(margin)], Width = row.Width - margin };

    /// <summary>The first rows: enough to tell whether there are about as many as a row has cells.</summary>
    private IEnumerable<RowReader> Leading() => Text.RowsFrom(First.Line).Take(First.Width + 2);

    /// <summary>Among numbers, x and y are names and no ticks. Labels that are numbers show by their corner.</summary>
    private bool HasHeadings(Row second)
    {
        var labels = First.Cells[1..];
        if (labels.Any(IsText))
        {
            return true;
        }

        return AreLabels(labels)
            && (
                (labels.Any(IsLetter) && (HasNumbers(second) || (labels.Length > 1 && labels.All(IsLetter))))
                || (First[0] == "" && HasRowLabelsUnderCorner())
                || (labels.Length > 2 && IsCounting() && Leading().Count() != First.Cells.Length)
                || IsNamedCorner(second)
            );

        bool IsCounting() => First.Cells.Index().All(cell => cell.Item == $"{cell.Index}");
    }

    /// <summary>An empty first cell may also be the start of an empty diagonal.</summary>
    private bool HasRowLabelsUnderCorner() =>
        Leading().Index().All(row => row.Item[row.Index].IsEmpty)
            ? LeadingLabels()?.TrueForAll(First.Cells.Contains) == true
            : Leading().Skip(1).All(row => !row[margin].IsEmpty);

    /// <summary>The first cells of the leading rows, if they could be labels.</summary>
    private List<string>? LeadingLabels() =>
        Leading().Skip(1).Select(LabelOf).ToList() is var labels && AreLabels(labels) ? labels : null;

    /// <summary>
    /// A word that heads labels of which some are numbers. It is a node's name if the matrix is square without it, and
    /// three such cells may be a row of an edge list.
    /// </summary>
    private bool IsNamedCorner(Row second)
    {
        var (width, isAsked) = (First.Cells.Length, file.Options.Format is not null);
        var areNumbers = TableNumbers.LooksLikeNumber(second[0]) && First.Cells[1..].All(TableNumbers.LooksLikeNumber);
        if (!IsText(First[0]) || !(TableShape.NamesNodes(First[0]) || width > 3 || isAsked))
        {
            return false;
        }

        var hasTicks = file.IsForMatching && First.Cells.All(IsText) && second.Cells.Skip(1).All(IsYesOrNo);
        return LeadingLabels() is { } labels
            && (
                TableShape.NamesNodes(First[0])
                || (hasTicks && !labels.TrueForAll(IsYesOrNo))
                || (labels.TrueForAll(First.Cells.Contains) && labels.Count == width - 1)
                || (
                    areNumbers
                    && labels.TrueForAll(TableNumbers.LooksLikeNumber)
                    && !(labels.Count == width - 2 && First[1] == "0")
                )
            );
    }

    private bool IsTotal(string label) =>
        Headings.IsTotal(label) && !file.Options.Sources.Contains(label) && !file.Options.Sinks.Contains(label);

    /// <summary>The sum of all entries is not 0, where a node's own entry is.</summary>
    private bool HasEmptyDiagonal(string label) =>
        Text.RowsFrom(FirstLine)
            .Take(First.Width)
            .Any(row =>
                LabelOf(row) == label
                && row[Skipped + ColumnLabels!.Length - 1] is { IsEmpty: false } own
                && IsNothing(own)
            );

    /// <summary>Empty cells at the end of every row are entries as far as they make the matrix square.</summary>
    private int CountColumns()
    {
        var rows =
            First.Cells.Length == First.Width ? []
            : file.Options.Format is null ? Leading()
            : Rows;
        var counts = rows.Select(row => row.Cells.Count - Skipped).ToList();
        var width = First.Width + margin - Skipped;
        return counts is [] ? width : Math.Max(counts.Max(), Math.Min(counts.Count, width));
    }
}
