using System.ComponentModel;
using System.Diagnostics;

namespace ElectricalFlow.Bench;

/// <summary>
/// A solver as a command, which takes a file, prints "ready" when it has read it, and then a measurement.
/// </summary>
internal sealed record Contestant(string Name, string Program, string[] Arguments)
{
    /// <summary>The hybrid, asked for the value and the cut but no flow.</summary>
    public const string CutAlone = "hybrid-cut";

    public const string NoBoosts = "coupled-basic";

    /// <summary>These take several times as long, so they run only when they are named.</summary>
    public static readonly string[] Coupled = ["coupled", NoBoosts];
    public static readonly string[] Ours = ["optimized", "hybrid", CutAlone];
    public static readonly string[] Peers = ["ortools", "lemon", "boykov-kolmogorov"];

    /// <summary>The name under which one of ours runs in another build of this program.</summary>
    public static string Before(string name) => $"{name}-before";

    /// <summary>The same engine in that build, which may be in native code.</summary>
    public Contestant In(string bench) =>
        Path.GetExtension(bench) == ".dll"
            ? new(Before(Name), Program, [bench, .. Arguments[1..]])
            : new(Before(Name), bench, Arguments[1..]);

    /// <summary>Returns null for a C++ peer whose library or compiler is not installed.</summary>
    public static Contestant? Prepare(string name, string folder)
    {
        if (name is not ("lemon" or "lemon-cut-tree" or "boykov-kolmogorov"))
        {
            return new Contestant(
                name,
                "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "ElectricalFlow.Bench.dll"), "worker", name]
            );
        }

        var program = Path.Combine(folder, name);
        var source = Path.Combine(AppContext.BaseDirectory, "peers", $"{name}.cpp");
        string[] library = name == "boykov-kolmogorov" ? ["-I/usr/include/maxflow-3.0", "-lmaxflow"] : ["-llemon"];
        try
        {
            using var compiler = Process.Start(
                new ProcessStartInfo("g++", ["-O3", "-w", source, "-o", program, .. library])
                {
                    RedirectStandardError = true,
                }
            )!;
            compiler.StandardError.ReadToEnd();
            compiler.WaitForExit();
            return compiler.ExitCode == 0 ? new Contestant(name, program, []) : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public Measurement Measure(string file, double limit)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Program, [.. Arguments, file]) { RedirectStandardOutput = true }
        )!;
        process.StandardOutput.ReadLine();

        // The grace is for the work around the solve: handing the graph over, and the certificate.
        if (!process.WaitForExit(TimeSpan.FromSeconds((1.1 * limit) + 1)))
        {
            process.Kill();
            process.WaitForExit();
            return new Measurement(null, limit);
        }

        return process.ExitCode == 0
            ? Measurement.Parse(process.StandardOutput.ReadToEnd())
            : throw new CertificateException($"{Name} failed with exit code {process.ExitCode}");
    }
}
