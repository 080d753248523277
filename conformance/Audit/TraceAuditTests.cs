using System.IO.Compression;
using ElectricalFlow.Audit;
using ElectricalFlow.Tracing;
using static ElectricalFlow.Conformance.AuditFolder;

namespace ElectricalFlow.Conformance;

internal sealed class TraceAuditTests : AuditFixture
{
    private static readonly ViolationEvent Violation = new("lemma-3.7", 29, 0.0201, 0.02)
    {
        Arc = 4,
        Precision = "double",
        Label = "confirmed",
    };

    [Test]
    public void ACleanTracePassesAndShowsEachCheck()
    {
        var verdict = Folder.Audit(Folder.Trace("t.jsonl", [Run(), .. Steps(50), Summary()]));
        Assert.That((verdict.ExitCode, Folder.Body.Value[..4]), Is.EqualTo((0, "PASS")));
        Assert.That(
            Row(Folder.Body, "lemma-3.7")[1..],
            Is.EqualTo(new[] { Evidence.Statement("lemma-3.7"), "held", "100", "0", "0", "0.25", "75%" })
        );
        Assert.That(Row(Folder.Body, "boost")[2..5], Is.EqualTo(new[] { "not evaluated", "0", "4" }));
        Assert.That(Folder.Body.Descendants().Count(element => element.Name.LocalName == "svg"), Is.EqualTo(5));
        Assert.That(
            Folder.Column("steps", "energy"),
            Is.EqualTo(Enumerable.Range(1, 50).Select(step => $"{18 * step}"))
        );
    }

    [Test]
    public void AViolationIsShownWithItsPlaceItsReplayAndTheNetwork()
    {
        var verdict = Folder.Audit(
            Folder.Trace("t.jsonl", [Run(), .. Steps(50), new BoostEvent(9, 1, 19), Violation, Summary(1)])
        );
        Assert.That((verdict.ExitCode, verdict.Word), Is.EqualTo((1, "FAIL")));
        Assert.That(
            Row(Folder.WithClass("violations")[0], "lemma-3.7")[1..7],
            Is.EqualTo(new[] { "29", "4", "0.0201", "0.02", "double", "confirmed" })
        );
        Assert.That(Folder.WithClass("replay")[0].Value, Does.EndWith("eflow solve 'my file.max'"));
        Assert.That(Folder.WithClass("legend")[0].Value, Does.Contain("boost").And.Contain("violation"));
        Assert.That(
            Folder.WithClass("arc").Select(arc => arc.FirstAttribute.Value),
            Is.EqualTo(new[] { "arc", "arc marked", "arc" })
        );
        Assert.That(
            Folder.Column("violations", "step").Concat(Folder.Column("boosts", "step")),
            Is.EqualTo(new[] { "29", "9" })
        );
    }

    [TestCase("reference", 0.02, 1.0, 18, "coupling")]
    [TestCase("strict", 0.0, 11.0, 18, "lemma-3.9")]
    [TestCase("reference", 0.0, 1.0, 20, "invariant-4.2")]
    [TestCase("optimized", 0.5, 11.0, 20, null)]
    public void AStepPastABoundFailsThoughTheEngineSaysNothing(
        string engine,
        double gamma,
        double energy,
        int arcs,
        string check
    )
    {
        var step = new ProgressEvent(4, 0.9, 0.01, energy, gamma, arcs) { EnergyBound = 10 };
        var verdict = Folder.Audit(Folder.Trace("t.jsonl", [Run(engine), .. Steps(3), step, Summary()]));
        Assert.That(verdict.ExitCode, Is.EqualTo(check is null ? 0 : 1));
        Assert.That(verdict.Sentence, Does.Contain(check is null ? "no violation" : $"1 violation of {check}"));
    }

