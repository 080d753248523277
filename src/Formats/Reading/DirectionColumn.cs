using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>Which way a row's capacity can be used.</summary>
internal enum RowDirection
{
    Forward,
    Both,
    Backward,
}

/// <summary>
/// A column that gives each row's direction, as Gephi's Type, GMNS's directed and OpenStreetMap's oneway do.
/// </summary>
internal sealed class DirectionColumn(int column, string heading)
{
    private readonly string key = Headings.Key(heading);

    /// <summary>The different cells so far, and each of them simplified.</summary>
    private readonly TextNames seen = new(mergesNumbers: false);
    private readonly List<string> words = [];
    private readonly List<RowDirection?> meanings = [];
    private Func<string, RowDirection?>? meaning;

    public int Column => column;

    public string Heading => heading;

    /// <summary>Road data under this heading often lists a two-way street once for each direction.</summary>
    public bool IsOneWay => key is "oneway" or "isoneway";

    private bool IsNamedDirection => key is "direction" or "dir" or "directionality" or "orientation";

    /// <summary>The first of these columns that gives directions. Rows are read only while one is in doubt.</summary>
    public static DirectionColumn? Find(Row header, int[] columns, IEnumerable<ICells> rows, bool hasReverse)
    {
        var all = Array.ConvertAll(columns, column => new DirectionColumn(column, header[column]));
        var doubtful = all.ToList();
        using var row = rows.GetEnumerator();
        Predicate<DirectionColumn> isSettled = candidate => candidate.IsSettledBy(row.Current);
        while (doubtful.Count > 0 && row.MoveNext())
        {
            doubtful.RemoveAll(isSettled);
        }

        return Array.Find(all, candidate => (candidate.meaning = candidate.Choose(hasReverse)) is not null);
    }

    public static InputException Unknown(Description file, ICells row, int column, string cause) =>
        file.Fault(
            row.Line,
            $"{MessageText.Quote(row[column])} in column {MessageText.Quote(file.Header[column])} {cause}; "
                + "ReadOptions.IgnoredColumns leaves a column unread"
        );

    /// <summary>Null for a word that is not known.</summary>
    public RowDirection? Meaning(ICells row)
    {
        var index = IndexOf(row[column]);
        while (meanings.Count <= index)
        {
            meanings.Add(meaning!(words[meanings.Count]));
        }

        return meanings[index];
    }

    private int IndexOf(ReadOnlySpan<byte> cell)
    {
        var index = seen.Add(cell);
        if (index == words.Count)
        {
            words.Add(Simplify(Encoding.UTF8.GetString(cell)));
        }

        return index;
    }

    /// <summary>Whether no later row can change what <see cref="Choose"/> finds.</summary>
    private bool IsSettledBy(ICells row) =>
        words.Count == IndexOf(row[column])
        && words[^1] is var word
        && (
            IsOneWay ? word is not ("" or "f" or "t")
            : IsNamedDirection ? IsClear(word)
            : word == "undirected" || Described(word) is null
        );

    /// <summary>A heading as common as "type" counts only if the cells under it speak of direction.</summary>
    private Func<string, RowDirection?>? Choose(bool hasReverse)
    {
        var (areAllKnown, isGeofabrik) = (words.TrueForAll(word => Described(word) is not null), words.Contains("b"));
        return key switch
        {
            "directed" or "isdirected" => word =>
                Answer(word, RowDirection.Forward, RowDirection.Both) ?? Described(word),
            "undirected"
            or "isundirected"
            or "bidirectional"
            or "isbidirectional"
            or "bidirected"
            or "bidir"
            or "twoway"
            or "istwoway"
            or "bothways" => word => Answer(word, RowDirection.Both, RowDirection.Forward) ?? Described(word),
            _ when IsOneWay => word => OneWay(word, isGeofabrik),
            "direction" or "dir" when hasReverse && words.TrueForAll(word => Signed(word) is not null) => Signed,
            _ when IsNamedDirection && words.Exists(IsClear) => Described,
            _ when words.Contains("undirected") || (words.Contains("directed") && areAllKnown) => Described,
            "type" or "edgetype" when areAllKnown && words.Exists(word => Described(word) == RowDirection.Both) =>
                Described,
            _ => null,
        };
    }

    private static bool IsClear(string word) => word is "directed" or "oneway" || Described(word) == RowDirection.Both;

    private static string Simplify(string cell)
    {
        var word = cell.ToLowerInvariant();
        word = word.EndsWith(".0", StringComparison.Ordinal) ? word[..^2] : word;
        word = TableNumbers.IsMissing(word) ? "" : word;
        return word.Any(char.IsLetter) ? string.Concat(word.Where(char.IsLetter)) : word;
    }

    private static RowDirection? Answer(string word, RowDirection yes, RowDirection no) =>
        word switch
        {
            "1" or "true" or "t" or "yes" or "y" => yes,
            "0" or "false" or "f" or "no" or "n" => no,
            _ => null,
        };

    private static RowDirection? Described(string word) =>
        word switch
        {
            "" or "directed" or "oneway" or "forward" or "forwards" or "unidirectional" or "ft" or "ab" or "->" =>
                RowDirection.Forward,
            "undirected" or "mutual" or "both" or "bothways" or "twoway" or "bidirectional" or "<->" or "--" =>
                RowDirection.Both,
            "backward" or "backwards" or "reverse" or "reversed" or "tf" or "ba" or "<-" => RowDirection.Backward,
            _ => null,
        };

    /// <summary>OpenStreetMap's values, those of osm2pgrouting, and the letters of Geofabrik's extracts.</summary>
    private static RowDirection? OneWay(string word, bool isGeofabrik) =>
        word switch
        {
            "" or "b" or "2" or "unknown" or "reversible" or "alternating" => RowDirection.Both,
            "-1" => RowDirection.Backward,

            // OSMnx's list for a street that is one-way in part.
            "falsetrue" or "truefalse" => RowDirection.Forward,
            "f" when isGeofabrik => RowDirection.Forward,
            "t" when isGeofabrik => RowDirection.Backward,
            _ => Answer(word, RowDirection.Forward, RowDirection.Both) ?? Described(word),
        };

    /// <summary>The code of transport models that give a link a capacity for each direction.</summary>
    private static RowDirection? Signed(string word) =>
        word switch
        {
            "1" => RowDirection.Forward,
            "0" => RowDirection.Both,
            "-1" => RowDirection.Backward,
            _ => null,
        };
}
