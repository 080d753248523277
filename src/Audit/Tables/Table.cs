using System.Globalization;
using ElectricalFlow.Harness;
using Microsoft.Data.Analysis;

namespace ElectricalFlow.Audit;

/// <summary>Builds a data frame from rows, a column at a time.</summary>
internal sealed class Table<TRow>(IReadOnlyList<TRow> rows)
{
    public DataFrame Frame { get; } = new();

    public Table<TRow> Text(string name, Func<TRow, string?> cell)
    {
        var cleaned = new Dictionary<string, string>();
        return With(new StringDataFrameColumn(name, rows.Select(row => cell(row) is not { } text
            ? null
            : cleaned.GetValueOrDefault(text) ?? (cleaned[text] = Table.AsText(text)))));
    }

    public Table<TRow> Count(string name, Func<TRow, long?> cell) => With(new Int64DataFrameColumn(name, rows.Select(cell)));

    public Table<TRow> Real(string name, Func<TRow, double?> cell) => With(new DoubleDataFrameColumn(name, rows.Select(cell)));

    private Table<TRow> With(DataFrameColumn column)
    {
        Frame.Columns.Add(column);
        return this;
    }
}

internal static class Table
{
    public static Table<TRow> Of<TRow>(IEnumerable<TRow> rows) => new([.. rows]);

    /// <summary>A spreadsheet runs a cell that begins like a formula. An apostrophe keeps it text.</summary>
    public static string AsText(string text)
    {
        var line = PlainText.OneLine(text);
        var isNumber = decimal.TryParse(line, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _);
        return line.TrimStart() is ['=' or '+' or '@', ..] || (line.TrimStart() is ['-', _, ..] && !isNumber) ? $"'{line}" : line;
    }
}
