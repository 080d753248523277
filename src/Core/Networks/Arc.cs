namespace ElectricalFlow;

/// <summary>One arc of a <see cref="Network"/>.</summary>
/// <param name="Tail">The node that positive flow leaves.</param>
/// <param name="Head">The node that positive flow enters.</param>
/// <param name="Capacity">The most flow from tail to head (u⁺), from 0 to 2⁶³−1.</param>
/// <param name="ReverseCapacity">The most flow from head to tail (u⁻), from 0 to 2⁶³−1; 0 for a directed arc.</param>
public readonly record struct Arc(int Tail, int Head, long Capacity, long ReverseCapacity = 0);
