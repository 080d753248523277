using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace ElectricalFlow.Optimized;

/// <summary>Array access for inner loops whose indices come from the graph itself.</summary>
internal static class Unbounded
{
    /// <summary>An element, with its bounds checked only in a debug build.</summary>
    [MethodImpl(Compile.Inline)]
    public static ref T At<T>(this T[] array, int index)
    {
        Debug.Assert(index >= 0 && index < array.Length, "the index is within the array");
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), unchecked((uint)index));
    }

    /// <summary>Asks for an element ahead of its use. It is only a hint, so any index will do.</summary>
    [MethodImpl(Compile.Inline)]
    public static unsafe void Prefetch<T>(this T[] array, int index) =>
        Prefetch(
            unchecked(
                (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array))
                + ((nint)index * Unsafe.SizeOf<T>())
            )
        );

    [MethodImpl(Compile.Inline)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }
}
