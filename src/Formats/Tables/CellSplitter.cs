using System.Runtime.CompilerServices;
using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>
/// Splits one row into cells, as RFC 4180 does and as people type them: blanks may stand round a cell or its quotes, a
/// quote within a bare cell (12" pipe) is just a character, and the delimiter space stands for any run of blanks.
/// A Python tuple such as (0, 1) is one cell.
/// </summary>
internal sealed class CellSplitter(char delimiter)
{
    private const byte Quote = (byte)'"';
    private readonly List<(int Start, int Length, bool IsQuoted)> cells = [];
    private byte[] text = new byte[256];
    private int length;
    private int openStart;

    /// <summary>The number of cells, with the empty ones at the end.</summary>
    public int Width => cells.Count;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Count { get; private set; }

    /// <summary>Whether the row ends within a quoted cell, which the next line would continue.</summary>
    public bool IsOpen { get; private set; }

    public bool HasTextAfterQuote { get; private set; }

    public int ByteCount => length;

    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => column < cells.Count && cells[column] is var (start, size, _) ? new(text, start, size) : [];
    }

    public bool IsQuoted(int column) => column < cells.Count && cells[column].IsQuoted;

    public void Start(ReadOnlySpan<byte> line)
    {
        cells.Clear();
        (length, Count) = (0, 0);
        (IsOpen, HasTextAfterQuote) = (false, false);
        if (!TrySplitPlain(line))
        {
            Continue(line);
        }
    }

    public void Continue(ReadOnlySpan<byte> line)
    {
        if (length + line.Length + 1 > text.Length)
        {
            Array.Resize(ref text, 2 * (length + line.Length + 1));
        }

        if (IsOpen)
        {
            Append("\n"u8);
        }

        while (ReadCell(ref line)) { }
    }

    public Row ToRow(long line) =>
        new([.. Enumerable.Range(0, Count).Select(column => Encoding.UTF8.GetString(this[column]))], line)
        {
            Width = Width,
            Quoted = [.. cells.Select(cell => cell.IsQuoted)],
        };

    /// <summary>Most rows have no quotes and nothing to trim, and are split where they lie.</summary>
    private bool TrySplitPlain(ReadOnlySpan<byte> line)
    {
        if (line.Length > text.Length || line.ContainsAny(Quote, (byte)'#', (byte)'('))
        {
            return false;
        }

        for (var start = 0; start <= line.Length;)
        {
            var cell = line[start..];
            cell = cell.IndexOf((byte)delimiter) is >= 0 and var end ? cell[..end] : cell;
            var isPlain = cell.IsEmpty
                ? delimiter != ' '
                : Blanks.IsVisible(cell[0])
                    && Blanks.IsVisible(cell[^1])
                    && !(delimiter == ' ' && cell.Contains((byte)'\t'));
            if (!isPlain)
            {
                cells.Clear();
                Count = 0;
                return false;
            }

            cells.Add((start, cell.Length, false));
            Count = cell.IsEmpty ? Count : cells.Count;
            start += cell.Length + 1;
        }

        Append(line);
        return true;
    }

    /// <summary>Returns whether another cell follows.</summary>
    private bool ReadCell(ref ReadOnlySpan<byte> line)
    {
        if (!IsOpen)
        {
            while (line is [(byte)' ' or (byte)'\t', ..] && (delimiter == ' ' || line[0] != delimiter))
            {
                line = line[1..];
            }

            // networkx and NumPy allow a comment after the data.
            if (delimiter == ' ' && (line.IsEmpty || (cells.Count >= 2 && line is [(byte)'#', (byte)' ', _, ..])))
            {
                return false;
            }

            openStart = length;
            IsOpen = line is [Quote, ..];
            line = IsOpen ? line[1..] : line;
        }

        var isQuoted = IsOpen;
        if (isQuoted && !TryCloseQuote(ref line))
        {
            return false;
        }

        var end = EndOfCell(line, 0);
        if (!isQuoted && Tuples.Length(line) is var tuple && end >= 0 && end < tuple)
        {
            var after = EndOfCell(line, tuple);
            end = after == tuple || tuple == line.Length ? after : end;
        }

        var bare = Blanks.Trim(end < 0 ? line : line[..end]);
        HasTextAfterQuote |= isQuoted && !bare.IsEmpty;
        Append(bare);
        EndCell(isQuoted);
        line = line[(end + 1)..];
        return end >= 0;
    }

    private int EndOfCell(ReadOnlySpan<byte> line, int start) =>
        (delimiter == ' ' ? line[start..].IndexOfAny(" \t"u8) : line[start..].IndexOf((byte)delimiter))
            is >= 0
                and var end
            ? start + end
            : -1;

    private bool TryCloseQuote(ref ReadOnlySpan<byte> line)
    {
        while (line.IndexOf(Quote) is >= 0 and var position)
        {
            var isDoubled = line[(position + 1)..] is [Quote, ..];
            Append(line[..(isDoubled ? position + 1 : position)]);
            line = line[(position + (isDoubled ? 2 : 1))..];
            if (!isDoubled)
            {
                IsOpen = false;
                return true;
            }
        }

        Append(line);
        return false;
    }

    private void EndCell(bool isQuoted)
    {
        var (start, size) = (openStart, length - openStart);
        if (isQuoted)
        {
            var rest = Blanks.TrimStart(text.AsSpan(start, size));
            (start, size) = (length - rest.Length, Blanks.Trim(rest).Length);
        }

        if (size > 0 || isQuoted || delimiter != ' ')
        {
            cells.Add((start, size, isQuoted));
            Count = size > 0 ? cells.Count : Count;
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(text.AsSpan(length));
        length += bytes.Length;
    }
}
