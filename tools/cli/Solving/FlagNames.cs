using System.Text.RegularExpressions;

namespace ElectricalFlow.Cli.Solving;

/// <summary>The library's messages name its own members. This puts the command's words in their place.</summary>
internal static partial class FlagNames
{
    public static string In(string message) =>
        Member().Replace(message, found => Flag(found.Groups["member"].Value) + Value(found.Groups["value"].Value));

    private static string Flag(string member) =>
        member switch
        {
            "NetworkFile.Read" => "eflow solve",
            "BipartiteFile.Read" => "eflow match",
            "NetworkFile.FindCutTree" => "eflow cut-tree",
            "Sources" => "--source",
            "Sinks" => "--sink",
            "DecimalMark" => "--decimal",
            "IgnoredColumns" => "--ignore",
            "DemandsFile" => "--demands",
            _ => "-"
                + string.Concat(member.Select(letter => char.IsUpper(letter) ? $"-{letter}" : $"{letter}"))
                    .ToLowerInvariant(),
        };

    private static string Value(string value) =>
        value switch
        {
            "" => "",
            "true" => " yes",
            "false" => " no",
            "'.'" => " point",
            "','" => " comma",
            ['[', .. var names, ']'] => $" {names.Replace(" ", "", StringComparison.Ordinal)}",
            _ => $" {value.ToLowerInvariant()}",
        };

    [GeneratedRegex(
        @"\b(ReadOptions|SolveRequest)\.(?<member>[A-Z]\w+)( = (?<value>\w+|'.'|\[[A-Z, ]+\]))?"
            + @"|\b(?<member>(Network|Bipartite)File\.(Read|FindCutTree))\b"
    )]
    private static partial Regex Member();
}
