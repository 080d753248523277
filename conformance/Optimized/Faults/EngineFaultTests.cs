namespace ElectricalFlow.Conformance;

/// <summary>
/// Each fault in the optimized engine's source makes eflow conform fail, with the check that names it.
/// </summary>
[Parallelizable(ParallelScope.All)]
public class EngineFaultTests
{
    private const string Targets =
        "Vector256.Create(product) + forwardError, Vector256.Create(product) - backwardError";
    private const string Resistance = "(forwardSlope + backwardSlope + leastResistance)";

    private static readonly string[] Cases =
    [
        "grid-400-3",
        "matching-400-3",
        "every-cut-ties",
        "dead-ends-400-3",
        "wide-range-20-1",
    ];

    private static IEnumerable<TestCaseData> PathFaults =>
        [
            Fault(
                "the second-order term has the wrong sign",
                "step-corrector",
                new(
                    "EdgePasses.cs",
                    Targets,
                    "Vector256.Create(product) - forwardError, Vector256.Create(product) + backwardError"
                )
            ),
            Fault(
                "the second-order term is left out",
                "step-corrector",
                new("EdgePasses.cs", Targets, "Vector256.Create(product), Vector256.Create(product)")
            ),
            Fault(
                "resistances are a fifth too high",
                "step-resistance",
                new("EdgeLanes.cs", Resistance, $"(1.2 * {Resistance})")
            ),
            Fault(
                "demands count from the wrong capacity",
                "step-predictor",
                new("PathHalf.cs", "half.Start] -= backward", "half.Start] -= forward")
            ),
            Fault(
                "ten times as many edges are clipped",
                "step-length",
                new("CentralPath.cs", "ClippedEdges = 0.01", "ClippedEdges = 0.1")
            ),
            Fault(
                "clipping leaves too little",
                "step-move",
                new("CentralPath.cs", "lengths, BlockingEdges.Share,", "lengths, 0.99,")
            ),
            Fault(
                "balancing routes half of the imbalance",
                "step-balance",
                new("PathHalf.cs", "Vector256.Create<double>(flows)", "0.5 * Vector256.Create<double>(flows)")
            ),
            Fault(
                "an edge's capacity leaks",
                "fact-2.1",
                new("EdgePasses.cs", "BackwardResidual += flow", "BackwardResidual += 0.999 * flow")
            ),
            Fault("the path gives up at once", "fallback", new("StepWatch.cs", "LeastGap = 1e-6", "LeastGap = 1e30")),
        ];

    private static IEnumerable<TestCaseData> SolverFaults =>
        [
            Fault(
                "a solve stops early",
                "theorem-2.3",
                new("LaplacianSolver.cs", "? 0 : bound)", "? 0 : 100 * bound)")
            ),
            Fault(
                "a solve meets its limit",
                "theorem-2.3",
                new("CentralPath.cs", "IterationLimit = 200", "IterationLimit = 1")
            ),
            Fault(
                "the preconditioner hides the error",
                "step-solve",
                new("Eliminator.cs", "star.InversePivot * scale", "star.InversePivot * scale / 400")
            ),
        ];

    private static IEnumerable<TestCaseData> ReductionFaults =>
        [
            Fault(
                "live edges are dropped",
                "finish-start",
                new("LiveEdges.cs", "node < head &", "node < head & arc % 8 > 0 &")
            ),
            Fault("the cut is extended wrongly", "finish-start", new("LiveGraph.cs", ": side > 0", ": node % 2 == 0")),
        ];

    private static IEnumerable<TestCaseData> RoundingFaults =>
        [
            Fault(
                "flows are cut off, not rounded",
                "rounding-value",
                new("FlowRounding.cs", "* unit) + 0.5", "* unit) + 0.0")
            ),
            Fault(
                "the forest ignores capacities",
                "rounding-capacity",
                new("FlowRounding.cs", "-backward * unit, forward * unit", "-backward * unit - 1, forward * unit + 1")
            ),
            Fault(
                "the forest forgets nodes",
                "rounding-imbalance",
                new(
                    "SpanningForest.cs",
                    "var node = 0; node < layout.Halves[1].Separator",
                    "var node = layout.Size / 2; node < layout.Halves[1].Separator"
                )
            ),
            Fault(
                "trails go the way that loses value",
                "rounding-value",
                new("BitRounding.cs", "Strands(other) && !Strands(node)", "Strands(node) && !Strands(other)")
            ),
        ];

