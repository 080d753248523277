namespace ElectricalFlow;

/// <summary>What long steps fell back on, from the least to the worst.</summary>
internal enum LastResort
{
    None,
    Coupled,
    Finisher,
}

internal static class LastResorts
{
    /// <summary>As statistics and traces spell it.</summary>
    public static string Name(this LastResort resort) =>
        resort switch
        {
            LastResort.None => "none",
            LastResort.Coupled => "coupled",
            _ => "finisher",
        };
}
