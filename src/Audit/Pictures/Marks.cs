namespace ElectricalFlow.Audit;

/// <summary>Where in a run the boosts and violations are. Steps that follow one another make one span.</summary>
internal sealed class Marks
{
    private const int MostSpans = 1000;

    /// <summary>So many steps on either side of the first spans' beginnings are plotted one by one.</summary>
    private const int Margin = 15;
    private const int MostMargins = 30;

    private readonly HashSet<long> near;

    public Marks(params Trace[] traces)
    {
        var errata = traces
            .SelectMany(trace => trace.Tallies.Values)
            .Select(tally => tally.Erratum?.Step)
            .OfType<long>();
        Spans =
        [
            .. Join(Ink.Violation, traces.SelectMany(trace => trace.Violations).Select(violation => violation.Step)),
            .. Join(Ink.Erratum, errata),
            .. Join(Ink.Boost, traces.SelectMany(trace => trace.Boosts).Select(boost => boost.Step)),
        ];
        near =
        [
            .. Spans
                .Take(MostMargins)
                .SelectMany(span => Enumerable.Range(-Margin, 2 * Margin).Select(offset => span.First + offset)),
        ];
    }

    public List<(Ink Ink, long First, long Last)> Spans { get; }

    public bool IsNear(long step) => near.Contains(step);

    /// <summary>A long trace holds a violation that goes on only once in each thousandth of its steps.</summary>
    private static List<(Ink, long, long)> Join(Ink ink, IEnumerable<long> steps)
    {
        long[] sorted = [.. steps.Where(step => step is >= 0 and < 1L << 53).Distinct().Order()];
        var gap =
            sorted.Length > MostSpans ? Math.Max(1, sorted[^1] / MostSpans)
            : ink == Ink.Violation ? 1
            : 0;
        List<(Ink Ink, long First, long Last)> spans = [];
        foreach (var step in sorted)
        {
            if (spans is [.., var last] && step - last.Last <= Math.Max(gap, ink == Ink.Violation ? step / 1000 : 0))
            {
                spans[^1] = last with { Last = step };
            }
            else
            {
                spans.Add((ink, step, step));
            }
        }

        return spans;
    }
}
