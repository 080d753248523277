using System.Runtime.CompilerServices;

namespace ElectricalFlow.Formats;

/// <summary>What the readers refuse. docs/formats.md states these.</summary>
internal static class Limits
{
    public const int Arcs = 100_000_000;

    public const int LineBytes = 1 << 20;

    /// <summary>The nesting of GraphML's elements and GML's lists.</summary>
    public const int Depth = 64;

    public const long UnpackedBytes = 16L << 30;

    /// <summary>
    /// Past <see cref="FreelyUnpackedBytes"/>, gzip data may unpack to this many times its size. Networks reach about
    /// 10.
    /// </summary>
    public const int UnpackRatio = 200;

    public const long FreelyUnpackedBytes = 128 << 20;

    /// <summary>Comments past this many bytes in all are skipped, not kept.</summary>
    public const int KeptCommentBytes = 4 << 20;

    public static SolverLimitException Exceeded(string file, long line, string cause) =>
        new(line > 0 ? $"{file}:{line}: {cause}" : $"{file}: {cause}");

    public static void RequireArcFits(int count, string file, long line)
    {
        if (count >= Arcs)
        {
            throw Exceeded(file, line, $"more than {Arcs} arcs, which is the limit");
        }
    }

    /// <summary>
    /// As <see cref="RequireArcFits"/>. A table declares no size, so where its first rows suggest too many, its lines
    /// are counted. That takes seconds and no memory, where reading up to the limit takes gigabytes.
    /// </summary>
    public static void RequireRowFits(int count, TextInput input, long line)
    {
        const int RowsToJudgeBy = 1 << 20;
        RequireArcFits(count, input.Name, line);
        if (count == RowsToJudgeBy && count / input.ShareRead > 0.8 * Arcs && HasMoreLines(input, Arcs))
        {
            throw Exceeded(input.Name, 0, $"the table has more than {Arcs} rows, which is the limit");
        }
    }

    public static void RequireDepth(int depth, string file, long line)
    {
        if (depth > Depth)
        {
            throw Exceeded(file, line, $"the nesting is deeper than {Depth} levels, which is the limit");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExactNumber NotNegative(ExactNumber amount, string what, string file, long line) =>
        amount.Sign < 0 ? throw Negative(amount, what, file, line) : amount;

    private static InputException Negative(ExactNumber amount, string what, string file, long line) =>
        new(file, line, $"{what} {amount} is negative");

    private static bool HasMoreLines(TextInput table, long most)
    {
        const int HeaderLines = 1000;
        using var input = table.Look();
        var (buffer, lines) = (new byte[1 << 16], 0L);
        while (lines <= most + HeaderLines && input.Bytes.Read(buffer) is > 0 and var count)
        {
            lines += buffer.AsSpan(0, count).Count((byte)'\n');
        }

        return lines > most + HeaderLines;
    }
}
