using ElectricalFlow.Generator;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Conformance;

/// <summary>The exponents that growth calls normal are those of the mutants' three solvers without a fault.</summary>
[SetCulture("")]
public class YardstickTests
{
    private const long EnoughSteps = 10_000_000;

    private static IEnumerable<string> Series =>
        [.. Families.All.Select(family => family.Name), CapacitySeries.Layers, CapacitySeries.Diamonds];

    [Test]
    public void EverySeriesHasItsRow() => Assert.That(Yardsticks.BySeries.Keys, Is.EqualTo(Series));

    [TestCase("goldberg-bad")]
    [TestCase(CapacitySeries.Layers)]
    public void ARowIsWhatTheSolversDo(string series) =>
        Assert.That(Yardsticks.BySeries[series], Is.EqualTo(Exponents(series)));

    [Explicit("rewrites instances/yardsticks.txt")]
    [Test]
    public void WriteYardsticks() =>
        File.WriteAllLines(
            Repository.PathOf($"instances/{Yardsticks.File}"),
            [
                $"# series {string.Join(' ', Yardsticks.Names)}",
                .. Series.Select(series =>
                    $"{series} {string.Join(' ', Exponents(series).Select(exponent => $"{exponent:F1}"))}"
                ),
            ]
        );

    private static double[] Exponents(string series) =>
        Array.ConvertAll(["Dinic", "PushRelabel", "BoykovKolmogorov"], name =>
            Exponent(series, MutantSolver.Named($"{name}.None"))
        );

    /// <summary>Fitted as a solver's times are, up to 128,000 arcs.</summary>
    private static double Exponent(string series, MutantSolver solver)
    {
        var (points, growsCapacities) = (new List<GrowthPoint>(), CapacitySeries.Has(series));
        foreach (
            var size in growsCapacities
                ? CapacitySeries.Bits
                : Enumerable.Range(0, 9).Select(doublings => 500 << doublings)
        )
        {
            var arcs = ArcList.Directed(
                growsCapacities ? CapacitySeries.Generate(series, size) : Families.Generate(series, size).Network
            );
            var network = Fitting.Without(CaseTags.Int128, arcs).ToNetwork();
            points.Add(
                new(size, network.ArcCount, solver.CountSteps(network), false)
                {
                    Capacity = growsCapacities ? Math.Pow(2, size) : null,
                }
            );
            if (points is [_, _, .., { Seconds: > EnoughSteps }])
            {
                break;
            }
        }

        return Math.Max(0, Math.Round(new GrowthCurve(0, points).Exponent.Value, 1));
    }
}
