using ElectricalFlow.Formats;

namespace ElectricalFlow.Audit;

/// <summary>Splits a trace into lines without holding more than one of them.</summary>
internal static class TraceLines
{
    public const int LongestLine = 16 << 20;

    /// <summary>A line's bytes are valid until the next line is taken.</summary>
    public static IEnumerable<(long Number, ReadOnlyMemory<byte> Text)> Read(string path)
    {
        using var file = Open(path);
        using var stream = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? new UnpackingStream(file, path)
            : file;
        var buffer = new byte[1 << 16];
        var (start, end, number) = (0, 0, 0L);
        while (true)
        {
            var length = buffer.AsSpan(start, end - start).IndexOf((byte)'\n');
            if (length >= 0)
            {
                yield return (++number, buffer.AsMemory(start, length));
                start += length + 1;
                continue;
            }

            if (end - start >= LongestLine)
            {
                throw new InputException(
                    path,
                    number + 1,
                    $"a line of more than {LongestLine >> 20} MB is no trace event"
                );
            }

            var next = end - start == buffer.Length ? new byte[2 * buffer.Length] : buffer;
            Array.Copy(buffer, start, next, 0, end - start);
            (buffer, start, end) = (next, 0, end - start);
            var read = stream.Read(buffer.AsSpan(end));
            if (read == 0)
            {
                yield return (++number, buffer.AsMemory(0, end));
                yield break;
            }

            end += read;
        }
    }

    /// <summary>The engine may still be writing it.</summary>
    private static Stream Open(string path) =>
        path == "-"
            ? Console.OpenStandardInput()
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
}
