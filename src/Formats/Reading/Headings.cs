using System.Text.RegularExpressions;

namespace ElectricalFlow.Formats;

/// <summary>What a heading means, whether it stands above a column or names an attribute.</summary>
internal static partial class Headings
{
    private const string Backwards = "reverse rev reversed backward backwards back bwd ba";

    /// <summary>Beside the word capacity, these make it something other than what an arc can carry.</summary>
    private const string OtherAmounts =
        $"{Backwards} min minimum lower cost price factor ratio share percent pct unit units type id source target "
        + "from to node used usage utilization utilisation residual remaining spare is has";

    /// <summary>"From_Node", "#from" and "Capacity (m³/h)" become from, from and capacity.</summary>
    public static string Key(string heading)
    {
        var key = string.Concat(heading.TakeWhile(letter => letter is not ('(' or '[')).Where(char.IsLetterOrDigit))
            .ToLowerInvariant();
        foreach (var suffix in (ReadOnlySpan<string>)["id", "name", "node", "vertex"])
        {
            key =
                key.Length > suffix.Length && key.EndsWith(suffix, StringComparison.Ordinal)
                    ? key[..^suffix.Length]
                    : key;
        }

        return key;
    }

    /// <summary>The heading of the first column where pandas or R wrote the index, or wrote it again.</summary>
    public static bool IsIndex(string heading) => heading is "" or "Unnamed: 0";

    /// <summary>What a spreadsheet or a pivot table calls its sums.</summary>
    public static bool IsTotal(string label) =>
        Key(label) is "totals" or "subtotal" or "sum" or "all" or "summe" or "gesamt" or "gesamtergebnis" or "totale"
        || (label.Contains("total", StringComparison.OrdinalIgnoreCase) && Words(label).Contains("total"));

    /// <summary>The other words in a heading such as capacity_mw or LineCap; null if it names no capacity.</summary>
    public static string[]? Qualifiers(string heading)
    {
        var words = Words(heading);
        var isCapacity =
            words.Any(word => word is "capacity" or "cap" or "capacities")
            || (words.Contains("max") && words.Contains("flow"));
        return isCapacity && !words.Intersect(OtherAmounts.Split(' ')).Any()
            ? [.. words.Except(["capacity", "cap", "capacities", "max", "flow", "ab", "forward"])]
            : null;
    }

    public static string Without(string[] qualifiers, string heading) =>
        qualifiers is [] ? heading : string.Concat(Words(heading).Except(qualifiers));

    /// <summary>reverse_cost goes with cost, and rev_cap or capacity_ba with any usual heading of a capacity.</summary>
    public static bool IsReverseOf(string capacity, string heading)
    {
        var key = Key(heading);
        string[] stems = TableShape.Capacity.Accepts(capacity) ? [Key(capacity), "capacity", "cap"] : [Key(capacity)];
        return (stems.Length > 1 && key == "rcap")
            || stems.Any(stem =>
                stem != "" && Backwards.Split(' ').Any(mark => key == mark + stem || key == stem + mark)
            );
    }

    private static string[] Words(string heading) =>
        [.. Word().Matches(heading.Split('(', '[')[0]).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"(?i:capacity)|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+")]
    private static partial Regex Word();
}
