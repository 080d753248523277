using System.Text.Json.Serialization;

namespace ElectricalFlow.Harness;

/// <summary>
/// The best wall time at one size. Size is what the generator was asked for. Where the solver was stopped, the time is
/// only a lower bound.
/// </summary>
internal sealed record GrowthPoint(int Size, int Arcs, double Seconds, bool Stopped)
{
    /// <summary>In a <see cref="CapacitySeries"/>, what grows in place of the arcs. Size is then its bits.</summary>
    public double? Capacity { get; init; }
}

/// <summary>
/// A solver's times on one family at doubling sizes. Part of results.json: add to it, never change it.
/// </summary>
internal sealed record GrowthCurve(double StartSeconds, IReadOnlyList<GrowthPoint> Points)
{
    /// <summary>A family is far slower when it takes this many times as long as before.</summary>
    public const double FarSlower = 5;

    private const int FittedPoints = 3;
    private const double ClockNoise = 0.003;
    private const double MachineNoise = 0.03;

    /// <summary>The earlier run's times, if this one was compared with it.</summary>
    public GrowthCurve? Earlier { get; init; }

    /// <summary>
    /// The slope of log time against log arcs, over the largest sizes. Null when fewer than two stand out from noise.
    /// </summary>
    public double? Exponent
    {
        get
        {
            var finished = Slope(Points.Where(point => !point.Stopped));
            return IsLowerBound ? Slope(Points) : finished;
        }
    }

    /// <summary>Whether the exponent rests on a run that was stopped, so that the true one is higher.</summary>
    [JsonIgnore]
    public bool IsLowerBound =>
        Points is [.., { Stopped: true }]
        && Slope(Points) > (Slope(Points.Where(point => !point.Stopped)) ?? double.NegativeInfinity);

    /// <summary>False for a stored curve that was damaged.</summary>
    [JsonIgnore]
    public bool IsValid =>
        StartSeconds >= 0
        && Points?.All(point => point is { Arcs: > 0, Capacity: null or >= 1, Seconds: >= 0 and < double.MaxValue })
            == true
        && Earlier?.IsValid != false;

    /// <summary>The time without that of starting the solver.</summary>
    public double NetSeconds(GrowthPoint point) => Math.Max(0, point.Seconds - StartSeconds);

    /// <summary>Whether a time is long enough to be told from the noise in starting the solver.</summary>
    public bool StandsOut(GrowthPoint point) => NetSeconds(point) > ClockNoise + (StartSeconds / 2);

    /// <summary>
    /// How many times slower a point is than the earlier run's of its size, if that has one. Times that noise alone
    /// could make are raised first, so that 1 ms against 10 ms counts for nothing.
    /// </summary>
    public double? Slowdown(GrowthPoint point)
    {
        if (Earlier?.Points.FirstOrDefault(before => before.Size == point.Size) is not { Stopped: false } same)
        {
            return null;
        }

        var noise = Math.Max(MachineNoise, Math.Max(StartSeconds, Earlier.StartSeconds) / 2);
        return Math.Max(noise, NetSeconds(point)) / Math.Max(noise, Earlier.NetSeconds(same));
    }

    private double? Slope(IEnumerable<GrowthPoint> points)
    {
        var fitted = points
            .Where(StandsOut)
            .TakeLast(FittedPoints)
            .Select(point => (X: Math.Log(point.Capacity ?? point.Arcs), Y: Math.Log(NetSeconds(point))))
            .ToList();
        if (fitted.DistinctBy(point => point.X).Count() < 2)
        {
            return null;
        }

        var middle = fitted.Average(point => point.X);
        var spread = fitted.Sum(point => Math.Pow(point.X - middle, 2));
        return Math.Round(fitted.Sum(point => (point.X - middle) * point.Y) / spread, 2);
    }
}
