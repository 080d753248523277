using ElectricalFlow.Formats;

namespace ElectricalFlow.Harness;

/// <summary>
/// A case that is named but not yet read, so that filters and shards cost nothing. Path is a user's file.
/// </summary>
internal sealed record CaseEntry(string Name, string Family, Func<TestCase> Load)
{
    public string? Path { get; init; }

    /// <summary>The edition of the corpus that added it. A user's own files belong to every edition.</summary>
    public int Edition { get; init; } = Editions.First;

    /// <summary>About how long the instance is, for running small ones first.</summary>
    public long Bytes { get; init; }

    /// <summary>The arguments of <c>eflow conform</c> that select this case.</summary>
    public string[] Selection =>
        Path switch
        {
            null => ["--filter", Name],
            ['-', _, ..] => [$"./{Path}"],
            _ => [Path],
        };
}

/// <summary>An instance, what it is for and what is expected of a solver.</summary>
internal sealed record TestCase(string Name, string Family)
{
    public const string Reject = "reject";
    public const string Unbounded = "unbounded";

    /// <summary>Null when the reader refused the text.</summary>
    public NetworkFile? File { get; init; }

    /// <summary>The reader's reason for refusing.</summary>
    public string? Refusal { get; init; }

    /// <summary>The bytes of a case that must be refused, which cannot be written again from a network.</summary>
    public byte[]? InvalidText { get; init; }

    /// <summary>Why no solver can be given this case.</summary>
    public string? SkipReason { get; init; }

    /// <summary>The fault that the case is there to find.</summary>
    public string? Purpose { get; init; }

    public CaseTags Tags { get; init; }

    /// <summary>
    /// The maximum in the file's own scale, <c>reject</c> or <c>unbounded</c>; null leaves it to the certificate.
    /// </summary>
    public string? Expected { get; init; }

    /// <summary>The ids on the smallest source side.</summary>
    public IReadOnlyList<string>? ExpectedSide { get; init; }

    public CaseSettings Settings { get; init; } = new();

    /// <summary>
    /// The instances that a new process of a persistent solver gets first. Null lets any running process answer.
    /// </summary>
    public IReadOnlyList<Func<TestCase>>? Earlier { get; init; }

    /// <summary>Makes the case again, for whoever must remember many.</summary>
    public Func<TestCase>? Reload { get; init; }

    /// <summary>Null for a maximum flow. Otherwise <see cref="File"/> only tells the size.</summary>
    public Question? Question { get; init; }

    public string Suffix => Question is null ? ".max" : Problem.Suffix;

    public Network Network => File!.Network;

    public int ArcCount => File is { IsUnbounded: false } && InvalidText is null ? Network.ArcCount : 0;

    public static TestCase Of(string name, string family, Network network) =>
        new(name, family) { File = NetworkFile.Of(network), Tags = Tagging.Of(network) };

    public static TestCase Of(string name, string family, ArcList network) =>
        network.Places == 0
            ? Of(name, family, network.ToNetwork())
            : CaseReader.Read(name, family, name, () => new MemoryStream(DecimalNetworks.Dimacs(network)));

    public static TestCase Of(Problem? problem, string name, string family, ArcList network) =>
        problem?.Pose(name, family, network) ?? Of(name, family, network);

    public ArcList ToArcList() =>
        Question?.Problem.Open(Question.Graph) ?? ArcList.Of(Network) with { Places = File!.Scale };

    /// <summary>This case's name, settings and session, with another network.</summary>
    public TestCase With(ArcList network) =>
        Of(Question?.Problem, Name, Family, Question?.Problem.Close(network) ?? network) with
        {
            Settings = Settings,
            Earlier = Earlier,
        };

    /// <summary>
    /// What a foreign solver reads: plain DIMACS, whatever the file's format, with no hint of the answer.
    /// </summary>
    public byte[] Dimacs()
    {
        using var text = new MemoryStream();
        WriteBody(text);
        return text.ToArray();
    }

    /// <summary>A file that runs as this case again.</summary>
    public void Save(Stream stream)
    {
        if (InvalidText is null)
        {
            string?[] comments =
            [
                Purpose ?? Name,
                ExpectedSide is null ? null : $"{CaseReader.SideKey}: {string.Join(' ', ExpectedSide)}",
                Expected is null ? null : $"expected: {Expected}",
                Settings == new CaseSettings() ? null : $"{CaseSettings.Key}: {Settings}",
            ];
            var lines = comments.OfType<string>().Select(line => $"c {PlainText.OneLine(line)}\n");
            stream.Write(System.Text.Encoding.UTF8.GetBytes(string.Concat(lines)));
        }

        WriteBody(stream);
    }

    /// <summary>What reading that file gives.</summary>
    public TestCase AsSaved()
    {
        using var text = new MemoryStream();
        Save(text);
        return CaseReader.Read(Name, Family, Name, () => new MemoryStream(text.ToArray()), Question?.Problem) with
        {
            Earlier = Earlier,
        };
    }

    private void WriteBody(Stream stream)
    {
        if (Question is not null)
        {
            stream.Write(QuestionText.Write(Question));
        }
        else if (InvalidText is null)
        {
            File!.WriteDimacs(stream);
        }
        else
        {
            stream.Write(InvalidText);
        }
    }
}
