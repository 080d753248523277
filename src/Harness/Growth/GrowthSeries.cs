using System.Diagnostics;
using ElectricalFlow.Generator;

namespace ElectricalFlow.Harness;

/// <summary>Times a solver on one family, doubling the size until the next would not fit in the time given.</summary>
internal sealed class GrowthSeries(CaseJudge judge, string family, TimeSpan time, CancellationToken cancellationToken)
{
    private const int FirstSize = 500;
    private const int Doublings = 11;
    private const int Repeats = 3;

    /// <summary>From here on, sums pass single precision.</summary>
    private const int BitsOfSomeLimit = 20;

    /// <summary>Noise only ever adds time, so a run shorter than this is repeated, and the best time counts.</summary>
    private const double ShortRun = 0.1;

    /// <summary>The next size is expected to take this many times as long: between linear and quadratic.</summary>
    private const double ExpectedRise = 3;

    /// <summary>A family that is this much slower than before gets one more size, even past its time.</summary>
    private const double Suspicious = 3;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    private bool GrowsCapacities => CapacitySeries.Has(family);

    /// <summary>The time that the solver takes on one arc. This also warms a persistent one up.</summary>
    public double MeasureStart() => Seconds(Best(judge.Trivial, time, Repeats, enough: double.MaxValue));

    /// <summary>The largest case that was run, and the result for the whole family.</summary>
    public (TestCase Last, CaseResult Result) Measure(double startSeconds, GrowthCurve? earlier)
    {
        var curve = new GrowthCurve(startSeconds, [])
        {
            Earlier = earlier is null ? null : earlier with { Earlier = null },
        };
        var sizes = GrowsCapacities
            ? CapacitySeries.Bits
            : [.. Enumerable.Range(0, Doublings).Select(doublings => FirstSize << doublings)];
        for (var step = 0; ; step++)
        {
            var size = sizes[step];
            var before = clock.Elapsed;
            var testCase = Generate(size);
            var limit = TimeSpan.FromSeconds(
                Math.Max((time - before).TotalSeconds, (time.TotalSeconds / 2) + curve.StartSeconds)
            );
            var result = Best(testCase, limit, Repeats, enough: ShortRun);
            if (
                GrowsCapacities
                && result.Outcome == Outcome.Failed
                && size >= BitsOfSomeLimit
                && curve.Points.Count > 0
            )
            {
                // Number limits are for conform and fuzz to judge, which can be told of them.
                var message = $"ended by {Spelling.Of(result.Failure!.Verdict)} at 2^{size}";
                return (
                    testCase,
                    result with
                    {
                        Outcome = Outcome.Passed,
                        Message = message,
                        Engines = [],
                        Growth = curve,
                    }
                );
            }

            if (result.Outcome is Outcome.Failed or Outcome.Skipped || result.Engines.Count == 0)
            {
                return (testCase, Ended(result, curve));
            }

            var point = PointOf(size, result);
            if (curve.Slowdown(point) > GrowthCurve.FarSlower)
            {
                // A busy machine can slow one run down. It must happen every time to count.
                var again = PointOf(size, Best(testCase, limit, point.Stopped ? 1 : Repeats - 1, double.MaxValue));
                point = again.Seconds < point.Seconds ? again : point;
            }

            curve = curve with
            {
                Points = [.. curve.Points, point],
                StartSeconds = Math.Min(curve.StartSeconds, point.Seconds),
            };
            var ourSeconds = (clock.Elapsed - before).TotalSeconds - point.Seconds;
            var nextSeconds =
                (2 * ourSeconds)
                + curve.StartSeconds
                + ((GrowsCapacities ? 1 : ExpectedRise) * curve.NetSeconds(point));
            var hasTime =
                clock.Elapsed.TotalSeconds + nextSeconds < time.TotalSeconds || curve.Slowdown(point) > Suspicious;
            var isLast = point.Stopped || size == sizes[^1] || !hasTime;
            if (isLast || curve.Slowdown(point) > GrowthCurve.FarSlower)
            {
                return (testCase, Judged(result, curve));
            }
        }
    }

    private static double Seconds(CaseResult result) => result.Engines.Sum(engine => engine.Seconds);

    private GrowthPoint PointOf(int size, CaseResult result) =>
        new(size, result.Arcs, Seconds(result), Stopped: result.Outcome == Outcome.NoVerdict)
        {
            Capacity = GrowsCapacities ? Math.Pow(2, size) : null,
        };

    /// <summary>A solver that abstains at some size keeps the times up to there.</summary>
    private static CaseResult Ended(CaseResult result, GrowthCurve curve) =>
        result with
        {
            Outcome = result.Outcome == Outcome.Failed || curve.Points.Count == 0 ? result.Outcome : Outcome.Passed,
            Growth = curve,
        };

    /// <summary>
    /// Running out of time is how a series ends, and no failure, unless not even the first size was done.
    /// </summary>
    private static CaseResult Judged(CaseResult result, GrowthCurve curve)
    {
        var last = curve.Points[^1];
        if (curve.Slowdown(last) is > GrowthCurve.FarSlower and var factor)
        {
            var before = curve.Earlier!.Points.First(point => point.Size == last.Size);
            var size = Spelling.Count(last.Arcs, "arc") + (last.Capacity is null ? "" : $" of up to 2^{last.Size}");
            var message =
                $"at least {factor:F0} times slower than before: {(last.Stopped ? "over " : "")}{last.Seconds:G3} s "
                + $"on {size}, against {before.Seconds:G3} s";
            return result with { Outcome = Outcome.Failed, Message = message, Engines = [], Growth = curve };
        }

        return curve.Points is [{ Stopped: true }]
            ? result with
            {
                Growth = curve,
            }
            : result with
            {
                Outcome = Outcome.Passed,
                Message = null,
                Engines = last.Stopped ? [] : result.Engines,
                Growth = curve,
            };
    }

    private TestCase Generate(int size)
    {
        var instance = GrowsCapacities ? null : Families.Generate(family, size);
        var network = instance?.Network ?? CapacitySeries.Generate(family, size);
        return TestCase.Of($"{family}-{size}", family, network) with
        {
            Purpose = instance?.Command,
            Expected = $"{instance?.Expected ?? CaseJudge.Maximum(network, cancellationToken)}",
            Reload = () => Generate(size),
        };
    }

    /// <summary>
    /// The quickest of some runs. It ends early at a failure, or once the runs have taken enough seconds.
    /// </summary>
    private CaseResult Best(TestCase testCase, TimeSpan limit, int runs, double enough)
    {
        var limited = judge with { Timeout = limit < judge.Timeout ? limit : judge.Timeout };
        var results = new List<CaseResult>();
        do
        {
            results.Add(limited.Run(0, testCase, null, cancellationToken));
        } while (results.Count < runs && results[^1].Outcome == Outcome.Passed && results.Min(Seconds) < enough);

        return results.Find(result => result.Outcome == Outcome.Failed) ?? results.MinBy(Seconds)!;
    }
}
