using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>What people put in a spreadsheet's matrix, beside numbers.</summary>
internal static class MatrixCells
{
    /// <summary>True for a tick, false for a sign of nothing, and null for any other cell.</summary>
    public static bool? Mark(string cell) =>
        cell.ToLowerInvariant() switch
        {
            "x" or "×" or "✓" or "✔" or "true" or "yes" or "y" => true,
            "-" or "--" or "–" or "—" or "−" or "." or "false" or "no" or "n" => false,
            _ => null,
        };

    public static bool? Mark(ReadOnlySpan<byte> cell) =>
        cell is [] or [>= (byte)'0' and <= (byte)'9', ..] ? null : Mark(Encoding.UTF8.GetString(cell));

    public static bool IsText(string cell) => Mark(cell) is null && !TableNumbers.IsAmount(cell);

    public static bool IsEntry(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || Mark(cell) is not null || TableNumbers.IsAmount(cell);

    public static bool IsNothing(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || (NumberText.Parse(cell, out var number) is null ? number.IsZero : Mark(cell) == false);

    public static bool IsYesOrNo(string cell) => IsYesOrNo(Encoding.UTF8.GetBytes(cell));

    public static bool IsYesOrNo(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'1'] or [(byte)'1', (byte)'.', (byte)'0'] || IsNothing(cell) || Mark(cell) is not null;
}
