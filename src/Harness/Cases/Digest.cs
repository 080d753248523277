using System.Security.Cryptography;
using System.Text;

namespace ElectricalFlow.Harness;

/// <summary>SHA-256, in hexadecimal.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));
}
