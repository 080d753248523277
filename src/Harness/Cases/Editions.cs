namespace ElectricalFlow.Harness;

/// <summary>
/// The editions of the built-in corpus. Each adds the cases that instances/editions/N.txt names, and none is changed
/// once it is released, so a solver that passes an edition goes on passing it.
/// </summary>
internal static class Editions
{
    public const int First = 1;
    public const int Latest = 3;

    /// <summary>The edition that added each case.</summary>
    public static IReadOnlyDictionary<string, int> ByCase { get; } =
        Enumerable
            .Range(First, Latest)
            .SelectMany(edition => Names(edition).Select(name => KeyValuePair.Create(name, edition)))
            .ToDictionary();

    /// <summary>A case that no list names yet is taken as new, which can fail nobody's older list.</summary>
    public static int Of(string name) => ByCase.GetValueOrDefault(name, Latest);

    private static string[] Names(int edition)
    {
        using var reader = new StreamReader(InstanceResources.Open($"editions/{edition}.txt"));
        return reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }
}
