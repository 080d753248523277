namespace ElectricalFlow;

/// <summary>The ways in which an answer can fail its certificate.</summary>
internal enum FaultKind
{
    FlowCount,
    Capacity,
    Conservation,
    FlowValue,
    NotACut,
    CutValue,
    CutNotBelowTarget,
    NotSmallest,
    OpenArc,
    WrongSide,
}

/// <summary>Why an answer is not certified. The index is the arc or node at fault, or −1.</summary>
internal sealed record CertificateFault(FaultKind Kind, int Index, Int128 Found, Int128 Expected)
{
    public override string ToString() =>
        Kind switch
        {
            FaultKind.FlowCount => $"{Found} flows for {Expected} arcs",
            FaultKind.Capacity => $"arc {Index} carries {Found}, past its limit of {Expected}",
            FaultKind.Conservation => $"node {Index} has a net inflow of {Found}",
            FaultKind.FlowValue => $"the flow has value {Found}, not {Expected}",
            FaultKind.NotACut => "the cut does not separate the source from the sink",
            FaultKind.CutValue => $"the cut has capacity {Found}, not {Expected}",
            FaultKind.NotSmallest => $"the cut is a minimum one, but the smallest source side lacks node {Index}",
            FaultKind.OpenArc => $"arc {Index} crosses the cut with {Found} of its capacity left",
            FaultKind.WrongSide => $"node {Index} has a net inflow of {Found}, on the wrong side of the cut for that",
            _ => $"the cut has capacity {Found}, which is not below the target {Expected}",
        };
}
