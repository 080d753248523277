using ElectricalFlow.Generator;

namespace ElectricalFlow.Harness;

/// <summary>
/// Networks of one size whose capacities grow. A strongly polynomial solver takes the same time on all.
/// </summary>
internal static class CapacitySeries
{
    public const string Layers = "capacities-layers";
    public const string Diamonds = "capacities-diamonds";

    private const int Arcs = 2000;

    /// <summary>The last are far past any number that a solver may take for infinity.</summary>
    public static IReadOnlyList<int> Bits { get; } = [4, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48];

    public static bool Has(string name) => name is Layers or Diamonds;

    /// <summary>Its capacities have up to so many bits.</summary>
    public static Network Generate(string name, int bits)
    {
        var (random, wide) = (new SplitMix(1), 1L << bits);
        if (name == Layers)
        {
            return ArcList
                .Of(Families.Generate("rlg-long", Arcs).Network)
                .MapCapacities(_ => random.Between(1, wide))
                .ToNetwork();
        }

        // Ford and Fulkerson's bad case, many times in a row: a path over a unit arc leaves nearly all to be done.
        var builder = new NetworkBuilder();
        for (var entry = 0; builder.ArcCount < Arcs; entry += 3)
        {
            builder.AddArcs(
                [entry, entry + 1, entry + 2, entry, entry + 1],
                [entry + 1, entry + 2, entry + 3, entry + 2, entry + 3],
                [wide, 1, wide, wide, wide]
            );
        }

        return builder.Build(0, builder.NodeCount - 1);
    }
}
