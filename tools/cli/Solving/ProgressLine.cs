using System.Diagnostics;

namespace ElectricalFlow.Cli.Solving;

/// <summary>One line on the terminal that shows how a long solve is going. A short solve shows nothing.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private const int BarWidth = 20;
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly string engine;
    private readonly Timer timer;
    private SolveProgress? latest;
    private int width;
    private bool ended;

    public ProgressLine(string engine)
    {
        this.engine = engine;
        timer = new Timer(_ => Draw(), null, dueTime: 700, period: 200);
    }

    public void Report(SolveProgress value)
    {
        lock (gate)
        {
            latest = value;
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            if (!ended && width > 0)
            {
                Console.Error.Write($"\r{new string(' ', width)}\r");
            }

            ended = true;
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (ended)
            {
                return;
            }

            var share = Math.Clamp(latest?.Fraction ?? 0, 0, 1);
            var bar = latest is { } known
                ? $"[{new string('#', (int)(share * BarWidth)),-BarWidth}] {100 * share,3:F0}%  step {known.Steps}"
                : "solving";
            var line = $"{engine} {bar}  {clock.Elapsed.TotalSeconds:F0} s  (Ctrl-C stops)";
            width = Math.Max(width, line.Length);
            Console.Error.Write($"\r{line.PadRight(width)}");
        }
    }
}
