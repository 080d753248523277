using System.Globalization;
using System.Xml.Linq;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Audit;

/// <summary>
/// The page is built as a tree and never from strings, so that a name from a user's file can only be text.
/// </summary>
internal static class Html
{
    private const int LongestText = 1000;

    /// <summary>
    /// An element named as in CSS: <c>td.number</c>. The empty string forces an end tag, which HTML needs.
    /// </summary>
    public static XElement Tag(string selector, params object?[] content)
    {
        var parts = selector.Split('.');
        var style = parts.Length > 1 ? new XAttribute("class", string.Join(' ', parts[1..])) : null;
        return new XElement(parts[0], style, content.Select(part => part is string text ? Clean(text) : part), "");
    }

    public static XElement Section(string id, string title, params object?[] content) =>
        Tag(
            "section",
            new XAttribute("id", id),
            Tag("h2", title),
            content.Select(part => part is string text ? Tag("p.hint", text) : part)
        );

    /// <summary>A heading that begins with # is over numbers.</summary>
    public static XElement Grid(IEnumerable<string> headings, IEnumerable<XElement> rows) =>
        Tag(
            "div.scroll",
            Tag(
                "table",
                Tag(
                    "thead",
                    Tag(
                        "tr",
                        headings.Select(heading =>
                            heading.StartsWith('#') ? Tag("th.number", heading[1..]) : Tag("th", heading)
                        )
                    )
                ),
                Tag("tbody", rows)
            )
        );

    public static XElement CountCell(long count) => Tag(count == 0 ? "td.number.dim" : "td.number", $"{count:N0}");

    /// <summary>The tone is good, bad, warn or dim.</summary>
    public static XElement Badge(string tone, string text) => Tag($"span.badge.{tone}", text);

    public static XElement Facts(params (string Name, string? Value)[] facts) =>
        Tag(
            "dl",
            facts
                .Where(fact => fact.Value is not null)
                .Select(fact => Tag("div", Tag("dt", fact.Name), Tag("dd", fact.Value)))
        );

    public static XElement? Command(string? command) =>
        command is null ? null : Tag("p.replay", Tag("span", "Replay"), Tag("code", command));

    public static XElement? LeftOut(long shown, long count, string what, string table) =>
        count > shown
            ? Tag(
                "p.hint",
                $"The first {shown:N0} of {count:N0} {what} are shown. eflow audit lists them all in {table}."
            )
            : null;

    public static string Real(double value, int digits = 3) =>
        value switch
        {
            double.NaN => "NaN",
            double.PositiveInfinity => "∞",
            double.NegativeInfinity => "−∞",
            _ when value == 0 || Math.Abs(value) is >= 1e-3 and < 1e3 => value.ToString(
                $"G{digits}",
                CultureInfo.InvariantCulture
            ),
            _ when Math.Abs(value) is >= 1e3 and < 1e6 => value.ToString(
                $"#,0.{new string('#', Math.Max(0, digits - 1 - (int)Math.Log10(Math.Abs(value))))}",
                CultureInfo.InvariantCulture
            ),
            _ => value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture),
        };

    /// <summary>With enough digits to tell a value from its bound.</summary>
    public static (string Value, string Bound) Apart(double value, double bound)
    {
        var digits = Enumerable.Range(5, 13).FirstOrDefault(count => Real(value, count) != Real(bound, count), 5);
        return (Real(value, digits), Real(bound, digits));
    }

    /// <summary>Numbers for the page's script. Names never go there.</summary>
    public static XAttribute Data(string name, IEnumerable<IEnumerable<double>> rows)
    {
        var lists = rows.Select(row => row.Select(number => number.ToString(CultureInfo.InvariantCulture)));
        return new($"data-{name}", $"[{string.Join(',', lists.Select(list => $"[{string.Join(',', list)}]"))}]");
    }

    private static string Clean(string text) =>
        PlainText.OneLine(text.Length > LongestText ? $"{text[..LongestText]}…" : text);
}
