using System.Text;
using System.Text.RegularExpressions;

namespace ElectricalFlow.Formats;

/// <summary>Tells the format from the first lines, and from the file's suffix only where they leave it open.</summary>
internal static partial class FormatDetection
{
    public static FileFormat Of(Description file) => Marked(file.Input) ?? Unmarked(file);

    private static FileFormat? Marked(TextInput input)
    {
        if (ByProblemLine(input) is { } format)
        {
            return format;
        }

        var start = Encoding.UTF8.GetString(input.Opening).Replace('\r', '\n');
        UnreadFormats.RefuseText(input.Name, Suffix(input), start);
        return start switch
        {
            _ when Tntp().IsMatch(start) => FileFormat.Tntp,
            _ when GraphML().IsMatch(start) => FileFormat.GraphML,
            _ when Gml().IsMatch(start) => FileFormat.Gml,
            _ when Bk().IsMatch(start) => FileFormat.Bk,
            _ when Networkx().IsMatch(start) => FileFormat.Networkx,
            _ => null,
        };
    }

    /// <summary>These two are found below any title, and without the cost of starting regular expressions.</summary>
    private static FileFormat? ByProblemLine(TextInput input)
    {
        var lines = new LineReader(input);
        foreach (var range in input.Opening.SplitAny("\n\r"u8))
        {
            var words = new LineTokens(input.Opening[range], lines);
            if (MatrixMarket.IsBanner(words.Rest))
            {
                return FileFormat.Mtx;
            }

            if (
                words.NextLetter() == 'p'
                && IsProblemKind(words.Next())
                && IsInteger(words.Next())
                && IsInteger(words.Next())
            )
            {
                return FileFormat.Dimacs;
            }
        }

        return null;
    }

    private static FileFormat Unmarked(Description file)
    {
        var input = file.Input;
        var text = Blanks.TrimStart(input.Opening);
        var words = new LineTokens(
            text.IndexOfAny("\n\r"u8) is >= 0 and var end ? text[..end] : text,
            new LineReader(input)
        );
        var letter = words.NextLetter();
        var second = words.Next();
        var looksLikeDimacs =
            letter is 'c' or ' '
            || (letter == 'p' && IsProblemKind(second))
            || (letter is 'a' or 'n' && IsInteger(second));
        return Suffix(input) switch
        {
            _ when text.IsEmpty && input.Bytes.IsShort => throw new InputException(input.Name, 0, "the file is empty"),
            ".csv" or ".tsv" => FileFormat.Csv,
            ".max" or ".asn" or ".dimacs" => FileFormat.Dimacs,
            ".mtx" => FileFormat.Mtx,
            ".graphml" => FileFormat.GraphML,
            ".gml" => FileFormat.Gml,
            ".tntp" => FileFormat.Tntp,
            ".bk" => FileFormat.Bk,
            ".metis" => FileFormat.Metis,
            ".graph" when IsRagged(file) || MetisReader.Fits(input) => FileFormat.Metis,

            // A few pairs of small ids can be valid METIS by chance.
            _ when !file.IsForMatching && MetisReader.Fits(input) => AssumeMetis(file),
            _ when looksLikeDimacs && !IsSpacedTable(file) => FileFormat.Dimacs,
            _ => FileFormat.Csv,
        };
    }

    private static FileFormat AssumeMetis(Description file)
    {
        file.Assume(0, "the file is valid METIS, and is taken for that; ReadOptions.Format settles it");
        return FileFormat.Metis;
    }

    /// <summary>
    /// The suffix .graph is also given to edge lists. Their rows are all as wide, and a line of sizes counts them last.
    /// </summary>
    private static bool IsRagged(Description file)
    {
        var text = new TableText(file, ' ');
        if (text.Opening.FindAll(row => !row.IsComment) is not [{ IsAllDigits: true } sizes, var first, ..])
        {
            return false;
        }

        var rows = text.RowsFrom(first.Line);
        return rows.Any(row => row.Cells.Width != first.Width || first.Width > 3)
            || (sizes.Width < first.Width && sizes[0] != sizes[1] && sizes[0] == $"{rows.Count()}");
    }

    /// <summary>An edge list can start with a node named a, c or n.</summary>
    private static bool IsSpacedTable(Description file)
    {
        var rows = new TableText(file, ' ').RowsFrom(1);
        var width = rows.Select(row => row.Cells.Width).FirstOrDefault();
        return width <= 3
            && rows.Any(row => row[0] is not [(byte)'a' or (byte)'c' or (byte)'n' or (byte)'p'])
            && rows.All(row => row.Cells.Width == width);
    }

    private static string Suffix(TextInput input)
    {
        var name = input.Name.ToLowerInvariant();
        return Path.GetExtension(name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name);
    }

    private static bool IsInteger(ReadOnlySpan<byte> word) => !word.IsEmpty && NumberText.AreDigits(word);

    private static bool IsProblemKind(ReadOnlySpan<byte> word) =>
        Encoding.UTF8.GetString(word).ToLowerInvariant()
            is "max"
                or "asn"
                or "cut"
                or "min"
                or "edge"
                or "sp"
                or "mat"
                or "col"
                or "cnf";

    [GeneratedRegex(
        @"^[ \t]*<(NUMBER OF (ZONES|NODES|LINKS)|FIRST THRU NODE|END OF METADATA)>",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Tntp();

    [GeneratedRegex(@"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml\b)")]
    private static partial Regex GraphML();

    [GeneratedRegex(
        @"\A(?>\s*(#.*|(Creator|Version|comment)\s+(""[^""]*""|\S+)))*\s*graph\s*\[",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Gml();

    [GeneratedRegex(@"\A(?>\s*[c#%].*)*\s*p[ \t]+\d+[ \t]+\d+[ \t]*\n(?>\s*[c#%].*)*\s*[na][ \t]+\d+[ \t]+\S+[ \t]+\S")]
    private static partial Regex Bk();

    [GeneratedRegex(
        @"\A(?>\s*#.*)*(?>\s*)(?>([^{\n""]|(?<=\()\{|""(?<=\([^\n)]{0,99}))+)(?<=[ \t,;|])\{(\}[ \t]*(\n|\z)|')"
    )]
    private static partial Regex Networkx();
}
