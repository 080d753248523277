using ElectricalFlow.Audit;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Conformance;

[SetCulture("")]
internal sealed class RunAuditTests : AuditFixture
{
    [Test]
    public void ShardsMergeIntoTheTablesOfAnUnshardedRun()
    {
        var cases = Enumerable.Range(0, 9).Select(index => Case(index, fails: index == 4)).ToList();
        Folder.Audit(Save("whole", 1, 1, cases));
        var unsharded = File.ReadAllText(Path.Combine(Folder.Output, "cases.csv"));
        Directory.Delete(Folder.Output, recursive: true);
        Array.ForEach([3, 1, 2], shard => Save($"shards/{shard}", shard, 3, cases));

        var verdict = Folder.Audit(Folder.Scratch.PathOf("shards"));
        Assert.That((verdict.ExitCode, verdict.Sentence), Is.EqualTo((1, "8 passed, 1 failed, 0 skipped")));
        Assert.That(File.ReadAllText(Path.Combine(Folder.Output, "cases.csv")), Is.EqualTo(unsharded));
        Assert.That(AuditFolder.Row(Folder.Body, "theirs")[1..3], Is.EqualTo(new[] { "wrong-value", "6" }));
        Assert.That(Folder.WithClass("node"), Has.Count.EqualTo(3), "the failing instance is copied and drawn");
    }

    [Test]
    public void AMissingShardIsNamedAndGivesNoVerdict()
    {
        var cases = Enumerable.Range(0, 6).Select(index => Case(index, fails: false)).ToList();
        var verdict = Folder.Audit(Save("a", 1, 3, cases), Save("c", 3, 3, cases));
        Assert.That(verdict.ExitCode, Is.EqualTo(3));
        Assert.That(
            Folder.Body.Element("header").Value,
            Does.StartWith("NO VERDICT").And.Contain("missing shards: 2/3")
        );
    }

    [Test]
    public void AShardIsNotOverwrittenByTheMerge()
    {
        string[] shards = [Save("a", 1, 2, [Case(0, false)]), Save("b", 2, 2, [Case(1, false)])];
        Assert.That(() => Auditor.Run(shards, shards[0]), Throws.TypeOf<InputException>());
        Assert.That(RunFolder.Read(shards[0]).Shards, Is.EqualTo(new[] { 1 }));
    }

    [Test]
    public void OnlyFilesInTheRunsOwnFoldersAreShown()
    {
        Folder.Scratch.Write("private.max", "c not part of the run\n");
        var engine = new EngineResult("theirs", Verdict.Crash) { Traces = ["traces/lost.jsonl"] };
        var run = Save("out", 1, 1, [Case(0, true) with { Instance = "../private.max", Engines = [engine] }]);
        RunReport.Write(run);
        Assert.That(
            Folder.Body.Value,
            Does.Not.Contain("not part of the run").And.Contain("traces/lost.jsonl: the results name this trace")
        );
    }

    [Test]
    public void ThousandsOfFailuresFitThePage()
    {
        var unlike = Enumerable.Range(0, 3000).Select(index => Case(index, fails: true) with { Cause = $"{index}" });
        RunReport.Write(Save("out", 1, 1, [.. unlike]));
        Assert.That(new FileInfo(Folder.PagePath).Length, Is.LessThan(6_000_000));
        Assert.That(
            File.ReadAllText(Folder.PagePath),
            Does.Match(@"The first [\d,]+ of 3,000 kinds of failure are shown")
        );
    }

    private static CaseResult Case(int index, bool fails) =>
        new()
        {
            Index = index,
            Name = $"case-{index}",
            Family = "small",
            Outcome = fails ? Outcome.Failed : Outcome.Passed,
            Instance = fails ? "failures/case.max" : null,
            Engines =
            [
                new EngineResult("theirs", fails ? Verdict.WrongValue : Verdict.Passed) { Value = fails ? "6" : "7" },
            ],
        };

    private string Save(string name, int shard, int shardCount, List<CaseResult> all)
    {
        var (path, totals) = (Folder.Scratch.PathOf(name), new RunTotals());
        var cases = all.Where(result => new Shard(shard, shardCount).Holds(result.Index)).ToList();
        cases.ForEach(totals.Add);
        RunFolder.Write(
            path,
            new RunResults
            {
                Command = "conform",
                Key = "key",
                Shards = [shard],
                ShardCount = shardCount,
                Complete = true,
                Totals = totals,
                Cases = cases,
            }
        );
        File.WriteAllText(
            Path.Combine(Directory.CreateDirectory(Path.Combine(path, "failures")).FullName, "case.max"),
            AuditFolder.SmallNetwork
        );
        return path;
    }
}
