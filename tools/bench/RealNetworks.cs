using System.ComponentModel;
using System.Diagnostics;

namespace ElectricalFlow.Bench;

/// <summary>
/// The networks that real/make.py builds from real data. They are kept in a folder, and built only once.
/// </summary>
internal sealed record RealNetworks(string Data, string Folder)
{
    public static readonly string[] Names =
    [
        "photo-grabcut",
        "stereo-expansion",
        "mri-seeds6",
        "surface-bunny",
        "wordnet-matching",
        "mesh-bisection",
        "pit-bauxite",
        "circuit-hypergraph",
    ];

    /// <summary>
    /// The path of a network, given by its name or as a file. Null, with the reason, if it cannot be built.
    /// </summary>
    public (string? Path, string Reason) Find(string name)
    {
        if (!Names.Contains(name))
        {
            return (name, "");
        }

        var path = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"{name}.max");
        var reason = File.Exists(path) ? "" : Build(name);
        return (File.Exists(path) ? path : null, reason);
    }

    /// <summary>Returns the last line that the script complained with.</summary>
    private string Build(string name)
    {
        // Debian's own Python is the one that has Debian's NumPy.
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
        var script = Path.Combine(AppContext.BaseDirectory, "real", "make.py");
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(python, [script, Data, Folder, name]) { RedirectStandardError = true }
            )!;
            var complaints = process.StandardError.ReadToEnd();
            process.WaitForExit();
            return complaints.TrimEnd().Split('\n')[^1];
        }
        catch (Win32Exception)
        {
            return "Python 3 is not installed";
        }
    }
}
