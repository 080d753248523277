using System.Text;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Harness;

/// <summary>The instances and traces in a run's folder.</summary>
internal static class RunFiles
{
    public const string Failures = "failures";
    private const int LongestName = 100;

    /// <summary>
    /// The folder for a run: the one that was asked for, cleared of an earlier run unless it holds this run's input.
    /// Otherwise a new one, so that replaying a saved failure never overwrites the run that found it.
    /// </summary>
    public static string PrepareFolder(RunPlan plan, string? asked, IEnumerable<string> inputs)
    {
        if (asked is null)
        {
            var part = plan.Shard.Count > 1 ? $"-shard-{plan.Shard.Number}" : "";
            var name = $"{plan.Command}-{DateTime.Now:yyyyMMdd-HHmmss}{part}-{Environment.ProcessId}";
            return Path.Combine("eflow-out", name);
        }

        if (asked == "")
        {
            throw new InputException("--out is empty");
        }

        if (inputs.All(input => Path.GetRelativePath(asked, input).StartsWith("..", StringComparison.Ordinal)))
        {
            SetAsideEarlierRun(asked);
        }

        return asked;
    }

    /// <summary>
    /// Saves a case with its right answer, its session and the solver's standard error, as far as it has them.
    /// </summary>
    public static CaseResult Keep(string folder, string kind, TestCase testCase, CaseResult result)
    {
        var saved = testCase with { Expected = result.Expected };
        string? SaveIf(bool wanted, string suffix, Action<Stream> write) =>
            wanted ? Save(folder, kind, testCase.Name, suffix, write) : null;
        var error = result.Failure?.StandardError;
        return result with
        {
            Instance = Save(folder, kind, testCase.Name, testCase.Suffix, saved.Save),
            Session = SaveIf(saved.Earlier is [_, ..], SessionFile.Suffix, stream => SessionFile.Write(stream, saved)),
            SessionLength = saved.Earlier is [_, ..] ? saved.Earlier.Count + 1 : null,
            ErrorFile = SaveIf(error is not null, ".stderr.txt", stream =>
                stream.Write(Encoding.UTF8.GetBytes($"{error}\n"))
            ),
        };
    }

    /// <summary>
    /// Writes a case's file and returns its path from the folder. Any name gives a plain file name of its own.
    /// </summary>
    public static string Save(string folder, string kind, string caseName, string suffix, Action<Stream> write)
    {
        var stem = KnownFailures.Stem(caseName);
        var plain = string.Concat(
            stem.Take(LongestName)
                .Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' ? letter : '_')
        );
        var relative = $"{kind}/{(plain == stem ? plain : $"{plain}-{Digest.Of(caseName)[..8]}")}{suffix}";
        Directory.CreateDirectory(Path.Combine(folder, kind));
        AtomicFile.Write(Path.Combine(folder, relative), write);
        return relative;
    }

    /// <summary>
    /// Moves an earlier run's files to earlier/, so that they are neither lost nor taken for this run's.
    /// </summary>
    public static void SetAsideEarlierRun(string folder)
    {
        string[] files;
        try
        {
            files = [.. RunFolder.FilesOf(RunFolder.Read(folder)), RunFolder.ResultsFile];
        }
        catch (InputException)
        {
            return;
        }

        var earlier = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => Path.Combine(folder, "earlier", $"{number}"))
            .First(path => !Path.Exists(path));
        foreach (
            var file in files
                .Concat(["report.html", "growth.svg"])
                .Where(file => File.Exists(Path.Combine(folder, file)))
        )
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(earlier, file))!);
            File.Move(Path.Combine(folder, file), Path.Combine(earlier, file));
        }
    }
}
