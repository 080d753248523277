using System.Text;
using System.Text.RegularExpressions;

namespace ElectricalFlow.Harness;

/// <summary>
/// A user's files and folders as cases. A folder may hold anything; what is no instance shows as skipped.
/// </summary>
internal static partial class CaseFiles
{
    public static List<CaseEntry> Find(IEnumerable<string> paths, Problem? problem = null)
    {
        var entries = paths
            .SelectMany(path => Find(path, problem))
            .DistinctBy(entry => Path.GetFullPath(entry.Path!))
            .ToList();

        // Names identify cases in results and known failures, so those that clash keep their whole path.
        var byName = entries.ToLookup(entry => entry.Name);
        return
        [
            .. entries.Select(entry =>
                byName[entry.Name].Count() > 1 ? entry with { Name = entry.Path!.Replace('\\', '/') } : entry
            ),
        ];
    }

    private static IEnumerable<CaseEntry> Find(string path, Problem? problem)
    {
        if (path == "-")
        {
            var text = CaseReader.Bytes(Console.OpenStandardInput());
            return
            [
                new("stdin", "stdin", () =>
                    CaseReader.Read("stdin", "stdin", "stdin", () => new MemoryStream(text), problem)
                )
                {
                    Path = path,
                },
            ];
        }

        if (!Directory.Exists(path))
        {
            return File.Exists(path)
                ? [Entry(path, Path.GetFileName(path), problem, named: true)]
                : throw new InputException(path, 0, "no such file or folder");
        }

        return FilesBelow(path)
            .Select(file => Entry(file, Path.GetRelativePath(path, file).Replace('\\', '/'), problem, named: false));
    }

    /// <summary>Leaves out hidden entries, linked folders (which can loop) and the folders of earlier runs.</summary>
    private static IEnumerable<string> FilesBelow(string folder)
    {
        var options = new EnumerationOptions { IgnoreInaccessible = false };
        return Directory
            .EnumerateFiles(folder, "*", options)
            .Order(StringComparer.Ordinal)
            .Concat(
                Directory
                    .EnumerateDirectories(folder, "*", options)
                    .Order(StringComparer.Ordinal)
                    .Where(below => new DirectoryInfo(below).LinkTarget is null && !RunFolder.IsRun(below))
                    .SelectMany(FilesBelow)
            );
    }

    private static CaseEntry Entry(string path, string name, Problem? problem, bool named)
    {
        var family = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))) is { Length: > 0 } folder
            ? folder
            : "files";

        // A pipe has no length and can be read only once, and one that merely lies in a folder would block for ever.
        var length = LengthOf(path);
        var piped = new Lazy<byte[]>(() => named ? File.ReadAllBytes(path) : []);
        return new CaseEntry(name, family, Load) { Path = path, Bytes = length };

        TestCase Load()
        {
            Stream Open() => length > 0 ? File.OpenRead(path) : new MemoryStream(piped.Value);
            if (path.EndsWith(SessionFile.Suffix, StringComparison.Ordinal) && length > 0)
            {
                return SessionFile.Read(name, family, path, File.ReadAllBytes(path), problem);
            }

            try
            {
                return CaseReader.Read(name, family, path, Open, problem);
            }
            catch (InputException error)
                when (!named
                    && !(
                        problem is null
                            ? ClaimsToBeInstance(path, Open)
                            : path.EndsWith(Problem.Suffix, StringComparison.Ordinal)
                    )
                )
            {
                // The reader's advice names options of `eflow solve`, which a folder of files cannot take.
                var cause = error.Message.Split("; give --")[0].Replace(path, name, StringComparison.Ordinal);
                return new TestCase(name, family)
                {
                    SkipReason = $"not a whole {problem?.Name ?? Problem.MaxFlow} instance ({cause})",
                };
            }
        }
    }

    /// <summary>The length behind any links; 0 for a pipe, a device or a link that leads nowhere.</summary>
    private static long LengthOf(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true } target
                ? target.Length
                : 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return 0;
        }
    }

    private static bool ClaimsToBeInstance(string path, Func<Stream> open)
    {
        using var stream = open();
        var start = new byte[65_536];
        var text = Encoding.Latin1.GetString(
            start,
            0,
            stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)
        );
        return InstanceSuffix().IsMatch(path) || ProblemLine().IsMatch(text);
    }

    [GeneratedRegex(@"\.max(\.gz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex InstanceSuffix();

    [GeneratedRegex(@"\A(?>\s*c.*\n)*\s*p[ \t]+max\b", RegexOptions.IgnoreCase)]
    private static partial Regex ProblemLine();
}
