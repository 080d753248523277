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
        "dense-400-3",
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
                new("CentralPath.cs", "thresholds.ClippedEdges *", "10 * thresholds.ClippedEdges *")
            ),
            Fault(
                "clipping leaves too little",
                "step-move",
                new("CentralPath.cs", "lengths, BlockingEdges.Share)", "lengths, 0.99)")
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
        ];

    private static IEnumerable<TestCaseData> SolverFaults =>
        [
            Fault(
                "a solve stops early",
                "theorem-2.3",
                new("LaplacianSolver.cs", "? 0 : bound)", "? 0 : 100 * bound)")
            ),
            Fault("a solve meets its limit", "theorem-2.3", new("CentralPath.cs", "thresholds.IterationLimit", "1")),
            Fault(
                "the preconditioner hides the error",
                "(step-solve|factor-unbiased)",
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
                "rounding-(forest|imbalance)",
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

    /// <summary>Each of these is on a path that only large graphs take, or makes the engine only slow.</summary>
    private static IEnumerable<TestCaseData> LargeGraphFaults =>
        [
            Fault(
                "sampled edges are not reweighted",
                "factor-unbiased",
                new("EdgeSample.cs", "conductances[edge] * Certain / chance", "conductances[edge]")
            ),
            Fault(
                "elimination joins every neighbour to the heaviest",
                "factor-unbiased",
                new("Eliminator.cs", "generator.NextFraction() * heavier", "0")
            ),
            Fault(
                "the sampled predictor is not scaled by its stride",
                "step-corrector",
                new("CentralPath.cs", "stride * Sweep(", "Sweep(")
            ),
            Fault(
                "conjugate gradients lose their momentum",
                "conjugacy",
                new("LaplacianSolver.cs", "momentum = error / lastError", "momentum = 0")
            ),
            Fault(
                "the forest takes the narrowest edges first",
                "rounding-forest",
                new(
                    "SpanningForest.cs",
                    "SortWidestFirst(half, edges);",
                    "SortWidestFirst(half, edges); edges.Reverse();"
                )
            ),
            Fault("a stage keeps its memory", "memory", new("CentralPath.cs", "arena.Dispose();", "")),
        ];

    [TestCaseSource(nameof(LargeGraphFaults))]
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

    [TestCase(
        "Pseudoflow.cs",
        "Current = first[node],",
        "Current = Work > 0 ? nodes[node].Current : first[node],",
        "HasSkippedNoAdmissibleArc"
    )]
    [TestCase(
        "Pseudoflow.cs",
        "layers[highest - 1].Count == 0",
        "layers[highest - 1].Count <= 2",
        "NoLiftedNodeReachesADeficit"
    )]
    [TestCase("Pseudoflow.cs", "layers[level].Count -= raised;", "", "LayersCountTheirNodes")]
    [TestCase("Pseudoflow.cs", "held > 0 && held <= amount", "held > 0 && held < amount", "EveryExcessIsQueued")]
    [TestCase(
        "Pseudoflow.cs",
        "labels.At(node) = level + 1;",
        "labels.At(node) = level + (node == root ? 2 : 1);",
        "(HasAValidLabel|HangsOnAParent)"
    )]
    [TestCase("Forest.cs", "if (lowest + 1 == Depth)", "if (lowest == Depth)", "IsActiveOrEnclosed")]
    [TestCase("Forest.cs", "Front.Add(arc.Head);", "", "IsActiveOrEnclosed")]
    [TestCase("Forest.cs", "Sign * (lowest + 1);", "Sign * lowest;", "HangsOnALowerParent")]
    [TestCase("Forest.cs", "uprooted.Add(orphan);", "", "OnlyRootsAreUnbalanced")]
    [TestCase(
        "TreeSearch.cs",
        "Join(sources, other.sources, border);",
        "Join(sources, other.sources, []);",
        "IsActiveOrEnclosed"
    )]
    public void ConformNamesTheInvariantThatASearchBreaks(string file, string original, string replacement, string name)
    {
        using var build = new FaultyBuild(new(file, original, replacement));

        // A search that breaks its invariants may never end.
        var run = build.Conform("hybrid", [.. Cases, "rmf-wide-400-3", "segmentation-400-3"], seconds: 4);
        Assert.That(run.Output, Does.Match($@"-invariants at step \d+: .*{name}\w* does not hold"));
        Assert.That(run.ExitCode, Is.EqualTo(1));
    }

    /// <summary>Every check but the ceiling passes, since a solve that is too tight is no error.</summary>
    [Test]
    public void AFaultThatOnlyCostsIterationsBreaksACeiling()
    {
        using var build = new FaultyBuild(new("LaplacianSolver.cs", "? 0 : bound)", "? 0 : bound / 30)"));
        Assert.That(
            build.Conform("optimized", ["grid-200000-1"]).Output,
            Does.Match(@": ceiling at step .*iterations")
        );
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
    [TestCase("CapacityScaling.cs", "if (unsaturated == 0)", "if (!HoldsLowered(phase, side, ceiling))")]
    public void AReductionThatChangesTheMaximumFailsTheCertificate(string file, string original, string replacement)
    {
        using var build = new FaultyBuild(new(file, original, replacement));
        Assert.That(
            build.Conform("optimized", [.. Cases, "near-ties-400-3"]).Output,
            Does.Contain("optimized: wrong-cut")
        );
    }

    /// <summary>It shows only where most of a small flow takes one huge arc, which fuzzing draws.</summary>
    [Test]
    public void AHugeArcThatIsCutDownTooFarIsFoundByFuzzing()
    {
        using var build = new FaultyBuild(new("CapacityScaling.Networks.cs", "Min(bound + 1,", "Min((bound / 8) + 1,"));
        var run = build.Fuzz("optimized", "--seed", "1", "--cases", "300", "--max-failures", "1");
        Assert.That(run.Output, Does.Contain("optimized: wrong-cut"));
        Assert.That(run.ExitCode, Is.EqualTo(1));
    }

    [TestCase("FlowRecovery.cs", "HandBack<Pulling>(sourceSide);", "")]
    [TestCase("Driver.Searches.cs", "placement.Flows.Read(context.Workers)", "new long[placement.Network.ArcCount]")]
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

    private static TestCaseData Fault(string name, string check, SourceEdit edit) =>
        new TestCaseData(check, edit).SetArgDisplayNames(name);
}
