namespace ElectricalFlow.Formats;

/// <summary>Finds the file that a path leads to.</summary>
internal static class FileIdentity
{
    private const int MostLinks = 40;

    /// <summary>The full path with every link followed, those of its folders too. The file need not exist.</summary>
    public static string RealPath(string path) => Follow(path, _ => { });

    /// <summary>
    /// The number of this process's open file that the path leads through, as /dev/stdout does; else null.
    /// </summary>
    public static int? Descriptor(string path)
    {
        int? descriptor = null;
        Follow(path, step =>
        {
            var folder = Path.GetDirectoryName(step);
            var isOwn = folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd";
            descriptor ??= isOwn && int.TryParse(Path.GetFileName(step), out var number) ? number : null;
        });
        return descriptor;
    }

    private static string Follow(string path, Action<string> pass)
    {
        var (real, pending, links) = ("", new Stack<string>(), 0);
        Enter(Path.GetFullPath(path));
        while (pending.TryPop(out var part))
        {
            var next = Path.GetFullPath(Path.Join(real, part));
            pass(next);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
            }
            else if (++links <= MostLinks)
            {
                Enter(target);
            }
            else
            {
                throw new IOException($"{path}: the links lead in a circle");
            }
        }

        return real;

        void Enter(string route)
        {
            var root = Path.GetPathRoot(route) ?? "";
            real = root.Length > 0 ? root : real;
            var parts = route[root.Length..]
                .Split(
                    [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                    StringSplitOptions.RemoveEmptyEntries
                );
            foreach (var part in Enumerable.Reverse(parts))
            {
                pending.Push(part);
            }
        }
    }

    /// <summary>Whether writing to the one path would change the file at the other.</summary>
    public static bool AreSame(string? first, string second)
    {
        if (!File.Exists(first) || !File.Exists(second))
        {
            return false;
        }

        var (one, other) = (new FileInfo(RealPath(first)), new FileInfo(RealPath(second)));
        return one.FullName == other.FullName
            || (one.Exists && other.Exists && one.Length > 0 && one.Length == other.Length && ShareLocks(one, other));
    }

    /// <summary>Hard links and other spellings of a name lead to one file, which cannot be locked twice.</summary>
    private static bool ShareLocks(FileInfo one, FileInfo other)
    {
        using var held = one.Open(FileMode.Open, FileAccess.Read, FileShare.Read);
        try
        {
            other.Open(FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
