using ElectricalFlow.Generator;
using ElectricalFlow.Harness;
using ElectricalFlow.Harness.LongSteps;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>
/// The engine promises the same flow on every machine, so its counts and flows can be pinned. A change of a heuristic,
/// such as the order of elimination, breaks no other test. Whoever makes one runs the benchmark, and then updates
/// these.
/// </summary>
[Category("Kernels")]
[SetCulture("")]
public class TuningTests
{
    [TestCase("grid", 450, "optimized", "4 9 16 05a12acf")]
    [TestCase("matching", 130, "optimized", "2 5 8 1d82580a")]
    [TestCase("nested", 100, "optimized", "3 7 12 1653d959")]
    [TestCase("fan", 120, "optimized", "2 5 5 23a41db5")]
    [TestCase("wide-range", 24, "optimized", "8 17 21 40181e15")]
    [TestCase("closure", 60, "optimized", "3 7 7 aaa5edfa")]
    [TestCase("dense", 800, "optimized", "11 23 40 fc1e5622")]
    [TestCase("road", 100, "coupled", "5 18 37 94597037")]
    [TestCase("ak", 400, "coupled", "4 16 27 2bba04da")]
    [TestCase("split-sweep", 900, "coupled", "8 31 48 229d8859")]
    [TestCase("deep-path", 5000, "coupled", "9 62 199 7159615f")]
    [TestCase("dense", 1500, "coupled", "8 35 76 d2ab88f1")]
    [TestCase("wide-range", 24, "coupled", "8 23 28 50d71100")]
    public void ASolveTakesThePinnedCourse(string family, int arcs, string engine, string expected)
    {
        var result = Engines.Find(engine).Create().Solve(Families.Generate(family, arcs).Network);
        var counts = result.Statistics;
        Assert.That(
            $"{counts.Steps} {counts.LaplacianSolves} {counts.Iterations} {Hash(result.Flows)}",
            Is.EqualTo(expected)
        );
    }

    [TestCase("segmentation", 3000, "default", "0 19.9623 a74166e3")]
    [TestCase("rmf-wide", 2000, "default", "0 28.9422 a0bad330")]
    [TestCase("rlg-long", 3000, "default", "0 11.3732 2fbc66c9")]
    [TestCase("ak", 3000, "default", "0 17.5583 055d9d7e")]
    [TestCase("zadeh", 1500, "default", "0 53.8788 3a2b8f7b")]
    [TestCase("grid", 1500, "trees", "0 23.3271 fc16dd6a")]
    [TestCase("closure", 1500, "trees", "0 2.1441 760aaeb3")]
    [TestCase("sweep", 1000, "trees", "0 2.6667 3dd5a376")]
    [TestCase("mesh", 1000, "restarts", "0 17.5990 16c53825")]
    [TestCase("line", 1500, "restarts", "0 13.0194 c174a6a7")]
    [TestCase("road", 200, "handover", "8 2.4457 a5f28893")]
    [TestCase("dense", 300, "steps", "42 0.0000 cce71ce6")]
    [TestCase("matching", 200, "steps", "9 0.9307 e1d14b62")]
    [TestCase("grid", 200, "stalls", "58 3.6715 9e3a3f5e")]
    [TestCase("rlg-long", 300, "safeguard", "145 3.5619 6dc4dd51")]
    [TestCase("closure", 100, "safeguard", "14 0.7963 bc07eceb")]
    public void TheSearchesAndThePathsOfLargeGraphsTakeThePinnedCourse(
        string family,
        int arcs,
        string paths,
        string expected
    )
    {
        var thresholds = paths switch
        {
            "trees" => ForcedPaths.Trees,
            "restarts" => ForcedPaths.Restarts,
            "handover" => ForcedPaths.Handover,
            "steps" => ForcedPaths.Steps,
            "stalls" => ForcedPaths.Stalls,
            "safeguard" => ForcedPaths.Safeguard,
            _ => Thresholds.Default,
        };
        var settings = new SolveSettings { Thresholds = thresholds };
        MaxFlowSolver solver = paths switch
        {
            "steps" or "stalls" => new OptimizedSolver { Settings = settings },
            "safeguard" => new CoupledSolver { Settings = settings },
            _ => new HybridSolver { Settings = settings },
        };
        var result = solver.Solve(Families.Generate(family, arcs).Network, new SolveOptions { Threads = 1 });
        var counts = result.Statistics;
        Assert.That($"{counts.Iterations} {counts.FinishSearches:F4} {Hash(result.Flows)}", Is.EqualTo(expected));
    }

    [TestCase("mesh", 300, "566 7 9da043d3")]
    [TestCase("dense", 700, "631 4 bbd1ce71")]
    [TestCase("dense", 1500, "667 8 66d5af6b")]
    [TestCase("ak", 100, "153 7 92774c5b")]
    public void AFactorHasThePinnedSizeAndQuality(string family, int arcs, string expected)
    {
        var (potentials, iterations, entries) = LinearSystem.Of(family, arcs, 0).Solve(1e-3);
        Assert.That($"{entries} {iterations} {Hash(potentials)}", Is.EqualTo(expected));
    }

    private static string Hash<T>(IEnumerable<T> numbers) => Digest.Of(string.Join(' ', numbers))[..8];
}
