using System.Text.Json;
using System.Text.RegularExpressions;

namespace ElectricalFlow.Harness;

/// <summary>
/// The cases that a solver is known to fail, a stored format: one name a line, optionally followed by the verdict, with
/// comments after #. They still run. One that passes, or fails in another way than listed, fails the run.
/// </summary>
internal sealed partial class KnownFailures
{
    private const string Header = "# eflow known failures, format ";
    private readonly Dictionary<string, Verdict?> entries = [];

    /// <summary>Without a list, every case counts.</summary>
    public static KnownFailures None { get; } = new() { Edition = int.MaxValue };

    /// <summary>The edition of the corpus that the list was made for. Later cases cannot fail the run.</summary>
    public int Edition { get; private set; } = Editions.First;

    public static KnownFailures Read(string path)
    {
        var known = new KnownFailures();
        var lines = File.Exists(path)
            ? File.ReadAllLines(path)
            : throw new InputException(path, 0, "no such known-failures file");
        foreach (var (index, line) in lines.Index())
        {
            if (line.StartsWith(Header, StringComparison.Ordinal) && line[Header.Length..].Trim() != "1")
            {
                throw new InputException(path, index + 1, "this release reads known failures of format 1");
            }

            if (EditionLine().Match(line) is { Success: true } match)
            {
                known.Edition =
                    int.TryParse(match.Groups[1].Value, out var edition) && edition >= Editions.First
                        ? edition
                        : throw new InputException(path, index + 1, $"editions are numbered from {Editions.First}");
            }
            else if (!line.TrimStart().StartsWith('#') && !string.IsNullOrWhiteSpace(line))
            {
                known.AddEntry(line.Replace('\t', ' ').Trim());
            }
        }

        return known;
    }

    /// <summary>A file that lists every case of a run that failed.</summary>
    public static string Listing(RunResults results) =>
        $"{Header}1\n"
        + (results.Edition is { } edition ? $"# edition {edition}\n" : "")
        + string.Concat(
            from result in results.Cases
            from engine in result.Engines.Where(engine => engine.Failed).Take(1)
            select $"{Quoted(result.Name)} {Spelling.Of(engine.Verdict)}\n"
        );

    /// <summary>A name means the same with and without <c>.max</c>.</summary>
    public static string Stem(string name) => name.EndsWith(".max", StringComparison.Ordinal) ? name[..^4] : name;

    /// <summary>The entries that name none of these cases.</summary>
    public IEnumerable<string> Unmatched(IEnumerable<string> names) => entries.Keys.Except(names.Select(Stem));

    /// <summary>The result as the list sees it, for a case of the given edition.</summary>
    public CaseResult Apply(CaseResult result, int edition = Editions.First)
    {
        if (!entries.TryGetValue(Stem(result.Name), out var listed))
        {
            var isNewer = edition > Edition && result.Failure is not null;
            return isNewer ? result with { Outcome = Outcome.NewerFailure } : result;
        }

        return result.Outcome switch
        {
            Outcome.Passed => result with
            {
                Outcome = Outcome.UnexpectedPass,
                Message = "passes now: remove it from the known failures",
            },
            Outcome.Skipped or Outcome.BadInput => result,
            _ when listed is { } verdict && result.Engines.Any(engine => engine.Failed && engine.Verdict != verdict) =>
                result with
                {
                    Message = $"{result.Message} (the known failure is {Spelling.Of(verdict)})",
                },
            _ => result with { Outcome = Outcome.KnownFailure },
        };
    }

    public override string ToString() =>
        string.Join(
            '\n',
            entries.Select(entry => $"{entry.Key} {entry.Value}").Order(StringComparer.Ordinal).Append($"{Edition}")
        );

    /// <summary>A name that would not survive as it is stands as a JSON string.</summary>
    private static string Quoted(string name) =>
        name.IndexOfAny(['#', '"']) >= 0 || PlainText.OneLine(name).Trim() != name
            ? $"\"{JsonEncodedText.Encode(name)}\""
            : name;

    private void AddEntry(string line)
    {
        var quoted = QuotedName().Match(line);
        var entry = line[quoted.Length..].Split(" # ")[0].TrimEnd();
        var lastWord = entry.LastIndexOf(' ');
        var verdict = lastWord < 0 ? null : Spelling.Parse<Verdict>(entry[(lastWord + 1)..]);
        var plain = verdict is null ? entry : entry[..lastWord].TrimEnd();
        entries[Stem(quoted.Success ? Regex.Unescape(quoted.Groups[1].Value) : plain)] = verdict;
    }

    [GeneratedRegex(@"^\s*#?\s*edition[\s:=]+([0-9]+)\s*(#.*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EditionLine();

    [GeneratedRegex("""^"((?:[^"\\]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*)"(?= |$)""")]
    private static partial Regex QuotedName();
}
