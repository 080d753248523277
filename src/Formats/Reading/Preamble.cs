using System.Text;
using System.Text.RegularExpressions;

namespace ElectricalFlow.Formats;

/// <summary>What the comments and titles above a list of edges state about its graph.</summary>
internal static partial class Preamble
{
    /// <summary>
    /// KONECT's first line, such as <c>% sym unweighted</c>. The rows hold two ids, and perhaps a weight and a time.
    /// </summary>
    public static void ReadKonect(Description file)
    {
        var words = file.Input.Opening is [(byte)'%', ..] ? Comments(file).First()[1..] : "";
        var kind = words.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries).FirstOrDefault();
        (file.IsKonect, file.IsUndirected, file.HasSides) = kind?.ToLowerInvariant() switch
        {
            "sym" => (true, true, false),
            "asym" => (true, false, false),
            "bip" when file.IsForMatching => (true, false, true),
            "bip" => throw file.Fault(
                1,
                "this KONECT file is bipartite, with the same ids on both sides; use BipartiteFile.Read"
            ),
            _ => (false, (bool?)null, false),
        };
    }

    /// <summary>SNAP's <c># Undirected graph</c> and the like. Within another sentence it states nothing.</summary>
    public static void ReadDirection(Description file, IEnumerable<Row> above)
    {
        var lines = Comments(file)
            .Concat(above.Where(row => !row.IsComment).Select(row => string.Join(' ', row.Cells)))
            .Select(line => line.ToLowerInvariant())
            .Where(line => line.Contains("directed", StringComparison.Ordinal) || IsBipartite(line))
            .Take(100)
            .ToList();
        file.HasSides |= lines.Exists(IsBipartite);
        if (file.IsKonect || lines.Count == 0 || file.Options.Undirected)
        {
            return;
        }

        if (lines.Find(line => Undirected().IsMatch(line)) is { } statement)
        {
            file.IsUndirected = true;
            file.Note(0, $"{MessageText.Quote(statement)} says that the graph is undirected");
        }
        else if (lines.Find(line => line.Contains("undirected", StringComparison.Ordinal)) is { } remark)
        {
            file.Guess(
                0,
                $"{MessageText.Quote(remark)} is not taken to say that the graph is undirected; "
                    + "ReadOptions.Undirected does, and ReadOptions.Format keeps this reading",
                isSettled: file.Options.Format is not null
            );
        }
    }

    private static bool IsBipartite(string line) => line.Contains("bipartite", StringComparison.Ordinal);

    /// <summary>The lines at the start that begin with # or %.</summary>
    private static IEnumerable<string> Comments(Description file)
    {
        using var look = file.Input.Look();
        var lines = new LineReader(look);
        while (lines.TryRead(out var line) && Blanks.Trim(line) is [] or [(byte)'#' or (byte)'%', ..])
        {
            yield return Encoding.UTF8.GetString(Blanks.Trim(line));
        }
    }

    [GeneratedRegex(
        @"^\W*(?>(this|the|an?|is|are|all|graph|network|edges?|type|kind|direction|simple|(un)?weighted)[\W_]+)*"
            + @"(undirected\b(?!\W+(false|no)\b|\s*[:=]\s*0|\W+(or|and)\W+directed)|directed\s*[:=]\s*(false|no|0)\b)"
    )]
    private static partial Regex Undirected();
}
