using System.Text;
using System.Text.Json;
using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

internal sealed class TraceFormatTests
{
    private static TraceEvent Parse(string line) => JsonSerializer.Deserialize(line, TraceJson.Default.TraceEvent);

    [Test]
    public void TheStoredSampleOfFormat1StillReads()
    {
        var events = File.ReadLines(Repository.PathOf("conformance/Samples/reference-trace-1.jsonl"))
            .Select(Parse)
            .ToList();
        Assert.That(
            events[0],
            Is.TypeOf<RunEvent>().With.Property("Format").EqualTo(1).And.Property("Engine").EqualTo("reference")
        );
        Assert.That(events.OfType<TargetEvent>().First().Precision, Is.EqualTo("double"));
        Assert.That(
            events.OfType<ProgressEvent>().First(),
            Has.Property("Step").EqualTo(1).And.Property("Energy").Positive
        );
        Assert.That(events.OfType<BoostEvent>().First().Boosted, Is.Not.Empty);
        Assert.That(events.OfType<ViolationEvent>().First().Label, Is.EqualTo("confirmed"));
        Assert.That(((SummaryEvent)events[^1]).Checks, Has.Count.EqualTo(21));
    }

    [Test]
    public void NumbersRoundTripAndStepsRunOnAcrossTargets()
    {
        var recorded = new CapturedRun();
        var result = new ReferenceSolver().Solve(KnownRuns.Diamond(), new SolveOptions { Trace = recorded });
        using var stream = new MemoryStream();
        using var writer = new TraceWriter(stream);
        recorded.Events.ForEach(writer.Write);

        var read = Encoding.UTF8.GetString(stream.ToArray()).TrimEnd().Split('\n').Select(Parse).ToList();
        Assert.That(read, Is.EqualTo(recorded.Events).UsingPropertiesComparer());
        Assert.That(read.OfType<TargetEvent>().Select(target => target.Target), Is.EqualTo(new[] { "1800", "1500" }));
        Assert.That(
            read.OfType<ProgressEvent>().Select(step => step.Step),
            Is.EqualTo(Enumerable.Range(1, (int)result.Statistics.Steps))
        );
        Assert.That(((SummaryEvent)read[^1]).Value, Is.EqualTo("1500"));
    }
}
