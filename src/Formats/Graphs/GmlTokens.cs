using System.Net;
using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>The brackets, words and strings of a GML file, without its comments.</summary>
internal sealed class GmlTokens(TextInput input)
{
    private readonly LineReader lines = new(input);
    private readonly Encoding encoding = input.Fallback.Utf8;
    private string line = "";
    private int position;

    public long Line => lines.Number;

    /// <summary>Whether the last token was a string, which is never a bracket.</summary>
    public bool IsString { get; private set; }

    /// <summary>Null at the end of the file.</summary>
    public string? Next()
    {
        while (line.AsSpan(position).TrimStart() is [] or ['#', ..])
        {
            if (!TryReadLine())
            {
                return null;
            }
        }

        var rest = line.AsSpan(position).TrimStart();
        position = line.Length - rest.Length;
        IsString = rest[0] == '"';
        if (IsString)
        {
            return ReadString();
        }

        var length = rest.IndexOfAny(" \t[]\"") is >= 0 and var end ? Math.Max(end, 1) : rest.Length;
        position += length;
        return rest[..length].ToString();
    }

    public InputException Fault(string cause) => lines.Error(cause);

    private string ReadString()
    {
        var (text, start) = (new StringBuilder(), Line);
        position++;
        int end;
        while ((end = line.IndexOf('"', position)) < 0)
        {
            text.Append(line.AsSpan(position)).Append(' ');
            if (text.Length > Limits.LineBytes || !TryReadLine())
            {
                throw new InputException(input.Name, start, "a quote is not closed");
            }
        }

        text.Append(line.AsSpan(position..end));
        position = end + 1;
        return WebUtility.HtmlDecode(text.ToString());
    }

    private bool TryReadLine()
    {
        var found = lines.TryRead(out var bytes);
        (line, position) = (encoding.GetString(bytes), 0);
        return found;
    }
}
