using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>
/// The checks driven from outside, on states made by hand to lie on either side of a bound or a hypothesis.
/// </summary>
internal sealed class CheckBoundaryTests() : HandMade(roundOff: 1e-3)
{
    [TestCase(1.0, 0)]
    [TestCase(1.001, 1)]
    [TestCase(double.NaN, 1)]
    public void AValueOnItsBoundPassesAndANaNFails(double value, int failures)
    {
        var check = new Probe(Ledger);
        check.Evaluate(value, 1 / value);
        Assert.That(Failed, Has.Length.EqualTo(2 * failures), "one report for each part, however many arcs fail it");
        Assert.That(check.Tally, Is.EqualTo(new CheckTally(1, failures, check.Tally.Worst)));
        Assert.That(check.Tally.Worst, failures == 0 ? Is.EqualTo(1) : Is.GreaterThan(1).And.LessThan(1.002));
    }

    [TestCase(3, 2)]
    [TestCase(2, 3)]
    public void AFailedIdentityCountsByItsRatio(double value, double bound)
    {
        var check = new Probe(Ledger);
        check.Equal(value, bound);
        Assert.That(check.Tally.Worst, Is.EqualTo(1.5));
    }

    [TestCase(10, false)]
    [TestCase(11, true)]
    public void BoostsMayAddExactlyATenth(int added, bool fails)
    {
        var graph = GraphFacts.Of(OneEdge(1)) with { Size = 104, InitialSize = 100 };
        Ledger.ArcGrowth.EvaluatePlan(graph, added - 4);
        Assert.That(Ledger.ArcGrowth.Tally.Evaluated, Is.EqualTo(fails ? 1 : 0));
        Ledger.ArcGrowth.Evaluate(graph with { Size = 100 + added });
        Assert.That(Failed, Has.Length.EqualTo(fails ? 2 : 0));
    }

    /// <summary>One edge of capacity 1 and its preconditioning arc of 2, so that 3F*/2 is known only up to 3.</summary>
    [TestCase(1, 0, 0.0, true)]
    [TestCase(2, 0, 0.0, false)]
    [TestCase(1, 0, 0.1, false)]
    [TestCase(1, 1, 0.0, false)]
    public void Lemmas38And39ApplyOnlyUnderTheirHypotheses(int target, int boosted, double stretch, bool applies)
    {
        var graph = OneEdge(target) with { PreconditioningBoosted = boosted > 0 };
        var reading = Read(new State<Float64>(graph) { Embedding = { [1] = stretch } });
        Ledger.Preconditioning.Evaluate(reading);
        Assert.That(
            (Ledger.Preconditioning.Tally.Evaluated, Ledger.Preconditioning.Tally.NotApplicable),
            Is.EqualTo(applies ? (1, 0) : (0, 1))
        );
    }

    [Test]
    public void AFullArcEndsTheRun()
    {
        var checker = new Checker<Float64>(Ledger, RunParameters.For(PaperVariant.Basic, null, 2, 2));
        Assert.Throws<InvalidOperationException>(() => checker.BoostPlanned(null));
        checker.Started(new State<Float64>(OneEdge(2)) { Flow = { [0] = 1.0 }, Remaining = 0.75 });
        Assert.That(
            Assert.Throws<BrokenRunException>(Ledger.StopIfBroken).Violation,
            Has.Property("Arc").EqualTo(0).And.Property("Step").Zero
        );
        Assert.That(Ledger.Coupling.Tally.NotApplicable, Is.EqualTo(1));
        Assert.DoesNotThrow(Ledger.StopIfBroken);
    }

    [TestCase(0.25, 1)]
    [TestCase(0.26, 0)]
    public void TheTaylorBoundAppliesUpToAQuarterOfTheResidualCapacity(double update, int evaluated)
    {
        var (before, after) = (
            Read(new State<Float64>(OneEdge(1))),
            Read(new State<Float64>(OneEdge(1)) { Flow = { [0] = update } })
        );
        Ledger.Taylor.Evaluate(before, 0.5, ArcValues.Of(2 * update, 0), before.Resistances, after);
        Assert.That((Ledger.Taylor.Tally.Evaluated, Ledger.Taylor.Tally.Violated), Is.EqualTo((evaluated, 0)));
    }

    [TestCase(0.125, 1)]
    [TestCase(0.126, 0)]
    public void Lemma35AppliesUpToAQuarterOfTheLargestCongestion(double delta, int evaluated)
    {
        var state = Read(new State<Float64>(OneEdge(1)));
        Ledger.AugmentationCoupling.Evaluate(state, Direction(state, flows: [2, 1]), delta, state);
        Assert.That(Ledger.AugmentationCoupling.Tally.Evaluated, Is.EqualTo(evaluated));
    }

    [Test]
    public void AFixingFlowMayNotBeMoreCongestedThanTheCorrectionThatItCancels([Values(0.0005, 0.002)] double flow)
    {
        var state = Read(new State<Float64>(OneEdge(1)));
        Ledger.Fixing.Evaluate(state, ArcValues.Of(0, 0), state, Direction(state, [flow, 0]), state);
        Assert.That(
            Failed,
            Is.EqualTo(flow < 1e-3 ? Array.Empty<string>() : ["‖ρ̂‖₂, against the root of θ's energy"])
        );
    }

