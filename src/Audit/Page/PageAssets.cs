using System.Security.Cryptography;
using System.Text;

namespace ElectricalFlow.Audit;

/// <summary>
/// The style and script that stand inside the page, with the policy that lets nothing else run or load.
/// </summary>
internal static class PageAssets
{
    public static string Head(bool hasScript)
    {
        var script = hasScript ? $"/*\n{Read("uPlot.txt")}*/\n{Read("uPlot.iife.min.js")}\n{Read("report.js")}" : null;
        var allowed = script is null
            ? ""
            : $"; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";
        return $"""
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'{allowed}">
            <style>
            {(hasScript ? Read("uPlot.min.css") : "")}
            {Read("report.css")}</style>
            {(hasScript ? $"<script>{script}</script>" : "")}
            """;
    }

    /// <summary>A browser hashes the script with its line ends made plain.</summary>
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
