using System.Runtime.InteropServices;

namespace ElectricalFlow.Optimized;

/// <summary>
/// Native memory, aligned to a cache line. Faults on fresh pages can cost more than the work that is done in them, so
/// on Linux a large buffer gets a mapping of its own and asks for huge pages. That advice goes with the mapping, and
/// never touches a heap of the host. These are the engines' only calls into the system.
/// </summary>
internal readonly unsafe record struct Pages(nint Start, long Bytes, nint Mapping)
{
    private const int Line = 64;
    private const int HugePage = 1 << 21;

    /// <summary>Buffers that began alike in their huge pages would compete for the same sets of the cache.</summary>
    private const int Stagger = 4096 + (5 * Line);
    private const int Staggers = 13;

    // PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, MADV_HUGEPAGE and MADV_POPULATE_WRITE.
    private const int ReadAndWrite = 3;
    private const int PrivateAndAnonymous = 0x22;
    private const int AdviseHugePages = 14;
    private const int PopulateForWriting = 23;

    private static readonly bool CanMap = OperatingSystem.IsLinux() && FindsLibc();

    /// <summary>
    /// Has any contents. Huge pages suit only memory that will be used from its start on. The serial number varies
    /// where in a page that is.
    /// </summary>
    public static Pages Take(long bytes, bool wantsHugePages, int serial)
    {
        var mapping =
            CanMap && wantsHugePages && bytes >= HugePage / 2
                ? Map(0, MappedBytes(bytes), ReadAndWrite, PrivateAndAnonymous, -1, 0)
                : -1;
        if (mapping == -1)
        {
            return new Pages((nint)NativeMemory.AlignedAlloc((nuint)Math.Max(bytes, 1), Line), bytes, 0);
        }

        // A huge page counts in full, so the last is asked for only if half of it is used. Linux is free to refuse.
        var (aligned, offset) = (unchecked((mapping + HugePage - 1) & -HugePage), serial % Staggers * Stagger);
        _ = Advise(aligned, (nuint)((offset + bytes + (HugePage / 2)) & -HugePage), AdviseHugePages);
        return new Pages(unchecked(aligned + offset), bytes, mapping);
    }

    /// <summary>
    /// Has Linux fault in the pages of a result all at once. That leaves them just as writing to each would.
    /// </summary>
    public static void Touch(Span<long> elements)
    {
        var page = Environment.SystemPageSize;
        fixed (long* first = elements)
        {
            var (start, end) = (((nint)first + page - 1) & -page, (nint)(first + elements.Length) & -page);
            _ = CanMap && end - start >= 16 * page ? Advise(start, (nuint)(end - start), PopulateForWriting) : 0;
        }
    }

    public void Fill(byte value) => NativeMemory.Fill((void*)Start, (nuint)Bytes, value);

    public void Free()
    {
        if (Mapping == 0)
        {
            NativeMemory.AlignedFree((void*)Start);
        }
        else
        {
            _ = Unmap(Mapping, MappedBytes(Bytes));
        }
    }

    private static nuint MappedBytes(long bytes) => (nuint)(bytes + (2 * HugePage) + (Staggers * Stagger));

    /// <summary>A statically linked host has no library to find, and then gets ordinary pages.</summary>
    private static bool FindsLibc()
    {
        try
        {
            return Advise(0, 0, 0) == 0;
        }
        catch (TypeLoadException)
        {
            return false;
        }
    }

    [DllImport("libc", EntryPoint = "mmap")]
    private static extern nint Map(nint address, nuint length, int protection, int flags, int file, nint offset);

    [DllImport("libc", EntryPoint = "munmap")]
    private static extern int Unmap(nint address, nuint length);

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nuint length, int advice);
}
