namespace ElectricalFlow.Harness;

/// <summary>
/// Instances one after another, each ended by a line <c>e</c>. A persistent solver reads this form, and a failure that
/// needs earlier instances is saved in it, so the file can also be fed to the solver by hand.
/// </summary>
internal static class SessionFile
{
    public const string Suffix = ".session";

    public static byte[] Terminated(byte[] instance) =>
        instance is [] or [.., (byte)'\n'] ? [.. instance, .. "e\n"u8] : [.. instance, .. "\ne\n"u8];

    /// <summary>
    /// The first whole line <c>e</c> from a line's start on. The position moves past the lines that were looked at.
    /// </summary>
    public static Range? FindEndLine(ReadOnlySpan<byte> text, ref int position)
    {
        while (text[position..].IndexOf((byte)'\n') is >= 0 and var length)
        {
            var line = position..(position + length + 1);
            position += length + 1;
            if (text[line].Trim(" \t\r\n"u8) is [(byte)'e'])
            {
                return line;
            }
        }

        return null;
    }

    public static void Write(Stream stream, TestCase last)
    {
        foreach (var instance in (last.Earlier ?? []).Select(load => load()).Append(last))
        {
            stream.Write(Terminated(instance.Dimacs()));
        }
    }

    /// <summary>The last instance is the case, and the others lead up to it.</summary>
    public static TestCase Read(string name, string family, string path, byte[] text, Problem? problem = null)
    {
        text = [.. text, (byte)'\n'];
        var cases = new List<TestCase>();
        var start = 0;
        var position = 0;
        while (FindEndLine(text, ref position) is { } end)
        {
            var instance = text[start..end.Start];
            var place = $"{path}, instance {cases.Count + 1}";
            cases.Add(CaseReader.Read(name, family, place, () => new MemoryStream(instance), problem));
            start = position;
        }

        if (cases.Count == 0 || !text.AsSpan(start).Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new InputException(path, 0, "each instance of a session must end with a line `e`");
        }

        return cases[^1] with
        {
            Earlier = [.. cases.SkipLast(1).Select(earlier => (Func<TestCase>)(() => earlier))],
        };
    }
}
