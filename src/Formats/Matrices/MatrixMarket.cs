using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>
/// Streams the stored entries of a MatrixMarket file, coordinate or array, of any field and symmetry.
/// </summary>
internal sealed class MatrixMarket
{
    private readonly long declared;
    private readonly long sizeLine;
    private int count;
    private (int Row, int Column) next;

    public MatrixMarket(TextInput input)
    {
        Lines = new LineReader(input);
        ReadOnlySpan<byte> line;
        do
        {
            line = Lines.TryRead(out line)
                ? new LineTokens(line, Lines).Rest
                : throw new InputException(input.Name, 0, "there is no '%%MatrixMarket' line");
        } while (!IsBanner(line));

        var banner = new LineTokens(line, Lines);
        banner.Next();
        Choose(ref banner, "the object", "matrix");
        IsDense = Choose(ref banner, "the format", "coordinate", "array") == "array";
        Field = IsDense
            ? Choose(ref banner, "the field", "real", "double", "integer", "unsigned-integer", "complex")
            : Choose(ref banner, "the field", "real", "double", "integer", "unsigned-integer", "complex", "pattern");
        Symmetry = Choose(ref banner, "the symmetry", "general", "symmetric", "skew-symmetric", "hermitian");

        var size = TryReadLine(out var words)
            ? words
            : throw Lines.Error("the file is cut off before the matrix's size");
        (Rows, Columns, sizeLine) = (
            size.NextSize("the number of rows"),
            size.NextSize("the number of columns"),
            Lines.Number
        );
        var arrayEntries = IsMirrored ? Rows * (Rows + 1L - (2 * Skew)) / 2 : (long)Rows * Columns;
        declared = IsDense ? arrayEntries : size.NextCount("the number of entries");
        size.RequireEnd(IsDense ? "ROWS COLUMNS" : "ROWS COLUMNS ENTRIES");
        next = IsMirrored && Rows != Columns ? throw Lines.Error($"a {Symmetry} matrix must be square") : (Skew, 0);
    }

    public LineReader Lines { get; }

    public int Rows { get; }

    public int Columns { get; }

    public bool IsDense { get; }

    public string Field { get; }

    public string Symmetry { get; }

    /// <summary>Whether an entry off the diagonal also stands for its mirror image.</summary>
    public bool IsMirrored => Symmetry != "general";

    /// <summary>A skew-symmetric array leaves out the diagonal.</summary>
    private int Skew => Symmetry == "skew-symmetric" ? 1 : 0;

    public static bool IsBanner(ReadOnlySpan<byte> line) =>
        line is [(byte)'%', ..]
        && line.TrimStart((byte)'%') is { Length: >= 12 } text
        && Ascii.EqualsIgnoreCase(text[..12], "MatrixMarket"u8);

    /// <summary>
    /// Rows and columns count from 0. The caller reads the entry's value from what is left of its line.
    /// </summary>
    public bool TryRead(out int row, out int column, out LineTokens value)
    {
        (row, column) = next;
        if (!TryReadLine(out value))
        {
            return count < declared
                ? throw Lines.Error(
                    $"the file is cut off: it has {count} of the {declared} entries that line {sizeLine} declares"
                )
                : false;
        }

        Limits.RequireArcFits(count, Lines.Name, Lines.Number);
        if (++count > declared)
        {
            throw Lines.Error($"more entries than the {declared} that line {sizeLine} declares");
        }

        if (IsDense)
        {
            next = row + 1 < Rows ? (row + 1, column) : (IsMirrored ? column + 1 + Skew : 0, column + 1);
        }
        else
        {
            (row, column) = (value.NextNode("the row", Rows), value.NextNode("the column", Columns));
        }

        return true;
    }

    private bool TryReadLine(out LineTokens words)
    {
        bool found;
        do
        {
            found = Lines.TryRead(out var line);
            words = new LineTokens(line, Lines);
        } while (found && words.Rest is [] or [(byte)'%', ..]);
        return found;
    }

    private string Choose(ref LineTokens banner, string what, params string[] choices) =>
        Encoding.UTF8.GetString(banner.Next(what)).ToLowerInvariant() is var word && choices.Contains(word)
            ? word
            : throw Lines.Error($"{what} {MessageText.Quote(word)} is not one of {string.Join(", ", choices)}");
}
