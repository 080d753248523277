namespace ElectricalFlow.Formats;

/// <summary>
/// A first line of sizes, as programming contests have: <c>n m</c>, <c>n m s t</c>, or <c>n m</c> and then <c>s t</c>;
/// for a bipartite graph also <c>n₁ n₂ m</c>. Its width tells it from the rows, and their number must be in it.
/// </summary>
internal sealed record SizeLine(Row Sizes, Row? Second)
{
    public long LastLine => (Second ?? Sizes).Line;

    public static SizeLine? Find(TableText text, ReadOptions options)
    {
        var rows = text.Opening.FindAll(row => !row.IsComment);
        if (
            options.Header == true
            || rows is not [{ Width: >= 2 and <= 4, IsAllDigits: true } first, _, ..]
            || first.Filled < first.Width
        )
        {
            return null;
        }

        var hasTerminals = first.Width == 2 && rows is [_, { Width: 2, IsAllDigits: true }, { Width: > 2 }, ..];
        var (found, body) = (new SizeLine(first, hasTerminals ? rows[1] : null), rows[(hasTerminals ? 2 : 1)..]);
        if (
            body[0].Width < 2
            || body[0].Width == first.Width
            || !body[0].Cells.Take(2).All(TableNumbers.LooksLikeNumber)
        )
        {
            return null;
        }

        // With chosen columns, or a stand-in for missing capacities, a row of another width can be data.
        var canBeData =
            options.Missing is not null || (options.Columns.Count > 0 && options.Columns.Count <= first.Width);
        var all = text.RowsFrom(body[0].Line);
        return !canBeData || (all.All(row => row.Cells.Width == body[0].Width) && found.Counts(all.Count()))
            ? found
            : null;
    }

    /// <summary>The source and the sink, if the lines name them.</summary>
    public (string Source, string Sink)? Terminals(int rowCount) =>
        (Sizes.Cells, Second?.Cells) switch
        {
            (_, [var source, var sink]) => (source, sink),
            ([_, var arcs, var source, var sink], _) when Is(arcs, rowCount) => (source, sink),
            _ => null,
        };

    public void Check(Description file, int rowCount)
    {
        var text = MessageText.Quote(string.Join(' ', Sizes.Cells));
        if (!Counts(rowCount))
        {
            throw file.Fault(
                Sizes.Line,
                $"{text} looks like a line of sizes, but {rowCount} rows follow: the file is cut off, "
                    + "or this row has the wrong number of cells; ReadOptions.Header = true skips it"
            );
        }

        file.Guess(
            Sizes.Line,
            $"{text} is taken as a line of sizes; ReadOptions.Columns settles that",
            isSettled: file.Options.Columns.Count > 0
        );
    }

    /// <summary>A line of sizes that is as wide as the rows cannot be told from one, so it gets a note.</summary>
    public static void NoteIfPossible(Description file, TableLayout table, int rowCount)
    {
        var first = table.First;
        bool IsBelowFirst(string id) =>
            id.Length < first[0].Length || (id.Length == first[0].Length && string.CompareOrdinal(id, first[0]) <= 0);
        var countsTheRest =
            rowCount > 2 && first.IsAllDigits && first.Cells.Skip(1).Any(count => Is(count, rowCount - 1));
        if (
            countsTheRest
            && first[0] != "0"
            && table
                .Rows.Skip(1)
                .Select(row => row.ToRow())
                .All(row => row.IsAllDigits && row.Cells.Take(2).All(IsBelowFirst))
        )
        {
            file.Guess(
                first.Line,
                $"{MessageText.Quote(string.Join(' ', first.Cells))} is read as a row, but could be a line of sizes; "
                    + "ReadOptions.Header = true skips it"
            );
        }
    }

    private static bool Is(string cell, int count) => int.TryParse(cell, out var number) && number == count;

    private bool Counts(int rowCount) => Sizes.Cells.Take(Sizes.Width == 4 ? 2 : 3).Any(cell => Is(cell, rowCount));
}
