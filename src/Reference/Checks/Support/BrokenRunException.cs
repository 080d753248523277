using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Checks;

/// <summary>A run cannot go on from a violation, which has been reported already.</summary>
internal sealed class BrokenRunException(ViolationEvent violation) : Exception(violation.Check)
{
    public ViolationEvent Violation { get; } = violation;
}

/// <summary>Boosts will not open the gate. That breaks no statement, so the run has no verdict.</summary>
internal sealed class StuckRunException(StuckEvent stuck)
    : Exception(
        $"the run is stuck behind a closed gate before step {stuck.Step}, which {stuck.Boosts} boosting steps in a row "
            + "have not opened"
    );
