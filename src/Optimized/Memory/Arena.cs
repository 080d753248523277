namespace ElectricalFlow.Optimized;

/// <summary>The buffers of one stage, which end together. Both threads of the stage may make them.</summary>
internal sealed unsafe class Arena(Storage storage) : IDisposable
{
    private readonly List<Block> blocks = [];
    private bool isDisposed;

    /// <summary>A buffer with any contents. One that is mostly left untouched should not have huge pages.</summary>
    public Buffer<T> Allocate<T>(int length, bool wantsHugePages = true)
        where T : unmanaged
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        return new(storage.Begin(blocks, length, sizeof(T), wantsHugePages));
    }

    public Buffer<T> Zeroed<T>(int length)
        where T : unmanaged
    {
        var buffer = Allocate<T>(length);
        buffer.AsSpan().Clear();
        return buffer;
    }

    /// <summary>Ends a buffer, and returns a longer one that begins with its first elements.</summary>
    public Buffer<T> Grow<T>(Buffer<T> buffer, int used, int length)
        where T : unmanaged
    {
        var longer = Allocate<T>(length);
        buffer.AsSpan(..used).CopyTo(longer);
        storage.End(blocks, buffer.Block);
        return longer;
    }

    public void Dispose()
    {
        isDisposed = true;
        while (blocks.Count > 0)
        {
            storage.End(blocks, blocks[^1]);
        }

        storage.Close(this);
    }
}
