using System.Buffers;
using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>A table's rows, split by the delimiter that suits its first lines best.</summary>
internal sealed class TableText
{
    private const int OpeningRows = 200;
    private const string Delimiters = "\t;|, ";
    private static readonly SearchValues<byte> Marks = SearchValues.Create("\t;|,"u8);
    private readonly Description file;
    private readonly long firstLine;

    public TableText(Description file, char? delimiter)
    {
        this.file = file;
        var declared = DeclaredDelimiter(file.Input.Opening);
        var masked = MaskQuoted(file.Input.Opening.ToArray());
        Delimiter = delimiter
            ?? declared
            ?? (file.IsKonect ? ", " : Delimiters).MaxBy(candidate => Merit(masked, candidate));
        firstLine = declared is null ? 1 : 2;
        using var look = file.Input.Look();
        Opening = Split(new LineReader(look), Delimiter).FindAll(row => row.Filled > 0 && row.Line >= firstLine);
    }

    public char Delimiter { get; }

    /// <summary>The first rows, with the comments: titles, a header and the start of the data are among them.</summary>
    public List<Row> Opening { get; }

    /// <summary>All rows from this line on, without comments. They are read anew each time, into one buffer.</summary>
    public IEnumerable<RowReader> RowsFrom(long line)
    {
        using var look = file.Input.Look();
        var rows = new RowReader(new LineReader(look), Delimiter, look.Fallback);
        for (var count = 0; rows.Read(); Limits.RequireRowFits(count++, look, rows.Line))
        {
            if (rows.Line >= Math.Max(line, firstLine) && rows.Cells.Count > 0 && !IsComment(rows))
            {
                yield return rows;
            }
        }
    }

    /// <summary>
    /// Whether a row holds the usual headings of this kind of table, or the ones that were asked for.
    /// </summary>
    public bool IsNamedHeader(Row row)
    {
        var options = file.Options;
        var chosen = options.Columns.Where(name => !name.All(char.IsAsciiDigit)).ToList();
        var namesChosen =
            chosen.Count > 0 && chosen.All(name => row.Cells.Contains(name, StringComparer.OrdinalIgnoreCase));
        return options.Header != false && (namesChosen || file.Shape.IsHeader(row));
    }

    /// <summary>Excel's first line, such as <c>sep=;</c>.</summary>
    private static char? DeclaredDelimiter(ReadOnlySpan<byte> head) =>
        head is [_, _, _, _, var mark, (byte)'\r' or (byte)'\n', ..]
        && Ascii.EqualsIgnoreCase(head[..4], "sep="u8)
        && RowReader.CanDelimit((char)mark)
            ? (char)mark
            : null;

    /// <summary>Hides every delimiter that stands within quotes or a tuple, whichever one the table uses.</summary>
    private static byte[] MaskQuoted(byte[] head)
    {
        var (masked, open) = (head.ToArray(), -1);
        for (var position = 0; position < head.Length; position++)
        {
            if (head[position] is (byte)'\n' or (byte)'\r')
            {
                open = -1;
            }
            else if (head[position] == '"' && open >= 0)
            {
                masked.AsSpan(open..position).ReplaceAny(Marks, (byte)' ');
                open = -1;
            }
            else if (
                head[position] == '"'
                && (position == 0 || (Delimiters + "\r\n\"").Contains((char)head[position - 1]))
            )
            {
                open = position;
            }
            else if (head[position] == '(')
            {
                masked.AsSpan(position, Tuples.Length(head.AsSpan(position))).Replace((byte)',', (byte)'_');
            }
        }

        return masked;
    }

    /// <summary>A row that starts with # or % and has no amount, where rows have one, is a remark.</summary>
    private bool IsComment(RowReader row) =>
        row.IsComment
        || (
            row.MayBeComment
            && file.Shape.HasNumbers
            && !(file.Options.Columns.Count == 2 && row.Cells.Count == 2)
            && !row.ToRow().Cells.Skip(1).Any(TableNumbers.IsAmount)
        );

    private List<Row> Split(LineReader lines, char delimiter)
    {
        var (reader, rows) = (new RowReader(lines, delimiter, new()), new List<Row>());
        for (var (count, cells) = (0, 0); count < OpeningRows && (count < 8 || cells < 1 << 16) && reader.Read();)
        {
            // Of very many comments or titles, only the last can be a header.
            var row = reader.ToRow() with { IsComment = IsComment(reader) };
            var isFiller = row.IsComment || row.Filled < 2;
            if (isFiller && rows.Count > 2 * OpeningRows && (rows[^1].IsComment || rows[^1].Filled < 2))
            {
                rows.RemoveAt(rows.Count - 1);
            }

            rows.Add(row);
            (count, cells) = isFiller ? (count, cells) : (count + 1, cells + row.Width);
        }

        return rows;
    }

    /// <summary>
    /// Best is one that shows a known header, then one that splits most rows alike. Names hold spaces, so they count
    /// less.
    /// </summary>
    private int Merit(byte[] head, char candidate)
    {
        const int WeightOverSpace = 3;
        var rows = Split(new LineReader(new MemoryStream(head), file.Name), candidate);
        var widths = rows.Where(row => !row.IsComment && row.Filled > 1).CountBy(row => row.Width);
        var alike = widths.Select(width => width.Value).DefaultIfEmpty().Max();
        if (candidate == ' ')
        {
            return alike;
        }

        return rows.Exists(row => row.Filled > 1 && IsNamedHeader(row) && (alike > 0 || !row.IsComment))
            ? int.MaxValue
            : WeightOverSpace * alike;
    }
}
