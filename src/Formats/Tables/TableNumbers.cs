using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>Where an amount goes, and what messages call it.</summary>
internal readonly record struct AmountPlace(AmountColumn Column, int Index, string What, long Line);

/// <summary>
/// Reads numbers as any locale writes them. 1,5 and 1.234,5 show the decimal mark. 1,234 does not: it is stored as a
/// fraction, and put right once the rest of the table has shown the mark. If nothing does, the user must say.
/// </summary>
internal sealed class TableNumbers(string file, ReadOptions options, bool pointIsUsual)
{
    private const string Spaces = " '’\u00A0\u202F\u2009";
    private static readonly string[] MissingWords =
    [
        "",
        "na",
        "nan",
        "-nan",
        "n/a",
        "#n/a",
        "<na>",
        "null",
        "none",
        "\\n",
    ];
    private readonly List<(AmountColumn Column, int Index, char Mark)> waiting = [];
    private readonly Dictionary<char, (string Cell, AmountPlace Place)> firstWaiting = [];
    private (char Mark, string Cell, long Line)? shown;

    public static bool LooksLikeNumber(string cell) =>
        Parse(cell, '.', out _) is null || Parse(cell, ',', out _) is null;

    public static bool IsMissing(string cell) => MissingWords.Contains(cell, StringComparer.OrdinalIgnoreCase);

    public static bool IsMissing(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty
        || (cell.Length <= 4 && !char.IsAsciiDigit((char)cell[0]) && IsMissing(Encoding.UTF8.GetString(cell)));

    public static bool IsAmount(string cell) => LooksLikeNumber(cell) || IsMissing(cell);

    public static bool IsAmount(ReadOnlySpan<byte> cell) =>
        NumberText.Parse(cell, out _) is null || IsAmount(Encoding.UTF8.GetString(cell));

    /// <summary>A capacity, for which the options may give a stand-in. The caller stores it at the place.</summary>
    public ExactNumber ReadCapacity(ReadOnlySpan<byte> cell, in AmountPlace place)
    {
        if (!IsMissing(cell))
        {
            return Read(cell, place);
        }

        var state = cell.IsEmpty ? "is empty or missing" : $"is {MessageText.Quote(cell)}";
        return options.Missing
            ?? throw new InputException(
                file,
                place.Line,
                $"{place.What} {state}; ReadOptions.Missing says what that means: inf, 0 or another number"
            );
    }

    /// <summary>
    /// The caller stores the number at the place, where <see cref="Finish"/> may multiply it by 1,000.
    /// </summary>
    public ExactNumber Read(ReadOnlySpan<byte> cell, in AmountPlace place)
    {
        var point = cell.IndexOf((byte)'.');
        var isSettled = point < 0 || (options.DecimalMark ?? shown?.Mark) == '.';
        if (NumberText.Parse(cell, out var number) is null)
        {
            if (isSettled)
            {
                return number;
            }

            if (
                shown is null
                && firstWaiting.ContainsKey('.')
                && point <= 3
                && cell.Length == point + 4
                && cell[0] is >= (byte)'1' and <= (byte)'9'
                && NumberText.AreDigits(cell[(point + 1)..])
            )
            {
                waiting.Add((place.Column, place.Index, '.'));
                return number;
            }
        }

        return ReadLocalized(Encoding.UTF8.GetString(cell), place);
    }

    public void Finish()
    {
        if (shown is null && firstWaiting.Count > 0 && (!pointIsUsual || firstWaiting.ContainsKey(',')))
        {
            var (cell, place) = firstWaiting.Values.MinBy(first => first.Place.Line);
            var (point, comma) = (Require(cell, place, '.'), Require(cell, place, ','));
            throw new InputException(
                file,
                place.Line,
                $"{place.What} {MessageText.Quote(cell)} is {point} with ReadOptions.DecimalMark = '.' "
                    + $"and {comma} with ReadOptions.DecimalMark = ','; give one"
            );
        }

        foreach (var (column, index, _) in waiting.Where(entry => entry.Mark != (shown?.Mark ?? '.')))
        {
            column[index] = column[index].Times(1000).Whole().GetValueOrDefault();
        }
    }

    /// <summary>As Python prints one, or as OpenStreetMap joins the values of merged ways.</summary>
    private static bool IsList(string cell) =>
        cell is ['[', .., ']'] or ['(' or '{', .., ')' or '}'] && cell.AsSpan().ContainsAny(",[")
        || cell.Split(';', '|') is [_, _, ..] parts && parts.All(LooksLikeNumber);

    private static string? Parse(string cell, char mark, out ExactNumber number)
    {
        var text = cell.Replace('−', '-');
        var split = text.IndexOf(mark) is >= 0 and var position ? position : text.Length;
        var (whole, fraction) = (text[..split], text[split..].Replace(mark, '.'));
        var groupMarks = Spaces + (mark == '.' ? ',' : '.');
        if (whole.AsSpan().ContainsAny(groupMarks))
        {
            // Groups of three, or of two as in India, and never after a leading zero.
            var groups = whole.Split(groupMarks.ToCharArray());
            var isGrouped =
                groups[0].TrimStart('-', '+') is { Length: >= 1 and <= 3 } and not ['0', ..]
                && groups[^1].Length == 3
                && groups[1..].All(group => group.Length is 2 or 3 && group.All(char.IsAsciiDigit));
            whole = isGrouped ? string.Concat(groups) : "?";
        }

        return NumberText.Parse(Encoding.UTF8.GetBytes(whole + fraction), out number);
    }

    private ExactNumber ReadLocalized(string cell, AmountPlace place)
    {
        if (options.DecimalMark is not null || !cell.AsSpan().ContainsAny('.', ','))
        {
            return Require(cell, place, options.DecimalMark ?? '.');
        }

        var (withPoint, withComma) = (Parse(cell, '.', out _) is null, Parse(cell, ',', out _) is null);
        if (withPoint && withComma)
        {
            var own = cell.Contains('.') ? '.' : ',';
            if (shown is null)
            {
                waiting.Add((place.Column, place.Index, own));
                firstWaiting.TryAdd(own, (cell, place));
            }

            return Require(cell, place, shown?.Mark ?? own);
        }

        var mark = withComma ? ',' : '.';
        var number = Require(cell, place, mark);
        var first = shown ??= (mark, cell, place.Line);
        return first.Mark == mark
            ? number
            : throw new InputException(
                file,
                place.Line,
                $"{place.What} {MessageText.Quote(cell)} has another decimal mark than "
                    + $"{MessageText.Quote(first.Cell)} on line {first.Line}"
            );
    }

    private ExactNumber Require(string cell, AmountPlace place, char mark) =>
        Parse(cell, mark, out var number) is { } fault
            ? throw new InputException(
                file,
                place.Line,
                $"{place.What} {MessageText.Quote(cell)} {(IsList(cell) ? "is a list, not one number" : fault)}"
            )
            : number;
}
