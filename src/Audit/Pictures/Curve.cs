using OxyPlot;

namespace ElectricalFlow.Audit;

/// <summary>What a line or a mark stands for. It picks the colour, and report.js has the same list.</summary>
internal enum Ink
{
    Measured,
    Bound,
    Second,
    Boost,
    Violation,
    Erratum,
}

/// <summary>A quantity against the step, thinned to what a plot can show when it is zoomed.</summary>
internal sealed record Curve(Ink Ink, List<DataPoint> Points)
{
    private const int Stretches = 600;

    public static Curve Of(Ink ink, StepFrame steps, Func<long, double?> valueAt, Marks marks)
    {
        List<DataPoint> points = [];
        for (var row = 0L; row < steps.Count; row++)
        {
            if (valueAt(row) is { } value and > 0 && double.IsFinite(value))
            {
                points.Add(new DataPoint(steps.Step[row] ?? 0, value));
            }
        }

        var near = points.Where(point => marks.IsNear((long)point.X));
        return new(
            ink,
            [.. Thin(points, Stretches).Concat(near).DistinctBy(point => point.X).OrderBy(point => point.X)]
        );
    }

    /// <summary>
    /// Keeps the lowest and the highest point of each stretch, so that no spike is lost. A stretch is short both in
    /// points and in steps, since the points of a thinned trace lie ever further apart.
    /// </summary>
    public static IEnumerable<DataPoint> Thin(List<DataPoint> points, int stretches)
    {
        var most = (points.Count + stretches - 1) / stretches;
        var width = points.Count == 0 ? 1 : Math.Max(1, points.Max(point => point.X) / stretches);
        var (start, low, high, reached) = (0, 0, 0, 0.0);
        for (var index = 0; index < points.Count; index++)
        {
            low = points[index].Y < points[low].Y ? index : low;
            high = points[index].Y > points[high].Y ? index : high;
            var stretch = Math.Floor(points[index].X / width);
            if (stretch > reached || index + 1 - start == most || index + 1 == points.Count)
            {
                yield return points[Math.Min(low, high)];
                if (low != high)
                {
                    yield return points[Math.Max(low, high)];
                }

                (start, low, high, reached) = (index + 1, index + 1, index + 1, Math.Max(reached, stretch));
            }
        }
    }
}
