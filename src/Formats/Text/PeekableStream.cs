namespace ElectricalFlow.Formats;

/// <summary>
/// Shows its first bytes before they are read, also when they come from a pipe. It never closes the inner stream.
/// </summary>
internal sealed class PeekableStream : ReadOnlyStream
{
    private const int HeadBytes = 1 << 16;
    private readonly Stream inner;
    private ReadOnlyMemory<byte> head;

    public PeekableStream(Stream inner)
    {
        this.inner = inner;
        var bytes = new byte[HeadBytes];
        head = bytes.AsMemory(0, inner.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        IsShort = head.Length < HeadBytes;
    }

    public ReadOnlySpan<byte> Head => head.Span;

    /// <summary>Whether the head is all there is.</summary>
    public bool IsShort { get; }

    public void Skip(int count) => head = head[count..];

    public override int Read(Span<byte> buffer)
    {
        var count = Math.Min(head.Length, buffer.Length);
        Head[..count].CopyTo(buffer);
        Skip(count);
        return count > 0 || IsShort ? count : inner.Read(buffer);
    }
}