    [TestCase(0.009, 5.0, "lemma-3.7")]
    [TestCase(0.01, 4.9, "gate")]
    public void SoDoesAStepThatIsTooLongOrBehindAClosedGate(double deltaBound, double gate, string check)
    {
        var step = new ProgressEvent(4, 0.9, 0.01, 1, 0, 18)
        {
            DeltaBound = deltaBound,
            Congestion = 5,
            Gate = gate,
        };
        var verdict = Folder.Audit(Folder.Trace("t.jsonl", [Run(), .. Steps(3), step, Summary()]));
        Assert.That(verdict.Sentence, Does.StartWith($"1 violation of {check} in"));
    }

    [Test]
    public void LongStepsAreTalliedApartFromThePapers()
    {
        Folder.Audit(
            Folder.Trace("a.jsonl", Run(), Summary()),
            Folder.Trace("b.jsonl", Run("optimized"), Summary(violated: 2))
        );
        Assert.That(
            (Row(Folder.Body, "lemma-3.7")[2], Row(Folder.Body, "lemma-3.7long steps")[2]),
            Is.EqualTo(("held", "violated"))
        );
    }

    [Test]
    public void ATraceWithoutChecksIsNotCalledPassed()
    {
        var path = Folder.Trace("t.jsonl", Run("ortools"), new SummaryEvent(new Dictionary<string, CheckTally>()));
        Assert.That(Folder.Audit(path).Word, Is.EqualTo("NOT CHECKED"));
    }

    [Test]
    public void ATraceCutAnywhereIsReadAsFarAsItGoes()
    {
        var whole = File.ReadAllText(Folder.Trace("t.jsonl", [Run(), .. Steps(4), Violation, Summary(1)]));
        for (var length = whole.IndexOf('\n'); length < whole.Length - 1; length += 7)
        {
            var lines = whole[..length].Split('\n').Where(line => line.EndsWith('}')).ToList();
            var trace = TraceReader.Read(Folder.Scratch.Write("cut.jsonl", whole[..length]), "cut");
            Assert.That(trace.CutOff, Is.Not.Null);
            Assert.That(trace.Steps.Count, Is.EqualTo(lines.Count(line => line.Contains("progress"))));
            Assert.That(trace.ViolationCount, Is.EqualTo(lines.Count(line => line.Contains("\"violation\""))));
        }

        var verdict = Folder.Audit(
            Folder.Scratch.Write("cut.jsonl", whole[..(whole.IndexOf("\"step\":3", StringComparison.Ordinal) + 4)])
        );
        Assert.That(verdict.ExitCode, Is.EqualTo(3));
        Assert.That(Folder.Body.Value, Does.Contain("2 steps").And.Contain("is cut off: line 5 breaks off"));
    }

    [Test]
    public void AnotherImplementationsTraceIsRead()
    {
        var text =
            "\uFEFF"
            + """
                {"format":1,"event":"run","colour":"blue"}

                {"event":"progress","step":1,"alpha":0.25,"delta":0.25,"energy":801.2,"gamma":"NaN","arcs":600}
                {"event":"weather","step":"fine"}
                {"event":"summary","checks":{"mine":{"evaluated":1,"violated":0,"worst":0.5}}}
                """.ReplaceLineEndings("\r\n");
        using (var packed = new GZipStream(File.Create(Folder.Scratch.PathOf("t.jsonl.gz")), CompressionMode.Compress))
        {
            packed.Write(System.Text.Encoding.UTF8.GetBytes(text));
        }

        Assert.That(Folder.Audit(Folder.Scratch.Root).Sentence, Does.Contain("1 violation of coupling"));
        Assert.That(Folder.Column("steps", "remaining"), Is.EqualTo(new[] { "0.75" }));
    }

