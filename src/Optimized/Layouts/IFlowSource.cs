namespace ElectricalFlow.Optimized.Layouts;

/// <summary>A method that brings a fractional flow near to a cut.</summary>
internal interface IFlowSource : IDisposable
{
    /// <summary>
    /// Returns a nearly conserved flow, in the owner's memory, with a cut that it nearly fills; or null if the method
    /// has given up. It may be called again for a better flow.
    /// </summary>
    (FractionalFlow Flow, bool[] SourceSide)? Advance(Arena owner);
}
