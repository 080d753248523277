namespace ElectricalFlow.Bench.Again;

/// <summary>
/// The segmentation of a noisy picture of blobs. Arcs 2p and 2p + 1 join pixel p to the source and the sink, and edges
/// between neighbours follow.
/// </summary>
internal sealed class Picture
{
    public const int Side = 500;
    public const int Source = Side * Side;
    public const int Sink = Source + 1;

    private readonly List<int> tails = [];
    private readonly List<int> heads = [];
    private readonly List<double> weights = [];

    public Picture()
    {
        var random = new Random(1);
        var grey = new double[Source];
        for (var pixel = 0; pixel < Source; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, Side);
            var shape = Math.Sin(x / 37.0) + Math.Sin((y / 29.0) + Math.Cos(x / 53.0));
            grey[pixel] = 0.5 + (0.2 * Math.Tanh(3 * shape)) + (0.4 * (random.NextDouble() - random.NextDouble()));
            Add(Source, pixel, 400 * Math.Pow(grey[pixel] - 0.3, 2));
            Add(pixel, Sink, 400 * Math.Pow(grey[pixel] - 0.7, 2));
        }

        for (var pixel = 0; pixel < Source; pixel++)
        {
            foreach (var next in (int[])[pixel % Side == Side - 1 ? Source : pixel + 1, pixel + Side])
            {
                if (next < Source)
                {
                    Add(pixel, next, 300 * Math.Exp(-10 * Math.Pow(grey[pixel] - grey[next], 2)));
                }
            }
        }

        (Tails, Heads, Weights) = ([.. tails], [.. heads], [.. weights]);
        Reverse = [.. Weights.Select((weight, arc) => arc < 2 * Source ? 0 : weight)];
    }

    public int[] Tails { get; }

    public int[] Heads { get; }

    public double[] Weights { get; }

    public double[] Reverse { get; }

    public static long[] Round(double[] weights) => Array.ConvertAll(weights, weight => (long)weight);

    /// <summary>Strokes of 3 by 100 pixels, which tie them to the source and to the sink in turn.</summary>
    public static (int Arc, long Capacity)[][] Strokes(int count)
    {
        var random = new Random(2);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(stroke => Stroke(random.Next(Side - 100), random.Next(Side - 3), stroke % 2)),
        ];

        static (int, long)[] Stroke(int x, int y, int terminal) =>
            [
                .. Enumerable
                    .Range(0, 600)
                    .Select(index =>
                        ((2 * (((y + (index / 200)) * Side) + x)) + (index % 200), index % 2 == terminal ? 100_000L : 0)
                    ),
            ];
    }

    public Network Build(long[] capacities, long[] reverse)
    {
        var builder = new NetworkBuilder(Sink + 1);
        builder.AddArcs(Tails, Heads, capacities, reverse);
        return builder.Build(Source, Sink);
    }

    public FlowProblem InDoubles()
    {
        var problem = new FlowProblem();
        problem.AddArcs(Tails, Heads, Weights, Reverse);
        problem.Sources.Add(Source);
        problem.Sinks.Add(Sink);
        return problem;
    }

    private void Add(int tail, int head, double weight)
    {
        tails.Add(tail);
        heads.Add(head);
        weights.Add(weight);
    }
}
