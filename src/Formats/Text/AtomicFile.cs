namespace ElectricalFlow.Formats;

/// <summary>
/// Replaces a file only by a whole one, and keeps its permissions. A link is followed, and stays a link. A device, a
/// pipe or our own standard output cannot be replaced, so it is written to.
/// </summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        using (var special = OpenIfSpecial(path))
        {
            if (special is not null)
            {
                write(special);
                return;
            }
        }

        var target = FileIdentity.RealPath(path);
        var temporary = Path.Join(Path.GetDirectoryName(target), $"{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = CreateLike(target, temporary, path))
            {
                write(stream);
            }

            BusyFiles.Retry(() => File.Move(temporary, target, overwrite: true));
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    private static FileStream CreateLike(string target, string temporary, string path)
    {
        if (Directory.Exists(target) || !Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new IOException(
                $"{path}: {(Directory.Exists(target) ? "this is a folder, not a file" : "its folder does not exist")}"
            );
        }

        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            // Before anything is written, so that private content is never open to others.
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        }

        return stream;
    }

    /// <summary>
    /// .NET does not tell a file's kind. But a device or a pipe has no length, and cannot be given one.
    /// </summary>
    private static Stream? OpenIfSpecial(string path)
    {
        if (!OperatingSystem.IsWindows() && FileIdentity.Descriptor(path) is (1 or 2) and var descriptor)
        {
            return descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError();
        }

        var mayBeSpecial = OperatingSystem.IsWindows()
            ? Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal)
            : File.Exists(path);
        if (!mayBeSpecial)
        {
            return null;
        }

        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (FileNotFoundException)
        {
            // A link to a file that does not exist yet.
            return null;
        }

        if (!IsRegular(stream))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static bool IsRegular(FileStream stream)
    {
        try
        {
            if (stream.CanSeek && stream.Length == 0)
            {
                stream.SetLength(0);
            }

            return stream.CanSeek;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
