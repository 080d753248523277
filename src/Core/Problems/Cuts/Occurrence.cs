namespace ElectricalFlow;

/// <summary>In how many of the minimum cuts an arc is, or in how many of the maximum matchings an edge.</summary>
public enum Occurrence
{
    /// <summary>In none.</summary>
    None,

    /// <summary>In at least one, but not in all.</summary>
    Some,

    /// <summary>In all.</summary>
    Every,
}
