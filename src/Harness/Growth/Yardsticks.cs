using System.Globalization;

namespace ElectricalFlow.Harness;

/// <summary>
/// What is normal: the exponents of a right Dinic, push-relabel and Boykov-Kolmogorov on each series. They are of
/// counted steps, and YardstickTests makes the file.
/// </summary>
internal static class Yardsticks
{
    public const string File = "yardsticks.txt";

    /// <summary>Caches and noise add up to this much to the exponent of a time.</summary>
    private const double Margin = 0.6;

    public static IReadOnlyList<string> Names { get; } = ["dinic", "push-relabel", "boykov-kolmogorov"];

    public static IReadOnlyDictionary<string, double[]> BySeries { get; } = Read();

    public static bool AreAllBetter(string series, double? exponent) =>
        BySeries.TryGetValue(series, out var usual) && exponent > usual.Max() + Margin;

    private static Dictionary<string, double[]> Read()
    {
        using var reader = new StreamReader(InstanceResources.Open(File));
        return TextLine
            .Of(reader.ReadToEnd(), File)
            .ToDictionary(
                line => line.Words[0],
                line => Array.ConvertAll(line.Words[1..], word => double.Parse(word, CultureInfo.InvariantCulture))
            );
    }
}
