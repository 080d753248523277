using System.Globalization;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Harness;

/// <summary>One line of an instance or an answer, in words.</summary>
internal sealed record TextLine(string File, int Number, string[] Words)
{
    public string Letter => Words[0];

    /// <summary>All but blank lines and comments.</summary>
    public static List<TextLine> Of(string text, string file) =>
        [
            .. text.Split('\n')
                .Select(
                    (line, index) =>
                        new TextLine(file, index + 1, line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
                )
                .Where(line => line.Words is [not "c", ..] && line.Letter[0] is not ('#' or '%')),
        ];

    public InputException Error(string message) => new(File, Number, message);

    /// <summary>A node or an arc, counted from 1 in the text and from 0 here.</summary>
    public int Index(int place, int count) => (int)Whole(place, 1, count) - 1;

    public long Whole(int place, long least, long most) =>
        long.TryParse(Word(place), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number >= least
        && number <= most
            ? number
            : throw Error($"'{PlainText.Excerpt(Word(place))}' is no whole number from {least} to {most}");

    public ExactNumber Amount(int place) =>
        ExactNumber.TryParse(Word(place), out var amount)
            ? amount
            : throw Error($"'{PlainText.Excerpt(Word(place))}' is no number");

    private string Word(int place) =>
        place < Words.Length ? Words[place] : throw Error($"the {Letter} line is too short");
}

/// <summary>What a solver printed for a <see cref="Question"/>, and the error that is allowed in its amounts.</summary>
internal sealed class AnswerText(string text, double tolerance)
{
    public const string Name = "output";

    public List<TextLine> Lines { get; } =
        TextLine
            .Of(text, Name)
            .ConvertAll(line =>
                line.Letter is "s" or "f" or "a" or "n" or "x" or "t"
                    ? line
                    : throw line.Error($"'{PlainText.Excerpt(string.Join(' ', line.Words))}' is no line of an answer")
            );

    public double Tolerance => tolerance;

    public List<TextLine> All(string letter) => Lines.FindAll(line => line.Letter == letter);

    public bool Accepts(ExactNumber stated, ExactNumber exact) =>
        new RelativeTolerance(tolerance).Accepts(stated, exact);

    /// <summary>Holds the one s line to the right value.</summary>
    public Objection? WrongValue(string expected) =>
        All("s") is not [var line] ? throw new InputException(Name, 0, "it needs one 's VALUE' line")
        : Accepts(line.Amount(1), ExactNumber.Parse(expected)) ? null
        : new(Verdict.WrongValue, $"answered {PlainText.Excerpt($"{line.Amount(1)}")}, expected {expected}");

    /// <summary>The nodes of the n lines.</summary>
    public HashSet<int> Nodes(int count) => [.. All("n").Select(line => line.Index(1, count))];
}