    [TestCaseSource(nameof(PathFaults))]
    [TestCaseSource(nameof(SolverFaults))]
    [TestCaseSource(nameof(ReductionFaults))]
    [TestCaseSource(nameof(RoundingFaults))]
    public void ConformFailsAtANamedStep(string check, SourceEdit edit)
    {
        using var build = new FaultyBuild(edit);
        var run = build.Conform("optimized", Cases);
        Assert.That(run.Output, Does.Match($@": {check} at step \d+: "));
        Assert.That(run.ExitCode, Is.EqualTo(1));
    }

    [TestCase("EdgeLanes.cs", Resistance, $"(1.2 * {Resistance})")]
    [TestCase(
        "EdgePasses.cs",
        "Vector256.Create(product) / edges.BackwardResidual",
        "Vector256.Create(1.001 * product) / edges.BackwardResidual"
    )]
    public void TheReferenceNamesTheFirstArcThatDiffers(string file, string original, string replacement)
    {
        using var build = new FaultyBuild(new(file, original, replacement));
        Assert.That(
            build.Conform("optimized,reference", ["antiparallel"]).Output,
            Does.Match(@"central-path at step 1: the \w+ of arc \d+ is ")
        );
    }

    [TestCase("Tightening.cs", "(2 * usable) + 1;", "(usable / 4) + 1;")]
    [TestCase("CapacityScaling.cs", "Int128.Min(missing + 1,", "Int128.Min((missing / 8) + 1,")]
    public void AReductionThatChangesTheMaximumFailsTheCertificate(string file, string original, string replacement)
    {
        using var build = new FaultyBuild(new(file, original, replacement));
        Assert.That(build.Conform("optimized", Cases).Output, Does.Contain("optimized: wrong-cut"));
    }

    /// <summary>It shows only where most of a small flow takes one huge arc, which fuzzing draws.</summary>
    [Test]
    public void AHugeArcThatIsCutDownTooFarIsFoundByFuzzing()
    {
        using var build = new FaultyBuild(new("CapacityScaling.cs", "(long)bound + 1;", "((long)bound / 8) + 1;"));
        var run = build.Fuzz("optimized", "--seed", "1", "--cases", "300", "--max-failures", "1");
        Assert.That(run.Output, Does.Contain("optimized: wrong-cut"));
        Assert.That(run.ExitCode, Is.EqualTo(1));
    }

    [TestCase("TreeSearch.cs", "        Join(sources, other.sources, border);", "Join(sources, other.sources, []);")]
    [TestCase("Forest.cs", "if (lowest + 1 == Depth)", "if (lowest == Depth)")]
    [TestCase("Pseudoflow.cs", "layers[highest - 1].Count == 0", "layers[highest - 1].Count <= 2")]
    [TestCase("FlowRecovery.cs", "HandBack<Pulling>(sourceSide);", "")]
    [TestCase(
        "HybridSolver.cs",
        "return placement.Flows.Read(workers);",
        "return new long[placement.Network.ArcCount];"
    )]
    public void AFaultInTheHybridsSearchesIsFoundByFuzzing(string file, string original, string replacement)
    {
        using var build = new FaultyBuild(new(file, original, replacement));
        var run = build.Fuzz("hybrid", "--arcs", "20000-50000", "--cases", "150", "--seed", "1");
        Assert.That(run.Output, Does.Match("hybrid: (wrong-cut|infeasible-flow)"));
    }

    [Test]
    public void AnEditThatChangesNothingPasses()
    {
        using var build = new FaultyBuild(new("EdgeLanes.cs", Resistance, $"({Resistance})"));
        Assert.That(build.Conform("optimized", Cases).Output, Does.Contain($"PASS: {Cases.Length} passed"));
    }

    [Test]
    public void ShortStepsTakeOverWhenLongOnesFail()
    {
        using var build = new FaultyBuild(new("StepWatch.cs", "LongStepPatience = 10", "LongStepPatience = 0"));
        var run = build.Run("solve", Repository.PathOf("instances/structure/antiparallel.max"), "--json");
        Assert.That(run.Output, Does.Contain("\"fallback\":\"short-steps\""));
    }

    private static TestCaseData Fault(string name, string check, SourceEdit edit) =>
        new TestCaseData(check, edit).SetArgDisplayNames(name);
}
