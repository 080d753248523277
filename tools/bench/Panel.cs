using System.Text.Json;
using ElectricalFlow.Formats;
using ElectricalFlow.Generator;

namespace ElectricalFlow.Bench;

/// <summary>Runs every contestant on every instance, one process at a time, and keeps the results as it goes.</summary>
internal sealed record Panel(string[] Solvers, int Repeats, double Limit, string Output, string? Against)
{
    /// <summary>Real networks are larger than generated ones, and get this many times the limit.</summary>
    private const int LongerForReal = 3;

    private readonly List<Comparison> rows = [];
    private readonly List<string> skipped = [];

    public void Run(string[] families, int[] sizes, string[] networks, RealNetworks real)
    {
        Array.ForEach(families, name => Families.Find(name));
        if (Array.Find(networks, name => !RealNetworks.Names.Contains(name) && !File.Exists(name)) is { } unknown)
        {
            throw new InputException($"{unknown}: no such file, and none of {string.Join(", ", RealNetworks.Names)}");
        }

        Directory.CreateDirectory(Output);
        var scratch = Directory.CreateTempSubdirectory("eflow-bench-");
        try
        {
            var contestants = Prepare(scratch.FullName);
            MeasureReal(networks, real, Array.FindAll(contestants, contestant => contestant.Name != "lemon"));
            contestants = Array.FindAll(contestants, contestant =>
                !contestant.Name.StartsWith(Contestant.CutAlone, StringComparison.Ordinal)
            );
            foreach (var (size, family) in sizes.Order().SelectMany(size => families.Select(family => (size, family))))
            {
                var file = Path.Combine(scratch.FullName, "instance.max");
                var network = Families.Generate(family, size, seed: 1, options: null).Network;
                AtomicFile.Write(file, stream => Dimacs.Write(stream, network));
                Measure(new Comparison(family, size, network.ArcCount), contestants, file, Limit);
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        var report = Report.Write(rows) + string.Concat(skipped.Select(line => $"- {line}\n"));
        AtomicFile.WriteText(Path.Combine(Output, "report.md"), report);
        if (rows.FindAll(row => !row.IsReal) is { Count: > 0 } generated)
        {
            AtomicFile.WriteText(Path.Combine(Output, "times.svg"), TimePlot.Draw(generated));
        }

        Console.Write(report);
    }

    private Contestant[] Prepare(string folder)
    {
        var contestants = Solvers.Select(name => Contestant.Prepare(name, folder)).OfType<Contestant>().ToArray();
        foreach (var missing in Solvers.Except(contestants.Select(contestant => contestant.Name)))
        {
            Skip(missing, "it needs g++ and Debian's liblemon-dev or libmaxflow-dev");
        }

        var ours = contestants.Where(contestant => Against is not null && Contestant.Ours.Contains(contestant.Name));
        return [.. contestants, .. ours.Select(contestant => contestant.In(Against!))];
    }

    private void MeasureReal(string[] networks, RealNetworks real, Contestant[] contestants)
    {
        foreach (var (name, (path, reason)) in networks.Zip(Array.ConvertAll(networks, real.Find)))
        {
            if (path is null)
            {
                Skip(name, reason);
                continue;
            }

            var row = new Comparison(
                Path.GetFileNameWithoutExtension(path),
                Size: 0,
                NetworkFile.Read(path).Network.ArcCount
            );
            Measure(row, contestants, path, LongerForReal * Limit);
        }
    }

    private void Skip(string name, string reason)
    {
        skipped.Add($"{name}: skipped; {reason}");
        Console.Error.WriteLine(skipped[^1]);
    }

    private void Measure(Comparison row, Contestant[] contestants, string file, double limit)
    {
        // The contestants take turns, so that a slow spell of the machine falls on all of them.
        var repeats = Array.ConvertAll(contestants, _ => new List<Measurement>());
        for (var turn = 0; turn < Repeats; turn++)
        {
            foreach (var (contestant, taken) in contestants.Zip(repeats))
            {
                // A run of several seconds is steady enough not to be repeated.
                if (taken is [] or [{ Value: not null, Seconds: < 5 }, ..])
                {
                    taken.Add(contestant.Measure(file, limit));
                }
            }
        }

        var runs = contestants
            .Zip(repeats)
            .ToDictionary(
                pair => pair.First.Name,
                pair => pair.Second.OrderBy(run => run.Seconds).ElementAt(pair.Second.Count / 2)
            );
        Console.Error.WriteLine($"{row.Family}, {row.Arcs} arcs: {List(Report.Time)}");
        if (runs.Values.Select(run => run.Value).OfType<string>().Distinct().Count() > 1)
        {
            throw new CertificateException($"the values differ on {row.Family}: {List(run => run.Value)}");
        }

        rows.Add(row with { Runs = runs });
        AtomicFile.WriteText(
            Path.Combine(Output, "results.json"),
            JsonSerializer.Serialize(rows, BenchJson.Default.ListComparison)
        );

        string List(Func<Measurement, string?> show) =>
            string.Join(", ", runs.Select(run => $"{run.Key} {show(run.Value)}"));
    }
}
