using System.Text.Json;
using ElectricalFlow.Formats;
using ElectricalFlow.Generator;
using ElectricalFlow.Reference;

namespace ElectricalFlow.Harness;

/// <summary>
/// An entry of instances/manifest.json. The hash makes a change to a generator a failure, not a silent new corpus.
/// </summary>
internal sealed record GeneratedCase(
    string Family,
    int Arcs,
    ulong Seed,
    string Hash,
    string Expected,
    string? Eflow = null
)
{
    public string Name => $"{Family}-{Arcs}-{Seed}";
}

internal sealed record ManifestFile(int Format, GeneratedCase[] Cases);

/// <summary>The corpus: the paper's known runs, the manifest of generated cases, and the files of instances/.</summary>
internal static class BuiltInCases
{
    /// <summary>About the length of an arc's line in DIMACS.</summary>
    private const int BytesPerArc = 16;

    public static IReadOnlyList<GeneratedCase> Manifest { get; } = ReadManifest();

    public static IReadOnlyList<CaseEntry> Files { get; } =
    [.. InstanceResources.Paths.Where(path => path.EndsWith(".max", StringComparison.Ordinal)).Select(FileEntry)];

    /// <summary>The slow cases come first, so that the threads end together.</summary>
    public static IReadOnlyList<CaseEntry> Entries =>
        [
            .. KnownRuns.All.Select(run =>
                Entry(run.Name, run.ExpectedViolations.Length > 0 ? "findings" : "paper", run.Network.ArcCount, () =>
                    Load(run)
                )
            ),
            .. Manifest.Select(generated =>
                Entry(generated.Name, generated.Family, generated.Arcs, () => Load(generated))
            ),
            .. Files,
        ];

    /// <summary>Another problem's cases are in one file, each after a line <c>c case: NAME</c>.</summary>
    public static List<CaseEntry> Of(Problem problem)
    {
        var path = $"problems/{problem.Name}.txt";
        using var reader = new StreamReader(InstanceResources.Open(path));
        return
        [
            .. reader
                .ReadToEnd()
                .Split("c case: ")[1..]
                .Select(text => text.Split('\n', 2))
                .Select(parts => new CaseEntry(parts[0].Trim(), problem.Name, () =>
                    QuestionText.Read(problem, parts[0].Trim(), problem.Name, path, parts[1])
                )),
        ];
    }

    private static CaseEntry Entry(string name, string family, int arcs, Func<TestCase> load) =>
        new(name, family, load) { Edition = Editions.Of(name), Bytes = (long)BytesPerArc * arcs };

    private static CaseEntry FileEntry(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var family = path.Split('/')[0];
        TestCase Read() =>
            CaseReader.Read(name, family, InstanceResources.Folder + path, () => InstanceResources.Open(path));
        return Entry(name, family, arcs: 0, Read);
    }

    private static TestCase Load(KnownRun run) =>
        TestCase.Of(run.Name, "", run.Network) with
        {
            Purpose = run.Purpose,
            Settings = new CaseSettings
            {
                Variant = VariantNames.Of(run.Variant),
                Eta = run.Eta,
                Target = run.Target,
                Lockstep = run.ExpectedViolations.Length == 0,
                Violation = run.ExpectedViolations.Length > 0 ? string.Join(',', run.ExpectedViolations) : null,
            },
        };

    private static TestCase Load(GeneratedCase generated)
    {
        var instance = Families.Generate(generated.Family, generated.Arcs, generated.Seed, null);
        var hash = Dimacs.Hash(instance.Network);
        if (hash != generated.Hash || (instance.Expected is { } closedForm && $"{closedForm}" != generated.Expected))
        {
            throw new InvalidDataException(
                $"`{instance.Command}` is not the manifest's case: hash {hash}, closed form {instance.Expected}"
            );
        }

        return TestCase.Of(generated.Name, generated.Family, instance.Network) with
        {
            Purpose = instance.Family.Hunts,
            Expected = generated.Expected,
            Settings = CaseSettings.Parse(generated.Eflow, generated.Name),
        };
    }

    private static GeneratedCase[] ReadManifest()
    {
        using var stream = InstanceResources.Open("manifest.json");
        return JsonSerializer.Deserialize(stream, ResultsJson.Default.ManifestFile)!.Cases;
    }
}
