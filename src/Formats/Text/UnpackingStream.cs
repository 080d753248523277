using System.IO.Compression;

namespace ElectricalFlow.Formats;

/// <summary>
/// Unpacks what gzip itself accepts, within the limits: whole members, and then perhaps zeros. GZipStream alone takes
/// data that is cut off for whole, unless its host has set a switch, and stops in silence at what is no member.
/// </summary>
internal sealed class UnpackingStream : ReadOnlyStream
{
    private readonly string name;
    private readonly PackedBytes packed;
    private readonly GZipStream gzip;
    private long unpacked;

    public UnpackingStream(Stream packed, string name)
    {
        (this.name, this.packed) = (name, new PackedBytes(packed));
        gzip = new GZipStream(this.packed, CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = gzip.Read(buffer);
            unpacked += count > 0 && packed.HasEnded ? throw new InvalidDataException() : count;
            RequireWithinLimits();
            return count > 0 || buffer.IsEmpty || packed.HasOnlyZerosLeft()
                ? count
                : throw new InputException(
                    name,
                    0,
                    "other data follows the gzip data, and would be lost; pack all of it, or unpack the file"
                );
        }
        catch (InvalidDataException)
        {
            throw new InputException(name, 0, "the gzip data is damaged or cut off");
        }
    }

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        base.Dispose(disposing);
    }

    private void RequireWithinLimits()
    {
        if (unpacked > Math.Clamp(packed.Count * Limits.UnpackRatio, Limits.FreelyUnpackedBytes, Limits.UnpackedBytes))
        {
            var limit =
                unpacked > Limits.UnpackedBytes
                    ? $"{Limits.UnpackedBytes >> 30} GiB"
                    : $"{Limits.UnpackRatio} times its size";
            throw Limits.Exceeded(
                name,
                0,
                $"the gzip data unpacks to more than {limit}, which is the limit; unpack it yourself"
            );
        }
    }

    /// <summary>
    /// Passes the packed bytes on, and then one that starts no member. After a whole member GZipStream stops at that
    /// byte, and within one it asks for more. Zeros at the end of a read are passed on by themselves, so that a stop at
    /// padding can be told from a stop at other data.
    /// </summary>
    private sealed class PackedBytes(Stream inner) : ReadOnlyStream
    {
        private int heldZeros;
        private bool gaveData;

        public long Count { get; private set; }

        public bool HasEnded { get; private set; }

        public bool HasOnlyZerosLeft()
        {
            var buffer = new byte[1 << 12];
            while (!gaveData && !HasEnded && Read(buffer) > 0) { }

            return !gaveData;
        }

        public override int Read(Span<byte> buffer)
        {
            if (heldZeros > 0)
            {
                var zeros = Math.Min(heldZeros, buffer.Length);
                buffer[..zeros].Clear();
                (heldZeros, gaveData) = (heldZeros - zeros, false);
                return zeros;
            }

            var count = HasEnded ? throw new InvalidDataException() : inner.Read(buffer);
            var data = buffer[..count].TrimEnd((byte)0).Length;
            (Count, HasEnded, gaveData) = (Count + count, count == 0, data > 0);
            heldZeros = gaveData ? count - data : 0;
            buffer[0] = HasEnded ? byte.MaxValue : buffer[0];
            return gaveData ? data : Math.Max(count, 1);
        }
    }
}