    [Test]
    public void TheInnerBoundsOfTheFixingStepCanFail()
    {
        var (state, corrected) = (
            Read(new State<Float64>(OneEdge(1))),
            Read(new State<Float64>(OneEdge(1)) { Embedding = { [1] = 0.001 } })
        );
        Ledger.Fixing.Evaluate(state, ArcValues.Of(0.02, 0), corrected, Direction(state, [0, 0]), state);
        Assert.That(
            Violations.Skip(2).Select(violation => (violation.Value, violation.Bound)),
            Is.EqualTo(new[] { (Math.Sqrt(5e-6), 51.0 / 25000), (8e-4, 1.0 / 2000) }).Within(1e-12)
        );
    }

    /// <summary>
    /// U = 2, û = 1 and m^(4η) = 2^−32, so every bound of Lemma 4.3 can be passed with small numbers.
    /// </summary>
    [Test]
    public void EachLinkOfLemma43CanFail()
    {
        var parameters = RunParameters.For(PaperVariant.Improved, -8, 2, 2);
        var state = Read(new State<Float64>(OneEdge(1)) { Remaining = 0.5 });
        Ledger.PathLength.Evaluate(parameters, new BoostedPath(6, [0]), state, Direction(state, [0.8, 0], drop: 1));
        Assert.That(Ledger.PathLength.Tally.NotApplicable, Is.EqualTo(1), "ρ* is 0.825");

        Ledger.PathLength.Evaluate(parameters, new BoostedPath(21, [0]), state, Direction(state, [4, 0], drop: 3));
        double[] bounds = [5, 800 / Math.Pow(2, 8.5), 5, 2 + (440 * 200 * Math.Pow(66, 3) * 2 / Math.Pow(2, 32))];
        Assert.That(Violations.Select(violation => violation.Bound), Is.EqualTo(bounds).Within(1e-12));
    }

    /// <summary>m = 2, F = 3 and η = −3/2, so δ̂ = 1/4 and the count allows 1 + 4·ln 3 = 5.4 steps.</summary>
    [TestCase(true, 0.125, 5, new string[0])]
    [TestCase(true, 0.1249, 5, new string[0])]
    [TestCase(true, 0.124, 5, new[] { "the step δ" })]
    [TestCase(false, 0.124, 5, new string[0])]
    [TestCase(false, 0.125, 6, new[] { "the number of steps" })]
    public void TheStepCountIsCheckedEvenWhereTheStepBoundDoesNotApply(
        bool gateOpen,
        double delta,
        int steps,
        string[] failed
    )
    {
        var state = Read(new State<Float64>(OneEdge(1)) { Remaining = 0.5 });
        Ledger.StepBound.Evaluate(RunParameters.For(PaperVariant.AsPrinted, -1.5, 2, 2), state, gateOpen, delta, steps);
        Assert.That(Failed, Is.EqualTo(failed));
    }

    /// <summary>‖ρ‖₃/‖ρ‖₂ = 1/2, so Lemma 4.4 allows a fall of 0.0775, and round-off 0.001 more.</summary>
    [TestCase(2.156, false)]
    [TestCase(2.158, true)]
    public void TheEnergyMayFallOnlySoFar(double energyBefore, bool fails)
    {
        Ledger.EnergyFall.Evaluate(
            new(PaperVariant.Improved, 0, 2),
            new EnergyNote(energyBefore, new Norms(6, 3, 0, 0), false) { ShortStep = true },
            2
        );
        Assert.That(Failed, Has.Length.EqualTo(fails ? 1 : 0));
    }

    [Test]
    public void EveryFailureIsReported()
    {
        var check = new Probe(Ledger);
        for (var round = 0; round < 12; round++)
        {
            check.Equal(1, 2);
        }

        Assert.That((Violations.Count, check.Tally.Violated), Is.EqualTo((12, 12)));
    }

    [Test]
    public void TheForestRoutesDemandsInEveryComponent()
    {
        var facts = GraphFacts.Of(OneEdge(1)) with { Series = [1, 1, 2], Weights = ArcValues.Of(1, 1, 10) };
        var forest = new RoutingForest(5, 1, [0, 2, 3], [1, 0, 4]);
        Assert.That(
            forest.EnergyToRoute([1, -3, 2, 5, -5], ArcValues.Of(10, 100, 1000), facts),
            Is.EqualTo((10 * 9) + (100 * 4) + (1000 * 10))
        );
    }

    private sealed class Probe(CheckLedger ledger) : Check(ledger, "probe", "")
    {
        public void Evaluate(double atMostOne, double atLeastOne)
        {
            Applies();
            for (var arc = 0; arc < 3; arc++)
            {
                AtMost("upper", atMostOne, 0.75, 0.25, arc);
                AtLeast("lower", atLeastOne - 0.25, 1, 0.25, arc);
            }
        }

        public void Equal(double value, double bound) => Require(Applies() && value == bound, "identity", value, bound);
    }
}
