using ElectricalFlow.Formats;

namespace ElectricalFlow.Harness;

/// <summary>A file in a folder of its own, where a solver may also leave files. Both go away afterwards.</summary>
internal sealed class TemporaryFile : IDisposable
{
    private readonly string folder = CreateFolder();

    public TemporaryFile(string name, byte[] content)
    {
        Path = System.IO.Path.Combine(folder, name);
        File.WriteAllBytes(Path, content);
    }

    public string Path { get; }

    /// <summary>
    /// On Windows a killed process holds its files for a moment longer.
    /// </summary>
    public void Dispose()
    {
        try
        {
            BusyFiles.Retry(() => Directory.Delete(folder, recursive: true));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The solver removed it, or something still holds it. Neither is a reason to lose the verdict.
        }
    }

    /// <summary>
    /// The solver's command may put the name into a shell script of its own, so it must be a plain word.
    /// </summary>
    private static string CreateFolder() =>
        OperatingSystem.IsWindows() || ShellText.IsPlain(System.IO.Path.GetTempPath())
            ? Directory.CreateTempSubdirectory("eflow-").FullName
            : Directory
                .CreateDirectory(
                    $"/tmp/eflow-{Guid.NewGuid():N}",
                    UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
                )
                .FullName;
}
