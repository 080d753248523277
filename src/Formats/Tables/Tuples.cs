namespace ElectricalFlow.Formats;

/// <summary>Python's tuples, which networkx writes without quotes as the names of a grid's nodes.</summary>
internal static class Tuples
{
    private const int Longest = 256;

    /// <summary>The length of the one that this text starts with; 0 if there is none.</summary>
    public static int Length(ReadOnlySpan<byte> text)
    {
        var end = text is [(byte)'(', ..] ? Math.Min(text.Length, Longest) : 0;
        for (int position = 0, depth = 0; position < end; position++)
        {
            depth += (text[position] == '(' ? 1 : 0) - (text[position] == ')' ? 1 : 0);
            if (depth == 0)
            {
                return position + 1;
            }
        }

        return 0;
    }
}
