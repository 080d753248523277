using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Bench;

/// <summary>
/// What a fresh process does for one of our engines: as in eflow solve, compile while reading, solve once, report.
/// </summary>
internal static class Worker
{
    public static void Run(string contestant, string path)
    {
        var (engine, variant) = contestant switch
        {
            Contestant.CutAlone => ("hybrid", null),
            Contestant.NoBoosts => ("coupled", "basic"),
            _ => (contestant, null),
        };
        WarmUp.Start(engine);
        var network = NetworkFile.Read(path).Network;
        Console.WriteLine("ready");
        var solver = Engines.Find(engine).Create(variant);
        var clock = Stopwatch.StartNew();
        var result =
            contestant == Contestant.CutAlone ? solver.MinimumCut(network).Answer : solver.Solve(network).Answer;
        var (statistics, certified) = (result.Statistics, clock.Elapsed.TotalSeconds);

        // Like the other peers, OR-Tools is charged for its solve call alone, and not for taking the graph in.
        var seconds = statistics.NativeSeconds ?? statistics.SolveSeconds;
        using var process = Process.GetCurrentProcess();
        var measurement = new Measurement(
            result.Value.ToString(CultureInfo.InvariantCulture),
            seconds,
            process.PeakWorkingSet64
        )
        {
            Steps = statistics.Steps,
            Solves = statistics.LaplacianSolves,
            Boosts = statistics.Boosts,
            ShortSteps = statistics.ShortSteps,
            Iterations = statistics.Iterations,
            FinishUnits = statistics.FinishUnits.ToString(CultureInfo.InvariantCulture),
            FinishSearches = statistics.FinishSearches,
            Fallback = statistics.Fallback,
            Path = statistics.Path,
            PhaseSeconds = statistics.PhaseSeconds,
            ParallelSeconds = statistics.ParallelSeconds,
            LiveEdges = statistics.LiveEdges,
            Edges = statistics.Edges,
            CertifiedSeconds = certified,
        };
        Console.WriteLine(JsonSerializer.Serialize(measurement, BenchJson.Default.Measurement));
    }
}
