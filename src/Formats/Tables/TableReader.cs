using System.Runtime.CompilerServices;
using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>A CSV or TSV file as people save it, read once from start to end.</summary>
internal sealed class TableReader
{
    public const string TakenForTotal = ", which is taken for a total";

    private readonly Description file;
    private readonly TableLayout layout;
    private readonly int[] required;
    private readonly byte[][] headerCells;
    private int widest;

    public TableReader(Description file)
    {
        (this.file, layout, required) = (file, file.Table!, file.Columns.Required);
        Numbers = new TableNumbers(file.Name, file.Options, pointIsUsual: layout.Text.Delimiter != ';');
        Rows = new RowReader(new LineReader(file.Input), layout.Text.Delimiter, file.Input.Fallback);
        headerCells = Array.ConvertAll(layout.Header is null ? [] : layout.First.Cells, Encoding.UTF8.GetBytes);
    }

    public TableNumbers Numbers { get; }

    /// <summary>Holds the current row.</summary>
    public RowReader Rows { get; }

    public int RowCount { get; private set; }

    private string Hint => layout.Header is null ? layout.OtherFormats : "";

    /// <summary>
    /// Moves to the next row of data. After the last, the numbers that waited for the decimal mark are set.
    /// </summary>
    public bool Read()
    {
        while (Rows.Read())
        {
            if (Rows.Line < layout.FirstLine && Rows.SpannedLines.Skip(1).Any(IsRowWithoutItsQuotes))
            {
                throw StrayQuote();
            }

            if (Rows.Line >= layout.FirstLine && !IsComment() && !IsRepeatedHeader() && !IsTotal())
            {
                RequireOneRow();
                Limits.RequireRowFits(RowCount++, file.Input, Rows.Line);
                widest = Math.Max(widest, Rows.Cells.Count);
                return true;
            }
        }

        Finish();
        return false;
    }

    /// <summary>The cell in a role's column, which must not be empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Cell(int role) =>
        Rows[required[role]] is { IsEmpty: false } cell ? cell : throw EmptyCell(role);

    public static void GuessMarkedName(Description file, long line) =>
        file.Guess(
            line,
            "a name that starts with # or % is a node, which ReadOptions.Format settles; "
                + "a blank after that sign makes the row a comment",
            isSettled: file.Options.Format is not null
        );

    private bool IsComment()
    {
        if (!Rows.IsComment && !Rows.MayBeComment)
        {
            return false;
        }

        var fits = LooksLikeData(Rows.ToRow());
        if (fits && Rows.IsComment)
        {
            file.Note(Rows.Line, "rows that start with '# ' or '% ' are taken as comments");
        }
        else if (fits)
        {
            GuessMarkedName(file, Rows.Line);
        }

        return Rows.IsComment || !fits;
    }

    private bool LooksLikeData(Row row) =>
        row.Cells.Length <= layout.Width
        && row.Width > required.Max()
        && (file.Columns.Amount is not { } amount || TableNumbers.IsAmount(row[amount]));

    /// <summary>A spreadsheet's row of sums says so, and lacks an end or has its sum in place of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTotal() =>
        (
            Rows[required[0]].IsEmpty
            || Rows[required[1]].IsEmpty
            || (Rows.Cells.Count == 2 && required.Length > 2 && TableNumbers.IsAmount(Rows[1]))
        ) && SaysTotal();

    private bool SaysTotal()
    {
        var row = Rows.ToRow();
        var label = file.Columns.Nodes.Select(column => row[column]).Prepend(row[0]).FirstOrDefault(Headings.IsTotal)
            ?? "";
        var isTotal = file.Shape.NodeRoles == 2 && label != "" && !Rows.Cells.IsOpen && Rows.SpannedLines.Count == 0;
        if (isTotal)
        {
            file.LeaveUnread("row", [label], TakenForTotal);
        }

        return isTotal;
    }

    /// <summary>Joined files repeat their header.</summary>
    private bool IsRepeatedHeader()
    {
        var isSame = Rows.Cells.Count == headerCells.Length;
        for (var column = 0; isSame && column < headerCells.Length; column++)
        {
            isSame = Rows[column].SequenceEqual(headerCells[column]);
        }

        return isSame;
    }

    private void RequireOneRow()
    {
        if (Rows.Cells.IsOpen || Rows.Cells.HasTextAfterQuote)
        {
            throw file.Fault(Rows.Line, "a quoted cell is not closed, or has text after its closing quote");
        }

        if (Rows.SpannedLines.Count > 0 && Rows.SpannedLines.Count(IsRowWithoutItsQuotes) > 1)
        {
            throw StrayQuote();
        }

        if (Rows.Cells.Count > layout.Width)
        {
            throw file.Fault(
                Rows.Line,
                $"the row has {Rows.Cells.Count} cells and the first has {layout.Width}; "
                    + $"quote a cell that holds '{layout.Text.Delimiter}'{Hint}"
            );
        }
    }

    private InputException EmptyCell(int role)
    {
        var hint = Hint is "" && Rows.ToRow().Filled == 1 ? "; remove a total or a remark" : Hint;
        return file.Fault(Rows.Line, $"the '{file.Shape.Roles[role].Name}' cell is empty or missing{hint}");
    }

    private InputException StrayQuote() =>
        file.Fault(
            Rows.Line,
            $"a quote on this line runs on over {Rows.SpannedLines.Count - 1} more that look like rows; "
                + "remove it, or close it"
        );

    private bool IsRowWithoutItsQuotes(string line)
    {
        var cells = new CellSplitter(layout.Text.Delimiter);
        cells.Start(Encoding.UTF8.GetBytes(line.Replace("\"", "", StringComparison.Ordinal)));
        var row = cells.ToRow(0);
        return LooksLikeData(row) && required.All(column => row[column].Length > 0);
    }

    private void Finish()
    {
        Numbers.Finish();
        layout.Sizes?.Check(file, RowCount);
        if (layout is { Sizes: null, Header: null } && !file.IsKonect && file.Options.Header is null)
        {
            SizeLine.NoteIfPossible(file, layout, RowCount);
        }

        var header = layout.Header;
        var unread = Enumerable
            .Range(0, header?.Cells.Length ?? widest)
            .Except(file.Columns.All)
            .Where(column => column > 0 || header is null || !Headings.IsIndex(header[0]));
        file.LeaveUnread(
            "column",
            unread.Select(column => header?[column] is { Length: > 0 } heading ? heading : $"{column + 1}")
        );
    }
}
