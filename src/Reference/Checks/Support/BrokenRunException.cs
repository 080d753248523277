using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Checks;

/// <summary>A run cannot go on from a violation, which has been reported already.</summary>
internal sealed class BrokenRunException(ViolationEvent violation) : Exception(violation.Check)
{
    public ViolationEvent Violation { get; } = violation;
}
