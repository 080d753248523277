using ElectricalFlow.Generator;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Conformance;

public class CorpusTests
{
    /// <summary>What the maintainer of a .NET solver writes.</summary>
    [TestCaseSource(typeof(Corpus), nameof(Corpus.Without), new object[] { CaseTags.Large })]
    public void Conforms(ConformanceCase instance) => Assert.DoesNotThrow(() => instance.Verify(new MySolver()));

    [Test]
    public void EveryCaseSaysWhatItHuntsAndWhatIsExpected()
    {
        var cases = BuiltInCases.Files.Select(entry => entry.Load()).ToList();
        Assert.That(
            cases,
            Has.Count.EqualTo(
                Directory.GetFiles(Repository.PathOf("instances"), "*.max", SearchOption.AllDirectories).Length
            )
        );
        Assert.That(
            cases.Where(found => found.Purpose is null || found.Expected is null).Select(found => found.Name),
            Is.Empty
        );
        Assert.That(BuiltInCases.Entries.Select(entry => entry.Name), Is.Unique);
    }

    [Test]
    public void ALibrarySolverGetsOnlyValidCasesWithIntegerCapacities()
    {
        var tags = Corpus.Cases().Aggregate(CaseTags.None, (all, instance) => all | instance.Tags);
        Assert.That(Tagging.Names(~tags), Is.EqualTo(new[] { "decimal", "infinite", "invalid", "directed" }));
    }

    [Test]
    public void TheManifestHasEveryFamily() =>
        Assert.That(
            BuiltInCases.Manifest.Select(entry => entry.Family).Distinct(),
            Is.EquivalentTo(Families.All.Select(family => family.Name))
        );

    [Test]
    public void TheFilesPassOnTheFastEngines()
    {
        using var scratch = new ScratchFolder();
        var judge = new CaseJudge(
            Subjects.Own(["optimized", "hybrid", "ortools"], 0),
            CaseTags.None,
            TimeSpan.FromMinutes(1)
        );
        var results = Runs.Of(new ConformanceRun(BuiltInCases.Files, judge), scratch.Root);
        Assert.That(
            results
                .Cases.Where(result => result.Outcome != Outcome.Passed)
                .Select(result => $"{result.Name}: {result.Message}"),
            Is.Empty
        );
    }

    [Test]
    public void ThePapersCasesEvaluateEveryCheckWithOnlyTheExpectedViolations()
    {
        using var scratch = new ScratchFolder();
        var judge = new CaseJudge(Subjects.Default(budget: 1), CaseTags.None, TimeSpan.FromMinutes(1));
        var entries = BuiltInCases.Entries.Where(entry => entry.Family == "paper" || entry.Name == "erratum-step-size");
        var results = Runs.Of(new ConformanceRun([.. entries], judge), scratch.Root);
        Assert.That(results.ExitCode, Is.Zero);
        Assert.That(SummaryTables.Of(results.Totals).Last().Title, Does.Contain("30 of 30"));
        Assert.That(results.Totals.Engines["lockstep"][Verdict.Passed], Is.Positive);
    }

    [TestCase("must-undo-flow", CaseTags.None)]
    [TestCase("largest-int32", CaseTags.None)]
    [TestCase("total-overflows-int32", CaseTags.Int64)]
    [TestCase("largest-int64", CaseTags.Int64 | CaseTags.PastDouble)]
    [TestCase("huge-swamps-small", CaseTags.Int64 | CaseTags.PastDouble | CaseTags.Int128)]
    [TestCase("tenths-add-up", CaseTags.Decimal | CaseTags.ParallelArcs)]
    [TestCase("antiparallel", CaseTags.AntiparallelArcs)]
    [TestCase("self-loop", CaseTags.SelfLoops)]
    [TestCase("infinite-arcs", CaseTags.Infinite)]
    [TestCase("sparse-ids", CaseTags.Large)]
    [TestCase("cut-off", CaseTags.Invalid)]
    public void TagsFollowFromTheInstance(string name, CaseTags tags) =>
        Assert.That(Runs.Named(name).Load().Tags, Is.EqualTo(tags));

    private sealed class MySolver : IMaxFlowSolver
    {
        public SolverAnswer Solve(Network network, CancellationToken cancellationToken)
        {
            var result = Engines.Find("hybrid").Create().Solve(network, cancellationToken: cancellationToken);
            return new SolverAnswer(result.Value, result.Flows, result.SourceSide);
        }
    }
}
