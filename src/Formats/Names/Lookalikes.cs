using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>
/// Names are compared exactly, so a slip in one splits a node in two and changes the answer. This points out likely
/// slips, and says when two spellings of a number were taken as one node.
/// </summary>
internal static class Lookalikes
{
    private const int FullWidthOffset = '！' - '!';

    public static void Note(TextNames names, Description file)
    {
        if (file.Options.Note is null)
        {
            return;
        }

        if (names.Merged is var (first, second))
        {
            file.Note(
                0,
                $"{MessageText.Quote(first)} and {MessageText.Quote(second)} are the same number, and so one node"
            );
        }

        var all = Enumerable.Range(0, names.Count);
        var hasLooseAccents = all.Any(node => !Ascii.IsValid(names.Bytes(node)) && names[node].Any(IsAccent));
        var seen = new Dictionary<string, string>(StringComparer.Ordinal);
        foreach (var name in Suspects(names, hasLooseAccents).Select(node => names[node]))
        {
            var key = Key(name, hasLooseAccents);
            if (!seen.TryAdd(key, name))
            {
                file.Note(
                    0,
                    $"{MessageText.Quote(seen[key])} and {MessageText.Quote(name)} look alike, "
                        + "but are two different nodes"
                );
                return;
            }
        }
    }

    /// <summary>The nodes whose key has the hash of another's. Millions of names are sifted without a string.</summary>
    private static IEnumerable<int> Suspects(TextNames names, bool blurAccents)
    {
        var hashes = new long[names.Count];
        for (var node = 0; node < hashes.Length; node++)
        {
            var name = names.Bytes(node);
            var isSimple =
                !name.ContainsAnyExceptInRange((byte)' ', (byte)'~')
                && name is not ([(byte)'0', _, ..] or [.., (byte)'.'])
                && name.IndexOf("  "u8) < 0;
            hashes[node] = HashIgnoringCase(isSimple ? name : Encoding.UTF8.GetBytes(Key(names[node], blurAccents)));
        }

        var seen = new HashSet<long>(hashes.Length);
        var repeated = Array.FindAll(hashes, hash => !seen.Add(hash)).ToHashSet();
        return Enumerable
            .Range(0, repeated.Count > 0 ? hashes.Length : 0)
            .Where(node => repeated.Contains(hashes[node]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long HashIgnoringCase(ReadOnlySpan<byte> text)
    {
        // FNV-1a, which wraps by design.
        var hash = 0L;
        foreach (var letter in text.EndsWith(".0"u8) ? text[..^2] : text)
        {
            hash = unchecked((hash ^ (letter | 0x20L)) * 1099511628211);
        }

        return hash;
    }

    private static bool IsAccent(char letter) => letter is >= '\u0300' and <= '\u036F';

    /// <summary>The name without its case, width, kind of blanks, leading zeros, and a final period or ".0".</summary>
    private static string Key(string name, bool blurAccents)
    {
        var key = new StringBuilder();
        foreach (var letter in name.All(char.IsAsciiDigit) ? name.TrimStart('0').PadLeft(1, '0') : name)
        {
            // Unicode spells é as one character, or as e and an accent.
            key.Length -= blurAccents && IsAccent(letter) && key.Length > 0 ? 1 : 0;
            if (!char.IsWhiteSpace(letter) && char.GetUnicodeCategory(letter) != UnicodeCategory.Format)
            {
                key.Append(blurAccents && letter is >= 'À' and <= '\u036F' ? '?' : Fold(letter));
            }
            else if (key.Length > 0 && key[^1] != ' ')
            {
                key.Append(' ');
            }
        }

        var text = key.ToString();
        return text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text.TrimEnd('.');
    }

    private static char Fold(char letter) =>
        char.ToLowerInvariant(letter is >= '！' and <= '～' ? (char)(letter - FullWidthOffset) : letter);
}
