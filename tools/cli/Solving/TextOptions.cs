using System.CommandLine;
using System.Globalization;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Cli.Solving;

/// <summary>The options that settle how an ambiguous file is read.</summary>
internal sealed class TextOptions
{
    private readonly Option<string> format = Choice(
        "--format",
        "The file's format, if its start does not show it.",
        Array.ConvertAll(Enum.GetNames<FileFormat>(), name => name.ToLowerInvariant())
    );
    private readonly Option<string> encoding = Text(
        "--encoding",
        "NAME",
        "The encoding of unmarked text, such as windows-1251."
    );
    private readonly Option<string> delimiter = Text(
        "--delimiter",
        "CHAR",
        "What separates a table's cells: a character, tab or space."
    );
    private readonly Option<string> decimalMark = Choice(
        "--decimal",
        "A table's decimal mark; the other one groups thousands.",
        "point",
        "comma"
    );
    private readonly Option<string> header = Choice(
        "--header",
        "Whether a table has a row of column names.",
        "yes",
        "no"
    );
    private readonly Option<string> ignore = Text(
        "--ignore",
        "NAME,...",
        "Columns or attributes to leave unread, whatever they seem to mean."
    );
    private readonly Option<bool> noGuess = Flag(
        "--no-guess",
        "Refuse a file whose reading needs a guess or leaves data unread."
    );
    private readonly Option<string> columns;

    public TextOptions(string columnRoles) =>
        columns = Text(
            "--columns",
            columnRoles,
            "A table's columns, by name or by number from 1; or a graph's capacity attribute."
        );

    public Option[] All => [format, encoding, delimiter, decimalMark, header, columns, ignore, noGuess];

    public static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string> Choice(string name, string description, params string[] values) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(values);

    /// <summary>The option's value, if it is given. The expected kind completes "takes ..." in the message.</summary>
    public static double? Number(
        ParseResult parsed,
        Option<string> option,
        string expected,
        Func<double, bool> isValid
    ) =>
        parsed.GetValue(option) switch
        {
            null => null,
            var text
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    && isValid(number) => number,
            var text => throw new InputException($"{option.Name} takes {expected}, not {MessageText.Quote(text)}"),
        };

    /// <summary>As <see cref="Number"/>, for an exact amount from 0.</summary>
    public static ExactNumber? Amount(
        ParseResult parsed,
        Option<string> option,
        string expected,
        Func<ExactNumber, bool> isValid
    ) =>
        parsed.GetValue(option) switch
        {
            null => null,
            var text when ExactNumber.TryParse(text, out var number) && number.Sign >= 0 && isValid(number) => number,
            var text => throw new InputException($"{option.Name} takes {expected}, not {MessageText.Quote(text)}"),
        };

    /// <summary>Standard input can be read only once.</summary>
    public static void RequireOneStandardInput(params string?[] paths)
    {
        if (Array.IndexOf(paths, "-") != Array.LastIndexOf(paths, "-"))
        {
            throw new InputException("only one of the files can be '-', standard input");
        }
    }

    public ReadOptions Read(ParseResult parsed) =>
        new()
        {
            Format = parsed.GetValue(format) is { } name ? Enum.Parse<FileFormat>(name, ignoreCase: true) : null,
            Encoding = parsed.GetValue(encoding),
            Delimiter = parsed.GetValue(delimiter) switch
            {
                null => null,
                "tab" or "\\t" => '\t',
                "space" => ' ',
                [var single] => single,
                _ => throw new InputException("--delimiter takes one character, or the word tab or space"),
            },
            DecimalMark = parsed.GetValue(decimalMark) switch
            {
                "point" => '.',
                "comma" => ',',
                _ => null,
            },
            Header = parsed.GetValue(header) is { } answer ? answer == "yes" : null,
            Columns = parsed.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            IgnoredColumns = parsed.GetValue(ignore)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            NoGuess = parsed.GetValue(noGuess),
            Note = note => Console.Error.WriteLine($"eflow: note: {FlagNames.In(note)}"),
        };
}
