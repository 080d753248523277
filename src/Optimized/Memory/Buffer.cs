using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ElectricalFlow.Optimized;

/// <summary>
/// An array that an <see cref="Arena"/> owns. Its length is kept in its block, so the one comparison that checks an
/// index also refuses every index once the arena has ended.
/// </summary>
internal readonly unsafe struct Buffer<T>(Block block)
    where T : unmanaged
{
    private readonly T* elements = (T*)block.Start;

    public Block Block => block;

    public int Length => block.Length;

    /// <summary>For an inner loop, which must not keep it.</summary>
    public T* Elements => (T*)block.Start;

    public ref T this[int index]
    {
        [MethodImpl(Compile.Inline)]
        get
        {
            block.Require(index);
            return ref *unchecked(elements + (uint)index);
        }
    }

    public static implicit operator Span<T>(Buffer<T> buffer) => buffer.AsSpan();

    public static implicit operator ReadOnlySpan<T>(Buffer<T> buffer) => buffer.AsSpan();

    /// <summary>For inner loops whose indices come from the graph itself. Only a debug build checks these.</summary>
    [MethodImpl(Compile.Inline)]
    public ref T At(int index)
    {
        Debug.Assert(index >= 0 && index < Length, "the index is within the buffer");
        return ref *unchecked(elements + (uint)index);
    }

    /// <summary>Asks for an element ahead of its use. It is only a hint, so any index will do.</summary>
    [MethodImpl(Compile.Inline)]
    public void Prefetch(int index)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(unchecked(elements + index));
        }
    }

    [MethodImpl(Compile.Inline)]
    public Span<T> AsSpan() => new(elements, Length);

    public Span<T> AsSpan(Range range) => AsSpan()[range];

    public T[] ToArray() => AsSpan().ToArray();
}
