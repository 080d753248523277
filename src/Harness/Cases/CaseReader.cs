using ElectricalFlow.Formats;

namespace ElectricalFlow.Harness;

/// <summary>Reads an instance with the comments that make it a case.</summary>
internal static class CaseReader
{
    public const string SideKey = "smallest source side";

    /// <exception cref="InputException">The file is damaged, and does not say that it should be refused.</exception>
    public static TestCase Read(string name, string family, string path, Func<Stream> open, Problem? problem = null)
    {
        if (problem is not null)
        {
            return QuestionText.Read(
                problem,
                name,
                family,
                path,
                With(open, stream => new StreamReader(stream).ReadToEnd())
            );
        }

        NetworkFile? file = null;
        InputException? refusal = null;
        IReadOnlyList<string> comments;
        try
        {
            file = With(open, stream => NetworkFile.Read(stream, path));
            comments = file.Comments;
        }
        catch (InputException error)
        {
            refusal = error;
            comments = With(open, stream => Dimacs.ReadComments(stream, path));
        }

        var found = new TestCase(name, family)
        {
            File = file,
            Purpose = PurposeIn(comments),
            Expected = Expectation(Dimacs.Comment(comments, "expected"), path),
        };
        if (found.Expected == TestCase.Reject)
        {
            return found with { Refusal = refusal?.Message, InvalidText = With(open, Bytes), Tags = CaseTags.Invalid };
        }

        var settings = file is null
            ? throw refusal!
            : CaseSettings.Parse(Dimacs.Comment(comments, CaseSettings.Key), path);

        // A network that is no matching is the file's fault, and must not show as an engine's.
        _ = settings.Matching ? MatchingCase.Of(file.Network, path) : null;
        return found with
        {
            Tags = TagsOf(file),
            ExpectedSide = Dimacs.Comment(comments, SideKey)?.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            Settings = settings,
        };
    }

    public static string? PurposeIn(IReadOnlyList<string> comments) =>
        comments.Take(1).FirstOrDefault(comment => !IsSetting(comment));

    private static bool IsSetting(string comment) =>
        new[] { "expected", SideKey, CaseSettings.Key, "pairs" }.Any(key => Dimacs.Comment([comment], key) is not null);

    private static string? Expectation(string? text, string path) =>
        text?.ToLowerInvariant() switch
        {
            null => null,
            TestCase.Reject => TestCase.Reject,
            TestCase.Unbounded or "inf" => TestCase.Unbounded,
            _ when ExactNumber.TryParse(text, out var number) => number.ToString(),
            _ => throw new InputException(
                path,
                0,
                $"`c expected:` takes a number, reject or unbounded, not '{PlainText.Excerpt(text)}'"
            ),
        };

    private static CaseTags TagsOf(NetworkFile file) =>
        (file.IsUnbounded ? CaseTags.None : Tagging.Of(file.Network))
        | (file.Scale > 0 ? CaseTags.Decimal : CaseTags.None)
        | (file.HasInfiniteArcs ? CaseTags.Infinite : CaseTags.None)
        | (file.Names is NumberedNames { Declared: > Tagging.LargeSize } ? CaseTags.Large : CaseTags.None);

    private static T With<T>(Func<Stream> open, Func<Stream, T> read)
    {
        using var stream = open();
        return read(stream);
    }

    public static byte[] Bytes(Stream stream)
    {
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy.ToArray();
    }
}
