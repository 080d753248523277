using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>Makes text from a file safe to show in a message.</summary>
internal static class MessageText
{
    private const int LongestQuote = 40;
    private const int LongestList = 30;

    /// <summary>Quotes a user's text in a message: short, and without characters that a terminal would obey.</summary>
    public static string Quote(string text) =>
        $"'{Printable(text.Length > LongestQuote ? string.Concat(text.AsSpan(0, LongestQuote), "...") : text)}'";

    public static string Quote(ReadOnlySpan<byte> text) => Quote(Encoding.UTF8.GetString(text));

    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(LongestList).Select(Quote))
        + (names.Count > LongestList ? $" and {names.Count - LongestList} more" : "");

    /// <summary>A character that a terminal obeys, or that reorders the text after it.</summary>
    public static bool IsUnprintable(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    public static string Printable(string text) =>
        text.Any(IsUnprintable) ? string.Concat(text.Select(Printable)) : text;

    public static string Printable(char letter) => IsUnprintable(letter) ? $"\\x{(int)letter:x2}" : $"{letter}";
}
