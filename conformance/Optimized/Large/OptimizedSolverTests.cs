using ElectricalFlow.Formats;
using ElectricalFlow.Generator;
using ElectricalFlow.Harness;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

[Category("Kernels")]
public class OptimizedSolverTests
{
    private static IEnumerable<string> FamilyNames => Families.All.Select(family => family.Name);

    [TestCaseSource(nameof(FamilyNames))]
    public void FewElectricalStepsDoTheWork(string family)
    {
        var statistics = CheckedSolve.Of(Families.Generate(family, 10_000).Network).Statistics;
        Assert.That(statistics.Fallback, Is.EqualTo("none"));
        Assert.That(statistics.Steps, Is.LessThanOrEqualTo(25 * statistics.ScalingPhases));
        Assert.That(statistics.Iterations, Is.LessThanOrEqualTo(20 * statistics.LaplacianSolves));
    }

    [TestCaseSource(nameof(FamilyNames))]
    public void FewCoupledRoundsDoTheWork(string family)
    {
        var statistics = CheckedSolve.Of(Families.Generate(family, 3000).Network, Engines.Coupled.Create()).Statistics;
        Assert.That((statistics.Fallback, statistics.ShortSteps), Is.EqualTo(("none", 0)));
        Assert.That(statistics.LaplacianSolves, Is.LessThanOrEqualTo(120 * statistics.ScalingPhases));
    }

    [Test]
    public void TheSplitSweepNeedsFewSolvesWithOrWithoutAHandover([Values(8, 2)] int patience)
    {
        var solver = new OptimizedSolver { Settings = new() { Thresholds = new() { Patience = patience } } };
        var statistics = solver.Solve(Families.Generate("split-sweep", 200_000).Network).Statistics;
        Assert.That(statistics.Fallback, Is.EqualTo(patience == 2 ? "coupled" : "none"));
        Assert.That(statistics.LaplacianSolves, Is.LessThanOrEqualTo(80));
    }

    [Test]
    public void BoostsSaveAThirdOfTheSolvesOnTheSplitSweep()
    {
        var network = Families.Generate("split-sweep", 200_000).Network;
        long Solves(bool boosts) =>
            new CoupledSolver { Boosts = boosts }
                .Solve(network)
                .Statistics.LaplacianSolves;
        Assert.That(3 * Solves(boosts: true), Is.LessThan(2 * Solves(boosts: false)));
    }

    [Test]
    public void ThousandsOfWideParallelArcsAreSolvedByElectricalSteps([Values(3000, 4096)] int copies)
    {
        var matching = Families.Generate("matching", 50_000).Network;
        Arc[] bundles =
        [
            new(matching.Source, matching.NodeCount, 1L << 36),
            new(matching.NodeCount, matching.NodeCount + 1, 1L << 36),
            new(matching.NodeCount + 1, matching.Sink, 1L << 36),
        ];
        var network = Networks.Of(
            matching.Source,
            matching.Sink,
            [.. matching.Arcs, .. bundles.SelectMany(arc => Enumerable.Repeat(arc, copies))]
        );
        var result = CheckedSolve.Of(network);
        Assert.That(result.Value, Is.EqualTo(new HybridSolver().Solve(matching).Value + ((long)copies << 36)));
        Assert.That(result.Statistics.Fallback, Is.EqualTo("none"));
    }

    [Test]
    public void TheFlowDoesNotDependOnTheThreads([Values("mesh", "matching", "dense")] string family)
    {
        var network = Families.Generate(family, 30_000).Network;
        var one = new OptimizedSolver().Solve(network, new SolveOptions { Threads = 1 });
        var two = new OptimizedSolver().Solve(network, new SolveOptions { Threads = 2 });
        Assert.That(two.Flows.SequenceEqual(one.Flows));
    }

    [Test]
    public void TheFlowIsTheSameWithoutTheChecks([Values("grid", "closure")] string family)
    {
        var network = Families.Generate(family, 70_000).Network;
        Assert.That(new OptimizedSolver().Solve(network).Flows.SequenceEqual(CheckedSolve.Of(network).Flows));
    }

    [Test]
    public void TheFlowIsTheSameWithoutVectorInstructions()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("line.max", Dimacs.ToText(Families.Generate("line", 20_000).Network));
        string Flows(string intrinsics) =>
            Eflow.RunWith([], new() { ["DOTNET_EnableHWIntrinsic"] = intrinsics }, "solve", file, "--flow").Output;
        var vectorized = Flows("1");
        Assert.That(vectorized, Does.Contain("\nf "));
        Assert.That(Flows("0"), Is.EqualTo(vectorized));
    }

    [Test]
    public void AStepAllocatesNothing()
    {
        var allocated = new List<long>(100);
        var options = new SolveOptions
        {
            Threads = 1,
            Progress = new ProgressListener(_ => allocated.Add(GC.GetAllocatedBytesForCurrentThread())),
        };
        new OptimizedSolver().Solve(Families.Generate("grid", 20_000).Network, options);
        Assert.That(allocated[3] - allocated[0], Is.Zero);
    }

    [Test]
    public void ALongPathNeedsNoDeepStack()
    {
        var instance = Families.Generate("deep-path", 100_000);
        Int128 value = 0;
        var thread = new Thread(
            () => value = new OptimizedSolver().Solve(instance.Network).Value,
            maxStackSize: 256 * 1024
        );
        thread.Start();
        thread.Join();
        Assert.That(value, Is.EqualTo(instance.Expected));
    }

    [Test]
    public void ASolveStopsWhenItIsCancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var reports = 0;
        var options = new SolveOptions
        {
            Progress = new ProgressListener(_ =>
            {
                reports++;
                cancellation.Cancel();
            }),
        };
        Assert.Throws<OperationCanceledException>(() =>
            new OptimizedSolver().Solve(Families.Generate("grid", 50_000).Network, options, cancellation.Token)
        );
        Assert.That(reports, Is.EqualTo(1));
    }
}
