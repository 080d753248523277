using System.IO.Enumeration;

namespace ElectricalFlow.Harness;

/// <summary>The cases that a user names: files and folders, or else the built-in corpus.</summary>
internal sealed class CaseSelection(IReadOnlyList<string> paths, Problem? problem = null)
{
    public IReadOnlyList<CaseEntry> All { get; } =
        paths.Count > 0 ? CaseFiles.Find(paths, problem)
        : problem is null ? BuiltInCases.Entries
        : BuiltInCases.Of(problem);

    /// <summary>One valid, bounded instance, by its path or as the built-in case of that name.</summary>
    public static TestCase Single(string name)
    {
        var builtIn = Path.Exists(name) ? null : BuiltInCases.Entries.FirstOrDefault(entry => entry.Name == name);
        var loaded = Directory.Exists(name) ? null : (builtIn ?? CaseFiles.Find([name])[0]).Load();
        return loaded is null || ReaderSubject.Decides(loaded)
            ? throw new InputException(name, 0, "--from needs one valid, bounded instance")
            : loaded;
    }

    /// <summary>The cases up to an edition that match any of the globs, or all of them if there is no glob.</summary>
    public List<CaseEntry> Filter(IReadOnlyList<string> globs, int edition)
    {
        if (edition < Editions.First || edition > Editions.Latest)
        {
            throw new InputException($"--edition takes a number from {Editions.First} to {Editions.Latest}");
        }

        if (All.Count == 0)
        {
            throw new InputException($"no files in {string.Join(", ", paths)}");
        }

        var chosen = All.Where(entry => entry.Edition <= edition)
            .Where(entry => globs.Count == 0 || globs.Any(glob => Matches(entry, glob)))
            .ToList();
        return chosen.Count > 0
            ? chosen
            : throw new InputException($"no case matches --filter {string.Join(", ", globs)}");
    }

    /// <summary>A glob is tried on the name, the family and family/name.</summary>
    private static bool Matches(CaseEntry entry, string glob) =>
        new[] { entry.Name, KnownFailures.Stem(entry.Name), entry.Family, $"{entry.Family}/{entry.Name}" }.Any(text =>
            FileSystemName.MatchesSimpleExpression(glob, text, ignoreCase: false)
        );
}
