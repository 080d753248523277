using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>Lemmas 3.1 and 3.2, on endings made by hand for the path 0 → 1 → 2 with capacities 3 and 2.</summary>
[SetCulture("")]
internal sealed class EndOfRunCheckTests
{
    // The second arc is given backwards, with its capacity in reverse, so a flow along the path is (x, −x).
    private static readonly Reduction Path = Reduction.Of(Networks.Of(0, 2, new(0, 1, 3), new(2, 1, 0, 2)));
    private static readonly long[] Routed = [3, 1, 3, 2, 2, 2];

    private readonly List<ViolationEvent> violations = [];
    private CheckLedger ledger;
    private Checker<Float64> checker;

    private string[] Failed =>
        [.. violations.Select(violation => $"{violation.Detail}: {violation.Value:G4} against {violation.Bound:G4}")];

    [SetUp]
    public void Reset()
    {
        violations.Clear();
        ledger = new CheckLedger(violations.Add);
        checker = new Checker<Float64>(ledger, RunParameters.For(PaperVariant.Basic, null, 12, 6));
        checker.Started(new State<Float64>(Graph<Float64>.Of(Instance(2))));
    }

    /// <summary>For a target of 3: m = 12 and F = 47, and the cuts {0, 1} and {0} have capacities 45 and 47.</summary>
    [TestCase(1.0, 0.5, "110", false, new string[0])]
    [TestCase(0.5, 0.2, "110", false, new[] { "(1−α)·χᵀy at the stop: 23.5 against 24" })]
    [TestCase(1.0, 1.0, "110", false, new[] { "the number of nodes on the wrong side of the threshold: 1 against 0" })]
    [TestCase(1.0, 0.5, "100", true, new[] { "the cut's capacity: 47 against 47" })]
    [TestCase(1.0, 0.5, "111", true, new[] { "the number of terminals on the source side: 2 against 1" })]
    [TestCase(
        1.0,
        0.5,
        "000",
        true,
        new[]
        {
            "the number of nodes on the wrong side of the threshold: 1 against 0",
            "the number of terminals on the source side: 0 against 1",
        }
    )]
    public void TheCertificateNeedsItsHypothesisAndAThresholdCutBelowTheTarget(
        double sink,
        double middle,
        string side,
        bool stops,
        string[] failed
    )
    {
        var state = new State<Float64>(Graph<Float64>.Of(Instance(3))) { Embedding = { [1] = middle, [2] = sink } };
        Assert.That(Stops(() => checker.Certified(Instance(3), state, Side(side))), Is.EqualTo(stops));
        Assert.That(Failed, Is.EqualTo(failed));
        Assert.That(ledger.DualCertificate.Tally.Worst, failed.Length == 0 ? Is.EqualTo(45.0 / 47) : Is.GreaterThan(1));
    }

    [TestCase("110", new string[0])]
    [TestCase("100", new[] { "the cut's capacity in the input: 3 against 3" })]
    public void ACutMustLieBelowTheTargetInTheInput(string side, string[] failed)
    {
        Assert.That(Stops(() => checker.Reduced(new(Path, 3, Instance(3)), Side(side))), Is.EqualTo(failed.Length > 0));
        Assert.That(Failed, Is.EqualTo(failed));
        Assert.That(ledger.Reduction.Tally.Evaluated, Is.EqualTo(1));
    }

    [Test]
    public void TheReducedGraphMustHaveItsSizeCapacityAndTarget()
    {
        var wrong = Preconditioning.Apply(Path.Instance(4) with { Edges = Path.Instance(4).Edges[3..] });
        checker.Reduced(new(Path, 3, wrong), Side("110"));
        Assert.That(
            Failed,
            Is.EqualTo(
                new[]
                {
                    "the number of edges: 3 against 6",
                    "the largest capacity: 2 against 3",
                    "the target F′: 13 against 11",
                }
            )
        );

        violations.Clear();
        checker.Reduced(new(Path, 2, Instance(3)), Flow([2, -2], [2, -2]));
        Assert.That(Failed, Is.EqualTo(new[] { "the target F′: 11 against 9" }));
    }

    [TestCase(2, new long[] { 2, -2 }, new long[] { 2, -2 }, false, new string[0])]
    [TestCase(1, new long[] { 1, -1 }, new long[] { 1, -1 }, false, new string[0])]
    [TestCase(
        3,
        new long[] { 1, -1 },
        new long[] { 2, -2 },
        false,
        new[] { "the value lost on the way back: 1 against 2.795E-09" }
    )]
    [TestCase(
        2,
        new long[] { 3, -3 },
        new long[] { 2, -2 },
        true,
        new[] { "the number of arcs past their capacity on the way back: 1 against 0" }
    )]
    [TestCase(
        2,
        new long[] { 4, 0 },
        new long[] { 2, -2 },
        true,
        new[] { "the number of arcs past their capacity on the way back: 1 against 0" }
    )]
    [TestCase(
        2,
        new long[] { 2, -2 },
        new long[] { 3, -3 },
        false,
        new[] { "the number of edges past their capacity on the way forward: 1 against 0" }
    )]
    [TestCase(
        2,
        new long[] { 2, -2 },
        new long[] { 2, -1 },
        false,
        new[] { "the number of unbalanced nodes on the way forward: 2 against 0" }
    )]
    public void AFlowMustCarryOverInBothDirections(
        int target,
        long[] mapped,
        long[] finished,
        bool stops,
        string[] failed
    )
    {
        Assert.That(
            Stops(() => checker.Reduced(new(Path, target, Instance(target)), Flow(mapped, finished))),
            Is.EqualTo(stops)
        );
        Assert.That(Failed, Is.EqualTo(failed));
    }

    [Test]
    public void AnUndirectedInputHasNoReductionToCheck()
    {
        var skipped = Reduction.Of(Networks.Of(0, 2, new(0, 1, 3, 3), new(1, 2, 2, 2)));
        checker.Reduced(new(skipped, 3, Instance(3)), Side("110"));
        checker.Reduced(new(skipped, 2, Instance(2)), Flow([2, 2], [2, 2]));
        Assert.That(ledger.Reduction.Tally, Is.EqualTo(new CheckTally(0, 0, 0, 2)));
    }

    private static UndirectedInstance Instance(int target) => Preconditioning.Apply(Path.Instance(target));

    private static bool[] Side(string digits) => [.. digits.Select(digit => digit == '1')];

    private static MappedFlow Flow(long[] mapped, long[] finished) =>
        new(
            [.. Routed.Select(flow => flow * FixedPoint.One)],
            [.. mapped.Select(flow => flow * FixedPoint.One)],
            finished
        );

    private static bool Stops(Action check)
    {
        try
        {
            check();
            return false;
        }
        catch (BrokenRunException)
        {
            return true;
        }
    }
}