    [TestCase("", "t.jsonl: the trace is empty")]
    [TestCase("p max 2 1\nn 1 s\n", "t.jsonl:1: not a trace event")]
    [TestCase("{\"event\":\"progress\"}\n", "t.jsonl:1: a trace begins")]
    [TestCase("{\"event\":\"run\",\"format\":2}\n", "t.jsonl:1: this release reads traces of format 1, not 2")]
    [TestCase("{\"event\":\"run\"}\n{\"event\":\"run\"}\n", "t.jsonl:2: a second run")]
    [TestCase(
        "{\"event\":\"run\"}\n{\"event\":\"progress\",\"step\":\"x\"}\n{}\n",
        "t.jsonl:2: not a trace event, at step"
    )]
    [TestCase(
        "{\"event\":\"run\"}\n{\"event\":\"summary\",\"checks\":{\"a\":null}}\n{}\n",
        "t.jsonl:2: not a trace event, at checks"
    )]
    [TestCase(
        """
            {"event":"run"}
            {"event":"scene","before":{"nodes":[{"name":"s"},{"name":"t"}],"arcs":[{"name":"e","to":2}]}}
            {}
            """,
        "t.jsonl:2: not a trace event, at before"
    )]
    public void ADamagedTraceIsRefusedBeforeAnythingIsWritten(string text, string message)
    {
        Assert.That(
            () => Folder.Audit(Folder.Scratch.Write("t.jsonl", text)),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );
        Assert.That(Directory.Exists(Folder.Output), Is.False);
    }

    [TestCase("<script>alert(1)</script>", "<script>alert(1)</script>")]
    [TestCase("=1+1,\"x\"", "'=1+1,\"x\"")]
    [TestCase(" @SUM(A1)", "' @SUM(A1)")]
    [TestCase("-2+3", "'-2+3")]
    [TestCase("-23", "-23")]
    public void NamesStayText(string name, string cell)
    {
        var run = Run(name) with { Instance = name, Arguments = [name], Dimacs = $"c {name}\u0001\n{SmallNetwork}" };
        Folder.Audit(
            Folder.Trace(
                "t.jsonl",
                [run, .. Steps(2), Violation with { Check = name, Detail = $"{name}\u0001\n" }, Summary()]
            )
        );
        Assert.That(File.ReadAllText(Folder.PagePath), Does.Not.Contain("<script>alert"));
        Assert.That(Folder.Body.Descendants("dd").Select(fact => fact.Value), Does.Contain(name));
        Assert.That(
            Folder.Column("traces", "instance").Concat(Folder.Column("violations", "check")),
            Is.EqualTo(new[] { cell, cell })
        );
    }

    [Test]
    public void ALongTraceMakesASmallPageThatKeepsItsSpike()
    {
        var steps = Steps(30_000)
            .Select(each => each is ProgressEvent { Step: 12_345 } spike ? spike with { Gamma = 0.009 } : each);
        var violations = Enumerable.Range(1, 3000).Select(step => Violation with { Step = step });
        var path = Folder.Trace("t.jsonl", [Run(), .. steps, .. violations, Summary(3000)]);
        Folder.Audit(path);
        var trace = TraceReader.Read(path, "t");
        var (frame, marks) = (trace.Steps, new Marks(trace));
        Assert.That(new FileInfo(Folder.PagePath).Length, Is.LessThan(400_000));
        Assert.That(
            Curve.Of(Ink.Measured, frame, row => frame.Gamma[row], marks).Points.MaxBy(point => point.Y).X,
            Is.EqualTo(12_345)
        );
        Assert.That(marks.Spans, Is.EqualTo(new[] { (Ink.Violation, 1L, 3000L) }));
        Assert.That(File.ReadLines(Path.Combine(Folder.Output, "violations.csv")).Count(), Is.EqualTo(3001));
    }

    [Test]
    public void TheCommandExitsWithTheVerdict()
    {
        var result = Eflow.Run(
            "audit",
            Folder.Trace("t.jsonl", [Run(), .. Steps(5), Violation, Summary(1)]),
            "--out",
            Folder.Output
        );
        Assert.That(result.ExitCode, Is.EqualTo(1));
        Assert.That(result.Output, Does.StartWith("FAIL: 1 violation of lemma-3.7").And.Contain(Folder.PagePath));
    }
}
