using System.Globalization;
using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>
/// The one place that opens input: it unpacks gzip, and turns any marked or named encoding into UTF-8. The text
/// can be looked at from its start as often as it takes to decide how to read it.
/// </summary>
internal sealed class TextInput : IDisposable
{
    private const int OpeningBytes = 1 << 16;
    private readonly Stack<Stream> layers = [];
    private readonly StoredBytes stored;
    private readonly StoredBytes.Pass pass;
    private readonly string? encodingName;
    private byte[]? opening;

    private TextInput(StoredBytes stored, string name, string? encodingName, Stream? owned)
    {
        (this.stored, Name, this.encodingName, pass) = (stored, name, encodingName, new(stored));
        layers.Push(owned ?? Stream.Null);
        try
        {
            Decode();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    /// <summary>Decodes the bytes that are not UTF-8.</summary>
    public LegacyFallback Fallback { get; } = new();

    /// <summary>UTF-8 without a byte-order mark, unless the file is in a code page that nobody named.</summary>
    public PeekableStream Bytes => (PeekableStream)layers.Peek();

    /// <summary>The size of the file where it has one, else 0: a hint of how much it can hold.</summary>
    public long SizeHint => stored.Size;

    /// <summary>Whether a byte-order mark or the user gave the encoding.</summary>
    public bool HasKnownEncoding { get; private set; }

    /// <summary>The share of the file that has been read; null where its size is not known.</summary>
    public double? ShareRead => SizeHint > 0 ? (double)pass.BytesRead / SizeHint : null;

    /// <summary>
    /// The lines that show a format: a few whole ones, however long they are and however many comments come first.
    /// </summary>
    public ReadOnlySpan<byte> Opening => opening ??= ReadOpening();

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    public static TextInput Open(string path, string? encoding = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var file = path == "-" ? null : OpenFile(path);
        return new(new(file ?? Console.OpenStandardInput()), file is null ? "standard input" : path, encoding, file);
    }

    public static TextInput Open(Stream stream, string name, string? encoding = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(new(stream), name, encoding, null);
    }

    /// <summary>The same text from its start, wherever this reader is.</summary>
    public TextInput Look() => new(stored, Name, encodingName, null);

    /// <summary>Promises that there is no further <see cref="Look"/>.</summary>
    public void StartLastPass() => stored.IsLastPass = true;

    public void Dispose()
    {
        while (layers.TryPop(out var layer))
        {
            layer.Dispose();
        }
    }

    private static FileStream OpenFile(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                path,
                0,
                error switch
                {
                    FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                    _ when Directory.Exists(path) => "this is a folder, not a file",
                    _ => error.Message,
                }
            );
        }
    }

    private static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out var page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"ReadOptions.Encoding: '{name}' is unknown; try a name such as windows-1252 or shift_jis, "
                    + "or a code page's number"
            );
        }
    }

    private static (Encoding? Encoding, int MarkLength) Marked(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, > 0, 0, ..] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };

    private byte[] ReadOpening()
    {
        // XML and JSON need not have lines.
        if (Bytes.IsShort || Blanks.TrimStart(Bytes.Head) is [(byte)'<' or (byte)'{' or (byte)'[', ..])
        {
            return Bytes.Head.ToArray();
        }

        using var look = Look();
        var (lines, text, count, size) = (new LineReader(look), new List<byte>(), 0, 0);
        while ((count < 4 || size < OpeningBytes) && lines.TryRead(out var line))
        {
            var isComment =
                Blanks.TrimStart(line)
                is []
                    or [(byte)'#' or (byte)'%' or (byte)'~', ..]
                    or [(byte)'c']
                    or [(byte)'c', < (byte)'0', ..];
            (count, size) = isComment ? (count, size) : (count + 1, size + line.Length + 1);
            if (!isComment || text.Count < OpeningBytes)
            {
                text.AddRange(line);
                text.Add((byte)'\n');
            }
        }

        return [.. text];
    }

    private void Decode()
    {
        Push(pass);
        if (Bytes.Head is [0x1F, 0x8B, ..])
        {
            Push(new UnpackingStream(Bytes, Name));
        }

        var named = encodingName is null ? null : Named(encodingName);
        var (marked, markLength) = Marked(Bytes.Head);
        Bytes.Skip(markLength);
        HasKnownEncoding = (marked ?? named) is not null;
        if ((marked ?? named) is { } encoding and not UTF8Encoding)
        {
            Push(Encoding.CreateTranscodingStream(Bytes, encoding, Encoding.UTF8));
        }

        // A tool that adds a byte-order mark does not always look for one first.
        while (Bytes.Head is [0xEF, 0xBB, 0xBF, ..])
        {
            Bytes.Skip(3);
        }

        UnreadFormats.RefuseBinary(Name, Bytes.Head);
    }

    private void Push(Stream stream)
    {
        layers.Push(stream);
        layers.Push(new PeekableStream(stream));
    }
}
