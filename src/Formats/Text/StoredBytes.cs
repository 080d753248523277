namespace ElectricalFlow.Formats;

/// <summary>
/// Lets a stream be read from its start any number of times: by seeking, or else by keeping what it has given.
/// </summary>
internal sealed class StoredBytes(Stream stream)
{
    private const int BlockBytes = 1 << 17;
    private readonly long origin = stream.CanSeek ? stream.Position : 0;
    private readonly List<Memory<byte>> blocks = [];
    private bool hasEnded;

    /// <summary>0 where the stream does not know it, as for a pipe.</summary>
    public long Size { get; } = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;

    /// <summary>Once set, only the reader that is open may go on, and no more of a pipe is kept.</summary>
    public bool IsLastPass { get; set; }

    private int Read(long position, Span<byte> buffer)
    {
        if (Size > 0)
        {
            stream.Position = origin + position;
            return stream.Read(buffer);
        }

        var (index, offset) = ((int)(position / BlockBytes), (int)(position % BlockBytes));
        if (index == blocks.Count && !hasEnded)
        {
            var block = IsLastPass && index > 0 ? blocks[^1] : new byte[BlockBytes];
            blocks.Add(block[..stream.ReadAtLeast(block.Span, BlockBytes, throwOnEndOfStream: false)]);

            // A terminal must not be read again after its end.
            hasEnded = blocks[^1].Length < BlockBytes;
        }

        var rest = index < blocks.Count ? blocks[index].Span[offset..] : [];
        var count = Math.Min(rest.Length, buffer.Length);
        rest[..count].CopyTo(buffer);
        return count;
    }

    /// <summary>One reading from the start.</summary>
    public sealed class Pass(StoredBytes bytes) : ReadOnlyStream
    {
        public long BytesRead { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            var count = bytes.Read(BytesRead, buffer);
            BytesRead += count;
            return count;
        }
    }
}
