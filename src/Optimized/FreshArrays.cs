using System.Runtime.InteropServices;

namespace ElectricalFlow.Optimized;

/// <summary>
/// The engines' large arrays. Page faults on fresh memory can cost more than the work that is done in it.
/// </summary>
internal static class FreshArrays
{
    private const int LeastBytes = 1 << 17;

    // MADV_DONTNEED and MADV_HUGEPAGE.
    private const int NotNeeded = 4;
    private const int HugePages = 14;

    /// <summary>Linux's madvise, which the process has loaded already; 0 on any other system.</summary>
    private static readonly nint Madvise =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out var address)
            ? address
            : 0;

    /// <summary>An array with any contents. Linux is asked for huge pages, and is free to refuse.</summary>
    public static T[] Allocate<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        Advise(array, HugePages);
        return array;
    }

    /// <summary>
    /// Zeros that are written out. A fresh page that is read first faults twice, and the second fault interrupts the
    /// other thread, which makes it four times as dear.
    /// </summary>
    public static T[] Zeroed<T>(int length, WorkerPair? workers = null)
        where T : unmanaged
    {
        var array = Allocate<T>(length);
        if (workers is null)
        {
            Array.Clear(array);
        }
        else
        {
            Clear(array, workers);
        }

        return array;
    }

    public static void Clear<T>(T[] array, WorkerPair workers) =>
        workers.Run(half => array.AsSpan(WorkerPair.Half(half, array.Length)).Clear());

    /// <summary>
    /// Gives the pages of arrays that are done with back to Linux, without waiting for a collection. Their contents are
    /// lost.
    /// </summary>
    public static void Release<T>(params ReadOnlySpan<T[]> arrays)
        where T : unmanaged
    {
        foreach (var array in arrays)
        {
            Advise(array, NotNeeded);
        }
    }

    /// <summary>Only pages that lie wholly among the elements are named, so no other object is touched.</summary>
    private static unsafe void Advise<T>(T[] array, int advice)
        where T : unmanaged
    {
        var (bytes, page) = ((nuint)array.Length * (nuint)sizeof(T), (nuint)Environment.SystemPageSize);
        if (bytes < LeastBytes || Madvise == 0)
        {
            return;
        }

        fixed (T* elements = array)
        {
            var (start, end) = (((nuint)elements + page - 1) / page * page, ((nuint)elements + bytes) / page * page);
            _ = ((delegate* unmanaged<nuint, nuint, int, int>)Madvise)(start, end - start, advice);
        }
    }
}
