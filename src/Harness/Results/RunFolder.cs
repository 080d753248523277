using System.Text.Json;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Harness;

/// <summary>Reads, writes and merges the folders that runs leave.</summary>
internal static class RunFolder
{
    public const string ResultsFile = "results.json";

    public static bool IsRun(string folder) => File.Exists(Path.Combine(folder, ResultsFile));

    public static RunResults Read(string folder)
    {
        var path = Path.Combine(folder, ResultsFile);
        if (!IsRun(folder))
        {
            throw new InputException(folder, 0, $"not a run's folder: it has no {ResultsFile}");
        }

        try
        {
            var bytes = File.ReadAllBytes(path);
            if (
                JsonSerializer.Deserialize(bytes, ResultsJson.Default.FormatOnly)?.Format
                is not (>= 1 and <= RunResults.CurrentFormat)
            )
            {
                throw new InputException(
                    path,
                    0,
                    $"this release reads results of format {RunResults.CurrentFormat}, and this is another"
                );
            }

            var results = JsonSerializer.Deserialize(bytes, ResultsJson.Default.RunResults)!;
            var whole =
                results.ShardCount <= Shard.MostShards
                && results.Shards.Count > 0
                && results.Shards.All(shard => shard >= 1 && shard <= results.ShardCount)
                && results.Cases.All(result => result?.Growth?.IsValid != false)
                && results.Cases.All(IsWhole);
            return whole
                ? results
                : throw new InputException(path, 0, "damaged results: a shard or a case is not valid");
        }
        catch (JsonException error)
        {
            throw new InputException(path, (error.LineNumber ?? -1) + 1, $"damaged results, at {error.Path}");
        }
    }

    /// <summary>Replaces results.json and the files made from it, each by a whole file.</summary>
    public static void Write(string folder, RunResults results)
    {
        Directory.CreateDirectory(folder);
        AtomicFile.Write(Path.Combine(folder, ResultsFile), stream =>
            JsonSerializer.Serialize(stream, results, ResultsJson.Default.RunResults)
        );
        AtomicFile.Write(Path.Combine(folder, "junit.xml"), stream => JUnitReport.Write(stream, results));
        AtomicFile.WriteText(Path.Combine(folder, "summary.md"), MarkdownSummary.Of(results));
        if (results.Command == "conform")
        {
            AtomicFile.WriteText(Path.Combine(folder, "failing.txt"), KnownFailures.Listing(results));
        }
    }

    /// <summary>Merges shards into a folder like an unsharded run's, with their failures and traces.</summary>
    public static RunResults Merge(IReadOnlyList<string> folders, string output)
    {
        var runs = folders.Select(Read).ToList();
        var merged = RunResults.Merge(runs);

        // Commands that name a saved file must name its copy.
        merged = merged with { Cases = [.. merged.Cases.Select(Moved)] };

        CaseResult Moved(CaseResult result) =>
            result with
            {
                Replay = (result.Session ?? result.Instance) is { } file
                    ? ShellText.WithFile(result.Replay, file, Path.Combine(output, file))
                    : result.Replay,
                Shrunk = result.Shrunk is null ? null : Moved(result.Shrunk),
            };

        foreach (var (folder, run) in folders.Zip(runs).Where(pair => !SameFolder(pair.First, output)))
        {
            foreach (var file in FilesOf(run).Where(file => File.Exists(Path.Combine(folder, file))))
            {
                var copy = Path.Combine(output, file);
                Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
                using var original = File.OpenRead(Path.Combine(folder, file));
                AtomicFile.Write(copy, original.CopyTo);
            }
        }

        Write(output, merged);
        return merged;
    }

    /// <summary>
    /// The instances and traces that results name. A path that leaves our folders is not ours, and is ignored.
    /// </summary>
    public static IEnumerable<string> FilesOf(RunResults run) =>
        run
            .Cases.Concat(run.Cases.Select(result => result.Shrunk).OfType<CaseResult>())
            .SelectMany(result =>
                result
                    .Engines.SelectMany(engine => engine.Traces ?? [])
                    .Concat([result.Instance, result.Session, result.ErrorFile])
            )
            .OfType<string>()
            .Where(file => file.Split('/', '\\') is ["failures" or "traces" or "nearest", not ("" or "." or "..")])
            .Distinct();

    private static bool IsWhole(CaseResult? result) =>
        result?.Engines.All(engine => engine?.Engine is not null) == true
        && (result.Shrunk is null || IsWhole(result.Shrunk));

    private static bool SameFolder(string first, string second) => Path.GetRelativePath(first, second) == ".";
}
