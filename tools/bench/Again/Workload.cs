using System.Diagnostics;
using System.Text;

namespace ElectricalFlow.Bench.Again;

/// <summary>
/// One way to do a workload. It prepares, and returns the part that is timed, which gives its answer.
/// </summary>
internal sealed record Way(string Name, Func<Func<object>> Prepare)
{
    /// <summary>False for one that solves another problem, as a yardstick.</summary>
    public bool IsComparable { get; init; } = true;

    public static Way Of(string name, Func<object> work) => new(name, () => work);
}

/// <summary>Work that a long-running program does, so all is compiled and warm. Ratios are to the last way.</summary>
internal sealed record Workload(string Name, params Way[] Ways)
{
    public const string Header =
        "| work | way | seconds | ratio | MB allocated | full collections |\n| --- | --- | ---: | ---: | ---: | "
        + "---: |\n";

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(0.7);

    /// <summary>Work of many seconds is run once, with no warm-up.</summary>
    public bool IsLong { get; init; }

    public string Measure()
    {
        var repeats = IsLong ? 1 : 3;
        foreach (var way in IsLong ? [] : Ways)
        {
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
            {
                way.Prepare()();
            }
        }

        var turns = Enumerable.Range(0, repeats).Select(_ => Array.ConvertAll(Ways, Run)).ToArray();
        var medians = Ways.Select(
                (_, way) => turns.Select(turn => turn[way]).OrderBy(run => run.Seconds).ElementAt(repeats / 2)
            )
            .ToArray();
        if (medians.Where((_, way) => Ways[way].IsComparable).DistinctBy(run => run.Answer).Count() > 1)
        {
            throw new CertificateException(
                $"the values differ on {Name}: {string.Join(", ", medians.Select(run => run.Answer))}"
            );
        }

        var rows = new StringBuilder();
        foreach (var (way, (_, seconds, bytes, collections)) in Ways.Zip(medians))
        {
            rows.Append(
                $"| {(way == Ways[0] ? Name : "")} | {way.Name} | {seconds:G3} | "
                    + $"{seconds / medians[^1].Seconds:G2} | {bytes / 1e6:F1} | {collections} |\n"
            );
        }

        return rows.ToString();
    }

    private static (string? Answer, double Seconds, long Bytes, int Collections) Run(Way way)
    {
        var work = way.Prepare();
        var (bytes, collections, clock) = (GC.GetTotalAllocatedBytes(), GC.CollectionCount(2), Stopwatch.StartNew());
        var answer = work();
        return answer is Measurement apart
            ? (apart.Value, apart.Seconds, 0, 0)
            : (
                answer.ToString(),
                clock.Elapsed.TotalSeconds,
                GC.GetTotalAllocatedBytes() - bytes,
                GC.CollectionCount(2) - collections
            );
    }
}
