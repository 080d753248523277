using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>
/// Reads the bytes that are not UTF-8 as Windows-1252. Each byte gets a character of its own, so names that differ stay
/// different in any one-byte code page: only their spelling in the answer can be off.
/// </summary>
internal sealed class LegacyFallback : DecoderFallback
{
    public const string Note =
        "the text is not UTF-8, and is read as windows-1252; if names look wrong, give ReadOptions.Encoding";

    /// <summary>UTF-8 with this fallback.</summary>
    public Encoding Utf8 => field ??= Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, this);

    public bool WasUsed { get; private set; }

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    private sealed class Buffer(LegacyFallback owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int position;

        public override int Remaining => text.Length - position;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (owner.WasUsed, text, position) = (
                true,
                CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown),
                0
            );
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? text[position++] : '\0';

        public override bool MovePrevious() => position > 0 && position-- > 0;
    }
}
