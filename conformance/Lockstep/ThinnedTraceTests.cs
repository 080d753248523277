using ElectricalFlow.Harness;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

internal sealed class ThinnedTraceTests
{
    [Test]
    public void ALongRunKeepsItsBoostsViolationsAndExtremes()
    {
        var kept = new TraceBuffer();
        var trace = new ThinnedTrace(kept, fullSteps: 1000);
        for (var step = 1; step <= 200_000; step++)
        {
            if (step == 150_001)
            {
                trace.Write(new BoostEvent(step, 3, 13));
            }

            var gamma = step switch
            {
                77_777 => 0.009,
                88_888 => double.NaN,
                _ => 1e-9,
            };
            var energy = step == 123_457 ? 0.5 : step;
            trace.Write(
                new ProgressEvent(step, 0.5, step == 54_321 ? 0.2 : 0.1, energy, gamma, 10) { Remaining = 0.5 }
            );
            if (step == 170_003)
            {
                trace.Write(new ViolationEvent("coupling", step, 1, 0));
            }
        }

        trace.Write(new SummaryEvent(new Dictionary<string, CheckTally>()));
        var steps = kept.All<ProgressEvent>().ConvertAll(step => step.Step);
        Assert.That(steps, Is.Ordered.And.Unique.And.Count.LessThan(3000));
        Assert.That(steps.Take(1000), Is.EqualTo(Enumerable.Range(1, 1000)));
        Assert.That(
            steps,
            Is.SupersetOf(new long[] { 54_321, 77_777, 88_888, 123_457, 150_000, 150_001, 170_003, 200_000 })
        );
        Assert.That(kept.All<TraceEvent>().Count - steps.Count, Is.EqualTo(3));
    }

    [Test]
    public void ACheckThatGoesOnFailingIsKeptToItsEnd()
    {
        var kept = new TraceBuffer();
        var trace = new ThinnedTrace(kept, fullSteps: 1000);
        for (var step = 1; step <= 200_000; step++)
        {
            trace.Write(new ViolationEvent("coupling", step, 1, 0));
        }

        var steps = kept.All<ViolationEvent>().ConvertAll(violation => violation.Step);
        Assert.That(steps, Has.Count.LessThan(8000));
        Assert.That(
            steps
                .Zip([.. steps.Skip(1), 200_000])
                .Select(pair => pair.Second - pair.First <= Math.Max(1, pair.First / 1000)),
            Is.All.True
        );
    }
}
