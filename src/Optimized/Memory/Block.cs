using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized;

/// <summary>One use of some <see cref="Pages"/>, from the making of a buffer to its end.</summary>
internal sealed class Block(Pages pages, int count)
{
    private const long Ended = -1;

    private long length = count;

    public Pages Pages => pages;

    public nint Start => length == Ended ? Refuse() : pages.Start;

    public int Length
    {
        [MethodImpl(Compile.Inline)]
        get => length == Ended ? Refuse() : unchecked((int)length);
    }

    public void End() => length = Ended;

    [MethodImpl(Compile.Inline)]
    public void Require(int index)
    {
        if (unchecked((uint)index) >= length)
        {
            Refuse();
        }
    }

    [DoesNotReturn]
    private int Refuse() =>
        throw new InvalidOperationException(
            length == Ended ? "A buffer was used after its end." : "An index was outside its buffer."
        );
}
