using System.Text;
using System.Text.Unicode;

namespace ElectricalFlow.Formats;

/// <summary>
/// Reads the rows of a table that are not blank. A comment ends with its line, whatever quotes it holds. Any other
/// quoted cell can span lines, and the row keeps those lines, so that a stray quote can be told from a real one.
/// </summary>
internal sealed class RowReader(LineReader lines, char delimiter, LegacyFallback fallback) : ICells
{
    public CellSplitter Cells { get; } = new(delimiter);

    public long Line { get; private set; }

    public bool IsComment { get; private set; }

    /// <summary>Whether the row starts with # or %, but not as only a comment would: it may be a name.</summary>
    public bool MayBeComment { get; private set; }

    /// <summary>The lines of a row that has several.</summary>
    public List<string> SpannedLines { get; } = [];

    public ReadOnlySpan<byte> this[int column] => Cells[column];

    public static bool CanDelimit(char mark) => mark is '\t' or (>= ' ' and <= '~' and not '"');

    public bool Read()
    {
        while (TryReadLine(out var line))
        {
            Line = lines.Number;
            SpannedLines.Clear();
            (IsComment, MayBeComment) = (false, false);
            if (line.TrimStart((byte)' ') is [(byte)'#' or (byte)'%', ..] marked && marked[0] != delimiter)
            {
                ReadMarked(marked);
            }
            else
            {
                ReadUnmarked(line);
            }

            if (Cells.Count > 0 || (Cells.IsOpen && !IsComment))
            {
                return true;
            }
        }

        return false;
    }

    public Row ToRow() => Cells.ToRow(Line) with { IsComment = IsComment };

    private void ReadMarked(ReadOnlySpan<byte> line)
    {
        var text = line.TrimStart(line[0]);
        IsComment = text is [] or [(byte)' ' or (byte)'\t', ..] || text[0] == delimiter;
        Cells.Start(IsComment ? text : line);
        IsComment |= Cells.Count == 1 || Cells.IsOpen || Cells.HasTextAfterQuote;
        MayBeComment = !IsComment;
    }

    private void ReadUnmarked(ReadOnlySpan<byte> line)
    {
        Cells.Start(line is [0xEF, 0xBB, 0xBF, ..] ? line[3..] : line);
        if (Cells.IsOpen)
        {
            SpannedLines.Add(Encoding.UTF8.GetString(line));
        }

        while (Cells.IsOpen && TryReadLine(out var next))
        {
            Cells.Continue(next);
            SpannedLines.Add(Encoding.UTF8.GetString(next));
            if (Cells.ByteCount + Cells.Width > Limits.LineBytes)
            {
                var cause =
                    $"the row is longer than {Limits.LineBytes} bytes, which is the limit; is a quote left open?";
                throw Limits.Exceeded(lines.Name, Line, cause);
            }
        }
    }

    private bool TryReadLine(out ReadOnlySpan<byte> line)
    {
        var found = lines.TryRead(out line);
        if (!Utf8.IsValid(line))
        {
            line = Encoding.UTF8.GetBytes(fallback.Utf8.GetString(line));
        }

        return found;
    }
}
