namespace ElectricalFlow.Conformance;

/// <summary>Each fault in the coupled method's source makes eflow conform fail, with the check that names it.</summary>
[Parallelizable(ParallelScope.All)]
public class CoupledFaultTests
{
    private static readonly string[] Cases = ["ak-400-3", "grid-100-2", "dense-100-2"];

    [TestCase("coupling", "Fixing.cs", "WellCoupled = 0.0099", "WellCoupled = 0.3")]
    [TestCase("(coupling|round-figures)", "CoupledEdge.cs", "Square(error * Residual)", "Square(error * Residual) / 4")]
    [TestCase("fact-2.1", "Conservation.cs", "Send(state, links, carried);", "")]
    [TestCase(
        "(coupling|boost)",
        "CoupledEdge.cs",
        "ForwardWeight + (added * Forward)",
        "ForwardWeight + (added * Backward)"
    )]
    [TestCase("boost", "CoupledEdge.cs", "(factor - 1) /", "(factor - 1) / 2 /")]
    [TestCase("invariant-4.2", "Boosting.cs", "1.1 * state.InitialSize", "1.5 * state.InitialSize")]
    [TestCase("round-figures", "Boosting.cs", "state.Size += added;", "state.Size += added / 2;")]
    [TestCase("round-figures", "CoupledPath.cs", "target * target / conductance", "target * target / conductance / 2")]
    [TestCase("lemma-3.1", "CoupledPath.cs", "Cut.Improve();", "")]
    [TestCase("fallback", "CoupledPath.cs", "LeastLack = 1e-6", "LeastLack = 1e30")]
    public void ConformFailsAtANamedStep(string check, string file, string original, string replacement)
    {
        using var build = new FaultyBuild(new(file, original, replacement));
        var run = build.Conform("coupled", Cases);
        Assert.That(run.Output, Does.Match($@": {check} at step \d+: "));
        Assert.That(run.ExitCode, Is.EqualTo(1));
    }

    /// <summary>The long step is made too short, and the engine's own test of it is made to pass.</summary>
    [Test]
    public void ARoundThatGainsTooLittleBreaksTheStepBound()
    {
        using var build = new FaultyBuild(
            new("CoupledPath.cs", "boldness = 1;", "boldness = 1e-4;"),
            new("CoupledPath.cs", "lack / (33 *", "lack / (1e9 *")
        );
        Assert.That(build.Conform("coupled", Cases).Output, Does.Contain(": step-bound at step 1: "));
    }

    /// <summary>Fixing would make up for each of these, so only the reference can tell.</summary>
    [TestCase("1 / (33 * Math.Sqrt", "1 / (32 * Math.Sqrt")]
    [TestCase("-surplus / conductance", "0")]
    public void AWrongSafeguardLeavesTheLockstep(string original, string replacement)
    {
        using var build = new FaultyBuild(new SourceEdit("PaperStep.cs", original, replacement));
        Assert.That(
            build.Conform("coupled,reference", ["antiparallel"]).Output,
            Does.Match(@"coupled-lockstep at step \d+: the \w+ of arc")
        );
    }
}
