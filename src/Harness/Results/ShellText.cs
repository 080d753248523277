using System.Text;
using System.Text.RegularExpressions;

namespace ElectricalFlow.Harness;

/// <summary>Commands as a user can paste them into a POSIX shell. Each is one line of printable text.</summary>
internal static partial class ShellText
{
    public static string Eflow(IEnumerable<string> arguments) =>
        string.Join(' ', arguments.Select(Quote).Prepend("eflow"));

    /// <summary>Whether a shell takes it for one word, as it stands.</summary>
    public static bool IsPlain(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./,:=+@".Contains(letter));

    /// <summary>
    /// A replay of the saved file that has this name, with another path for it. Any other command stays.
    /// </summary>
    public static string? WithFile(string? command, string file, string path) =>
        command is not null
        && Replayed().Match(command).Groups[1] is var word
        && word.Value.TrimEnd('\'').EndsWith(file, StringComparison.Ordinal)
            ? command[..word.Index] + Quote(path) + command[(word.Index + word.Length)..]
            : command;

    [GeneratedRegex(@"^eflow conform ((?:'[^']*'|\\'|[^ ])+)")]
    private static partial Regex Replayed();

    private static string Quote(string word)
    {
        if (IsPlain(word))
        {
            return word;
        }

        // Every shell has printf, while $'\n' is missing from some.
        return word.Any(char.IsControl)
            ? $"\"$(printf %b {SingleQuoted(string.Concat(word.Select(Escaped)))})\""
            : SingleQuoted(word);
    }

    private static string SingleQuoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string Escaped(char letter) =>
        letter switch
        {
            '\\' => @"\\",
            '\n' => @"\n",
            '\t' => @"\t",
            _ when char.IsControl(letter) => string.Concat(Encoding.UTF8.GetBytes([letter]).Select(Octal)),
            _ => $"{letter}",
        };

    private static string Octal(byte code) => $@"\0{Convert.ToString(code, 8).PadLeft(3, '0')}";
}
