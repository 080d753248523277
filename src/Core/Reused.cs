namespace ElectricalFlow;

/// <summary>Arrays that serve one network after another.</summary>
internal static class Reused
{
    /// <summary>Clears the start of an array, which is replaced only if it is too short.</summary>
    public static Span<T> Zeros<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            array = new T[Math.Max(length, (int)Math.Min(2L * array.Length, Array.MaxLength))];
        }
        else
        {
            array.AsSpan(0, length).Clear();
        }

        return array.AsSpan(0, length);
    }
}
